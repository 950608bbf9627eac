#pragma once

#include <optional>
#include <string>

#include "frontend/categories.hpp"
#include "frontend/problem.hpp"
#include "prover/verify/obligation.hpp"

namespace po::prove {

/// What is asked beyond the text of a problem.
struct Question {
  std::optional<Strategy> strategy{};
  std::string origin{};  ///< Who asks: "--strategy", for example.
};

/// Gives `system` the strategy of `question`, unless it has one.
void apply(const Question& question, System& system);

/// The rewriting whose termination settles the question. It is full if restrictions combine.
verify::Rewriting rewriting_of(const System& system);
/// Whether all that restricts its rewriting is known, so that an infinite sequence can be shown.
bool can_disprove(const System& system);
/// Whether CPF can state the question.
bool has_certificate(const System& system);

/// "innermost termination, as the file asks", for example. `read` is the system as it was read, and
/// `proved` is the rewriting of the goal at the root of the proof.
std::string describe_question(const System& read, const Question& question,
                              verify::Rewriting proved);

}  // namespace po::prove
