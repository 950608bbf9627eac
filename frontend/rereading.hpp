#pragma once

#include "frontend/problem.hpp"

namespace po {

/// Reads a problem again with each `ite` split into its cases, where read_problem() lifts it
/// compactly. The result has no hidden symbols, and it is what every proof speaks of. A problem
/// without `ite`, `max`, `min` and `abs` stays as it is. Throws InputError.
void reread_by_cases(Problem& problem, const Deadline& deadline);

}  // namespace po
