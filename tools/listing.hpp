#pragma once

#include "tools/command_line.hpp"

namespace po::tools {

/// po-solve --all: prints the models of one file as they are found, and returns the exit status.
int list_file(const Invocation& invocation);

}  // namespace po::tools
