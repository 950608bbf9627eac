#pragma once

#include <sys/types.h>

#include <string_view>
#include <vector>

namespace po {

/// What a supervisor runs. It is all prepared before the fork, after which nothing may allocate.
struct Supervision {
  const char* program;
  std::vector<char*> arguments;  ///< Ended by a null pointer.
  std::string_view input;
  char* file;  ///< A template for mkstemps(), or null to pass the input on standard input.
  std::size_t suffix_length;
  int output;
  int errors;
};

/// The body of a forked child whose signals are all blocked. It runs the program until that ends,
/// or SIGTERM comes, or `parent` dies; then it kills every descendant and removes the file.
/// SIGUSR1 has it pass SIGTERM on to the program, and then wait for all descendants to end.
[[noreturn]] void supervise(const Supervision& job, pid_t parent);

/// A status from waitpid() as a shell gives it.
int shell_status(int wait_status);

}  // namespace po
