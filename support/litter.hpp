#pragma once

#include <sys/types.h>

#include <atomic>

namespace po {

/// While it lives, notes a file or a child that must not outlive the process. This is global
/// state, since a signal handler can reach nothing else.
class Litter {
 public:
  /// `path` must outlive this.
  explicit Litter(const char* path);
  /// `child` must tidy up and end on SIGTERM.
  explicit Litter(pid_t child);
  Litter(const Litter&) = delete;
  Litter& operator=(const Litter&) = delete;
  ~Litter();

  /// Removes every file, and ends and awaits every child. Safe in a signal handler.
  static void sweep();

 private:
  std::atomic<const char*>* file_ = nullptr;
  std::atomic<pid_t>* child_ = nullptr;
};

}  // namespace po
