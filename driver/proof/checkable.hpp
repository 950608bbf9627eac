#pragma once

#include <string>

#include "backends/map.hpp"
#include "driver/settings.hpp"
#include "frontend/problem.hpp"

namespace po {

/// The formula.cnf of a proof that an outside solver is to complete. It has every lemma that may be
/// needed, so it is satisfiable exactly if the problem is.
struct Checkable {
  std::string clauses;
  Map map;  ///< It is not among the comments, which are those of a proof.
};

/// Throws InputError, with the reason, where no such clauses can be given.
Checkable compile_checkable(const Problem& problem, const Run& run);

}  // namespace po
