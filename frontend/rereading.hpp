#pragma once

#include "frontend/problem.hpp"

namespace po {

/// Reads a problem again with each `ite` split into its cases, where read_problem() lifts it
/// compactly. The result is what every proof speaks of. It has hidden symbols only for divisions,
/// objectives and sums. A problem without `ite`, `max`, `min`, `abs` and resources stays as it is.
/// Throws InputError.
void reread_by_cases(Problem& problem, const Deadline& deadline);

}  // namespace po
