#pragma once

#include "checker/check.hpp"
#include "checker/clauses.hpp"

namespace po::checker {

/// Checks that proof.drat refutes `clauses`, which have that many variables. It may be DRAT as
/// text or in binary, or FRAT as text. Throws Fault.
void check_steps(Text text, std::size_t variables, Clauses& clauses, const Deadline& deadline);

}  // namespace po::checker
