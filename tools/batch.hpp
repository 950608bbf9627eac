#pragma once

#include "tools/job.hpp"

namespace po::tools {

/// Whether the operands name several problems, or a folder.
bool is_batch(const Invocation& invocation);

/// Runs `work` on each problem that the operands name, on `-j` threads, and prints the answers in
/// order. Returns the exit status.
int run_jobs(const Invocation& invocation, const std::function<Answer(Job&)>& work);

}  // namespace po::tools
