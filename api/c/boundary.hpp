#pragma once

#include <cstring>
#include <span>
#include <string>
#include <type_traits>
#include <variant>

#include "potools/potools.h"
#include "potools/potools.hpp"

// What every function of the C interface does on the way in and out.
namespace potools::c {

/// It becomes POTOOLS_ERROR_HANDLE.
class BadHandle : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// The first member of each handle, so that one of another type is noticed.
enum class Tag : std::uint32_t {
  kContext = 0x706f0001,
  kSolver,
  kModel,
  kDialogue,
  kProblem,
  kReport,
  kCalls,
  kOrienter,
};

template <class Handle>
bool is_handle(const Handle* handle) {
  Tag tag{};
  if (handle != nullptr) std::memcpy(&tag, static_cast<const void*>(handle), sizeof tag);
  return tag == Handle::kTag;
}

template <class Handle>
Handle& opened(Handle* handle) {
  if (is_handle(handle)) return *handle;
  throw BadHandle(handle == nullptr ? "a handle is null" : "a handle is of another type");
}

template <class Handle>
void release(Handle* handle) {
  if (is_handle(handle)) delete handle;
}

template <class Item>
Item& required(Item* pointer) {
  if (pointer == nullptr) throw BadHandle("a pointer is null");
  return *pointer;
}

inline std::string_view text_at(const char* text) { return &required(text); }

template <class Item>
std::span<const Item> items_at(const Item* first, std::size_t count) {
  return count == 0 ? std::span<const Item>() : std::span(&required(first), count);
}

inline void give_if_wanted(std::size_t* target, std::size_t number) {
  if (target != nullptr) *target = number;
}

/// A copy for potools_string_free().
char* owned_copy(const std::string& text);
CheckOptions options_of(const potools_limits* limits);
/// In C a term is 64 bits. The upper half names its context or orienter, and the lower is its id.
/// This returns a new upper half.
std::uint64_t next_owner();
/// The lower half of `term`. Throws BadHandle unless the upper half is `owner`.
std::uint32_t id_within(std::uint64_t owner, std::uint64_t term);

/// Makes the exception in flight this thread's last failure.
potools_code note_failure() noexcept;

/// Runs `work`, and lets no exception out. If `work` returns a value, so does this, and 0 after a
/// failure. Otherwise this returns a potools_code.
template <class Work>
auto guarded(Work work) noexcept {
  using Value = std::invoke_result_t<Work>;
  using Outcome = std::conditional_t<std::is_void_v<Value>, potools_code, Value>;
  try {
    if constexpr (std::is_void_v<Value>) {
      work();
      return Outcome{POTOOLS_OK};
    } else {
      return work();
    }
  } catch (...) {
    [[maybe_unused]] const potools_code code = note_failure();
    if constexpr (std::is_void_v<Value>) {
      return code;
    } else {
      return Outcome{};
    }
  }
}

/// Converts between the terms of one context and their numbers in C.
struct TermCodes {
  [[nodiscard]] potools_term code_of(Expr term) const { return owner | term.id(); }
  [[nodiscard]] Expr term_of(potools_term code) const;
  [[nodiscard]] std::vector<Expr> terms_of(const potools_term* codes, std::size_t count) const;

  Context context;
  std::uint64_t owner;
};

}  // namespace potools::c

// NOLINTBEGIN(readability-identifier-naming): C names these.
struct potools_context {
  static constexpr auto kTag = potools::c::Tag::kContext;
  potools::c::Tag tag = kTag;
  potools::c::TermCodes terms;
};

struct potools_problem {
  static constexpr auto kTag = potools::c::Tag::kProblem;
  potools::c::Tag tag = kTag;
  std::variant<potools::Input, potools::Problem> content;
};
// NOLINTEND(readability-identifier-naming)
