#pragma once

#include <functional>

#include "prover/prove.hpp"
#include "tools/job.hpp"

namespace po::tools {

/// What po-prove does with one problem, for the program and the library alike. `amend` gets the
/// request just before the search.
Answer prove_file(Job& job, const Invocation& invocation,
                  const std::function<void(prove::Request&)>& amend = {});

}  // namespace po::tools
