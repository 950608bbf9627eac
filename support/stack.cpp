#include "support/stack.hpp"

#include <pthread.h>

#include <algorithm>
#include <exception>
#include <new>

#include "support/memory.hpp"
#include "support/platform.hpp"

namespace po::detail {
namespace {

// Enough for the frames between two guards and for throwing an exception, also under sanitizers.
constexpr std::uintptr_t kReserve = std::uintptr_t{128} << 10;
// Asking for the bounds of the main thread's stack reads /proc, which is slow. So this much stack
// is assumed to be there without asking.
constexpr std::uintptr_t kTrusted = std::uintptr_t{24} << 10;
constexpr std::size_t kNewStackBytes = std::size_t{32} << 20;

thread_local bool stack_is_measured = false;

/// The main thread's stack grows on demand, and a growth that a limit refuses is a SIGSEGV. So
/// some of it is claimed while that can still fail cleanly. Returns the end of that part.
[[gnu::no_sanitize_address]] std::uintptr_t claim_stack(std::uintptr_t frame, std::uintptr_t end) {
  constexpr std::uintptr_t kClaimed = std::uintptr_t{2} << 20;
  require_free_memory(2 * kClaimed);
  end = std::max(end + kTrusted, frame - kClaimed);
  *reinterpret_cast<volatile char*>(end) = 0;  // NOLINT(performance-no-int-to-ptr)
  return end;
}

struct Continuation {
  const std::function<void()>& work;
  std::exception_ptr failure;
};

void* resume(void* argument) {
  auto& continuation = *static_cast<Continuation*>(argument);
  // The system may have put thread-local data on this stack too.
  constexpr std::size_t kUsable = kNewStackBytes - kNewStackBytes / 16;
  stack_floor = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) - kUsable;
  stack_is_measured = true;
  try {
    continuation.work();
  } catch (...) {
    continuation.failure = std::current_exception();
  }
  return nullptr;
}

}  // namespace

bool stack_has_room(std::uintptr_t frame) {
  if (stack_floor == UINTPTR_MAX) {
    stack_floor = frame - kTrusted;
  } else if (!stack_is_measured) {
    // Where the system will not say, the trusted part is all there is.
    std::uintptr_t end = platform::stack_end().value_or(stack_floor - kReserve);
    if (end + kReserve < frame && platform::has_growing_stack() && memory_is_limited()) {
      end = claim_stack(frame, end);
    }
    stack_floor = end + kReserve;
    stack_is_measured = true;
  }
  return frame > stack_floor;
}

// A thread is the one portable way to get a stack that debuggers and sanitizers understand.
void run_on_new_stack(const std::function<void()>& work) {
  Continuation continuation{work, nullptr};
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, kNewStackBytes);
  pthread_t thread{};
  const int error = pthread_create(&thread, &attributes, resume, &continuation);
  pthread_attr_destroy(&attributes);
  if (error != 0) throw std::bad_alloc();
  pthread_join(thread, nullptr);
  if (continuation.failure) std::rethrow_exception(continuation.failure);
}

}  // namespace po::detail
