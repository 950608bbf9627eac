#pragma once

#include <cstddef>
#include <functional>
#include <span>

#include "support/deadline.hpp"

// Living under `ulimit -v` or `ulimit -d`.
namespace po {

bool memory_is_limited();

/// Throws std::bad_alloc unless that much address space is free just now.
void require_free_memory(std::size_t bytes);

/// For code that crashes where it should report that memory ran out. Runs `work` in a child
/// process, and copies `results` back. Throws std::bad_alloc if the child dies, and LimitError at
/// the deadline.
void run_isolated(const std::function<void()>& work, std::span<std::byte> results,
                  const Deadline& deadline);

}  // namespace po
