#pragma once

#include <cstddef>
#include <functional>
#include <span>

#include "support/deadline.hpp"

// Helps the programs to fail cleanly under `ulimit -v` or `ulimit -d`.
namespace po {

bool memory_is_limited();

/// About how much address space is free just now, and never more.
std::size_t free_memory();
/// Throws std::bad_alloc unless that much address space is free just now.
void require_free_memory(std::size_t bytes);

/// Limits the data of the whole process to about that many bytes. Only a program may call it, not a
/// library.
void limit_memory_growth(std::size_t bytes);

/// Whether run_isolated() may be used. A fork concerns the whole process, so this is a setting of
/// the process, and it is off until its owner says otherwise.
void allow_isolation(bool allowed);
bool may_isolate();

/// For code that crashes where it should report that memory ran out. Runs `work` in a child
/// process, and copies `results` back. Throws std::bad_alloc if the child dies, and LimitError at
/// the deadline.
void run_isolated(const std::function<void()>& work, std::span<std::byte> results,
                  const Deadline& deadline);

}  // namespace po
