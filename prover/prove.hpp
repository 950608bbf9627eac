#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "driver/answer.hpp"
#include "driver/settings.hpp"
#include "prover/question.hpp"

namespace po::prove {

struct Request {
  /// Whether to use every family of orders, or only that of the settings.
  bool all_orders = true;
  /// Whether a disproof makes the answer NO. Otherwise it is only mentioned.
  bool disproves = false;
  Question question{};
  /// Whether to use only what CeTA can check, even if no certificate is asked for.
  bool certifiable = false;
  unsigned threads = 1;
  /// Whether the report is sure to have `steps`.
  bool lists_steps = false;
  /// The names of techniques that are not to be used.
  std::vector<std::string> disabled{};
  /// Receives each search's name and its constraint as .poc, from any of the threads.
  std::function<void(std::string_view processor, const std::string& constraint)> dump{};
  /// Hears what the calling thread is about to try.
  std::function<void(const std::string& activity)> announce{};
};

/// What came of a search for a proof.
struct Report {
  enum class Conclusion : std::uint8_t { kProved, kDisproved, kOpen };

  Conclusion conclusion = Conclusion::kOpen;
  std::string question{};
  std::string text{};  ///< The proof, or as much as was found.
  std::string certificate{};
  std::string reason{};  ///< Why no proof was sought.
  std::vector<std::string> remaining{};
  bool used_solver = false;
  std::vector<ProofStep> steps{};
};

/// Proves or disproves termination. With no time limit it ends by itself.
Report prove(const Problem& problem, const Run& run, const Request& request);

/// The report when no proof is sought.
Report declined(const std::string& reason);

Answer as_answer(Report result);

}  // namespace po::prove
