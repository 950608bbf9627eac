#pragma once

// Only for the files of the module that links Z3.

#include <z3++.h>

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>

namespace po {

/// Z3 cannot poll a deadline, so a thread does, and interrupts it until it listens.
template <class Job>
std::jthread watch_z3(const Job& job, z3::context& context, std::atomic<bool>& is_full) {
  return std::jthread([&](const std::stop_token& done) {
    std::mutex mutex;
    std::condition_variable_any pause;
    std::unique_lock lock(mutex);
    while (!done.stop_requested()) {
      if (Z3_get_estimated_alloc_size() > job.most_bytes) is_full = true;
      if (is_full || job.expired(job.deadline)) context.interrupt();
      pause.wait_for(lock, done, std::chrono::milliseconds(2), [] { return false; });
    }
  });
}

}  // namespace po
