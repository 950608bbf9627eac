#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <type_traits>
#include <utility>

namespace po {
namespace detail {

/// Frames above this address are known to have room. Stacks grow downwards.
inline thread_local std::uintptr_t stack_floor = UINTPTR_MAX;

bool stack_has_room(std::uintptr_t frame);
void run_on_new_stack(const std::function<void()>& work);

}  // namespace detail

/// Calls `work`, on a fresh stack if this one is nearly used up. Every recursion on the depth of
/// the input goes through here, so it is safe on any thread, a library user's included.
template <class Work>
std::invoke_result_t<Work> with_stack(Work&& work) {
  using Result = std::invoke_result_t<Work>;
  const auto frame = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
  if (frame > detail::stack_floor || detail::stack_has_room(frame)) [[likely]] {
    return work();
  }
  if constexpr (std::is_void_v<Result>) {
    detail::run_on_new_stack(std::ref(work));
  } else {
    std::optional<Result> result;
    detail::run_on_new_stack([&] { result.emplace(work()); });
    return std::move(*result);
  }
}

}  // namespace po
