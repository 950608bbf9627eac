#include "api/c/boundary.hpp"

#include <array>
#include <atomic>
#include <cstdio>

#include "api/terms/nodes.hpp"

namespace potools::c {
namespace {

/// It needs no memory, so it can report that there is none.
struct LastFailure {
  potools_code code = POTOOLS_OK;
  std::array<char, 1024> message{};
};

thread_local LastFailure last_failure;

potools_code record(potools_code code, const char* message) {
  std::snprintf(last_failure.message.data(), last_failure.message.size(), "%s", message);
  return last_failure.code = code;
}

}  // namespace

potools_code note_failure() noexcept {
  try {
    throw;
  } catch (const BadHandle& error) {
    return record(POTOOLS_ERROR_HANDLE, error.what());
  } catch (const Unsupported& error) {
    return record(POTOOLS_ERROR_UNSUPPORTED, error.what());
  } catch (const Error& error) {
    return record(POTOOLS_ERROR_INPUT, error.what());
  } catch (const LimitReached& error) {
    return record(POTOOLS_ERROR_LIMIT, error.what());
  } catch (const std::bad_alloc&) {
    return record(POTOOLS_ERROR_MEMORY, "out of memory");
  } catch (const std::length_error&) {
    return record(POTOOLS_ERROR_MEMORY, "out of memory");
  } catch (const std::exception& error) {
    return record(POTOOLS_ERROR_INTERNAL, error.what());
  } catch (...) {
    return record(POTOOLS_ERROR_INTERNAL, "an unknown exception");
  }
}

char* owned_copy(const std::string& text) {
  char* copy = new char[text.size() + 1];
  std::memcpy(copy, text.c_str(), text.size() + 1);
  return copy;
}

CheckOptions options_of(const potools_limits* limits) {
  CheckOptions options;
  if (limits == nullptr) return options;
  if (!(limits->seconds >= 0)) throw Error("a time limit cannot be negative");
  if (limits->seconds > 0) options.time_limit.emplace(limits->seconds);
  if (limits->should_stop != nullptr)
    options.should_stop = [own = *limits] { return own.should_stop(own.user); };
  return options;
}

std::uint64_t next_owner() {
  static std::atomic<std::uint64_t> count;
  return (count++ % UINT32_MAX + 1) << 32;
}

// Calls are often nested, and an inner one that fails gives the term 0. So the message for that
// term repeats the last failure.
std::uint32_t id_within(std::uint64_t owner, std::uint64_t term) {
  if (term >> 32 == owner >> 32) return static_cast<std::uint32_t>(term);
  if (term != 0) throw BadHandle("a term belongs to another context or orienter");
  constexpr std::string_view kAfter = "a term is 0; the last failure was: ";
  const std::string before = last_failure.message.data();
  if (before.empty()) throw BadHandle("a term is 0");
  throw BadHandle(before.starts_with("a term is 0") ? before : std::string(kAfter) + before);
}

Expr TermCodes::term_of(potools_term code) const {
  const std::uint32_t id = id_within(owner, code);
  Context::Data& data = Terms::open(context);
  const std::lock_guard lock(data.mutex);
  if (id >= data.nodes.size()) throw BadHandle("this context has no such term");
  return Terms::wrap(data.nodes[id]);
}

std::vector<Expr> TermCodes::terms_of(const potools_term* codes, std::size_t count) const {
  std::vector<Expr> terms;
  for (const potools_term code : items_at(codes, count)) terms.push_back(term_of(code));
  return terms;
}

}  // namespace potools::c

const char* potools_version() { return POTOOLS_VERSION; }
potools_code potools_last_code() { return potools::c::last_failure.code; }
const char* potools_last_message() { return potools::c::last_failure.message.data(); }
void potools_string_free(char* text) { delete[] text; }
