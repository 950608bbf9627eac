#pragma once

#include <functional>

#include "tools/job.hpp"

namespace po::tools {

using Search = std::function<Answer(const Problem&, const Run&)>;

/// What po-solve does with one problem, for the program and the library alike.
Answer solve_file(Job& job, const Invocation& invocation, const Search& search);

}  // namespace po::tools
