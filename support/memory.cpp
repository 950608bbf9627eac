#include "support/memory.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <memory>
#include <new>

#include "support/platform.hpp"

namespace po {
namespace {

std::atomic<bool> isolation_is_allowed = false;

auto map_memory(std::size_t bytes, int sharing) {
  void* start = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, sharing | MAP_ANONYMOUS, -1, 0);
  if (start == MAP_FAILED) throw std::bad_alloc();
  const auto unmap = [bytes](std::byte* mapped) { munmap(mapped, bytes); };
  return std::unique_ptr<std::byte, decltype(unmap)>(static_cast<std::byte*>(start), unmap);
}

}  // namespace

bool memory_is_limited() {
  return std::ranges::any_of(std::array{RLIMIT_AS, RLIMIT_DATA}, [](auto resource) {
    rlimit limit{};
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
  });
}

void require_free_memory(std::size_t bytes) { map_memory(bytes, MAP_PRIVATE); }

std::size_t free_memory() {
  constexpr std::size_t kSmallestStep = std::size_t{1} << 20;
  std::size_t found = 0;
  for (std::size_t step = SIZE_MAX / 2 + 1; step >= kSmallestStep; step /= 2) {
    void* start = mmap(nullptr, found + step, PROT_READ | PROT_WRITE,
                       platform::flags_to_probe_memory(), -1, 0);
    if (start != MAP_FAILED) munmap(start, found += step);
  }
  return found;
}

// The limit counts what is mapped, and the heap and the stacks of threads are mapped ahead of use.
void limit_memory_growth(std::size_t bytes) {
  constexpr std::size_t kMappedAhead = std::size_t{48} << 20;
  rlimit limit{};
  if (getrlimit(RLIMIT_DATA, &limit) != 0) return;
  limit.rlim_cur = std::min<rlim_t>(limit.rlim_cur, bytes + kMappedAhead);
  setrlimit(RLIMIT_DATA, &limit);
}

void allow_isolation(bool allowed) { isolation_is_allowed = allowed; }
bool may_isolate() { return isolation_is_allowed; }

void run_isolated(const std::function<void()>& work, std::span<std::byte> results,
                  const Deadline& deadline) {
  const auto shared = map_memory(results.size() + 1, MAP_SHARED);
  std::byte& completed = shared.get()[results.size()];
  const pid_t child = fork();
  if (child < 0) throw std::bad_alloc();
  if (child == 0) {
    platform::signal_on_parent_death(SIGKILL);
    platform::forbid_core_dump();
    for (const int stream : {STDOUT_FILENO, STDERR_FILENO})
      dup2(open("/dev/null", O_WRONLY), stream);
    try {
      work();
    } catch (...) {
      _exit(1);
    }
    std::ranges::copy(results, shared.get());
    completed = std::byte{1};
    _exit(0);
  }
  while (waitpid(child, nullptr, WNOHANG) == 0) {
    if (deadline.expired()) kill(child, SIGKILL);
    usleep(1000);
  }
  deadline.check();
  if (completed == std::byte{0}) throw std::bad_alloc();
  std::copy_n(shared.get(), results.size(), results.begin());
}

}  // namespace po
