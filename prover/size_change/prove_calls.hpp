#pragma once

#include "prover/prove.hpp"

namespace po::prove {

/// Decides size-change termination, for a problem that has such graphs: by a ranking as far as
/// there is one, and by the closure for the rest. Either answer has passed its check.
Report prove_calls(const Problem& problem, const Run& run, const Request& request);

}  // namespace po::prove
