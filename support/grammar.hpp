#pragma once

// What the Spirit X3 grammars share. This header is heavy: include it from .cpp files only.
//
// A grammar builds no attributes. Its actions call the methods of a reader with the matched text,
// and errors are thrown where they are found, so nothing backtracks over an action.

#include <array>
#include <boost/spirit/home/x3.hpp>
#include <string>
#include <string_view>
#include <type_traits>

#include "support/deadline.hpp"
#include "support/limits.hpp"
#include "support/source.hpp"
#include "support/stack.hpp"
#include "support/unicode.hpp"

namespace po::grammar {

namespace x3 = boost::spirit::x3;

/// The base of each grammar's state.
class Reader {
 public:
  Reader(const Source& source, const Deadline& deadline) : source_(source), deadline_(deadline) {}

  [[nodiscard]] const Source& source() const { return source_; }
  [[nodiscard]] std::uint32_t offset(std::string_view text) const {
    return source_.span(text).begin;
  }
  [[noreturn]] void fail(std::string_view at, std::string message) const {
    source_.fail(offset(at), std::move(message));
  }

  /// Reports that `rest`, the unread text, does not start with `what`.
  [[noreturn]] void fail_expecting(std::string_view what, std::string_view rest) const {
    const std::string expected = "expected " + std::string(what);
    if (rest.empty()) fail(rest, expected + ", but the file ends here; is it cut short?");
    const std::size_t length = std::max<std::size_t>(1, rest.find_first_of(" \t\n(),;"));
    fail(rest, expected + ", found " + cited(rest.substr(0, length)));
  }

  void poll() const { deadline_.poll(); }
  void descend(std::string_view at) {
    if (++depth_ <= limits::kNesting) return;
    fail(at, "nested deeper than the nesting limit of " + std::to_string(limits::kNesting));
  }
  void ascend() { --depth_; }

 private:
  const Source& source_;
  const Deadline& deadline_;
  std::size_t depth_ = 0;
};

struct ReaderTag;

/// A parser made from `match(at, end, context)`, which leaves `at` alone if it returns false.
template <class Match>
struct Custom : x3::parser<Custom<Match>> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;

  constexpr explicit Custom(Match function) : match(std::move(function)) {}

  template <class Context, class RuleContext, class Attribute>
  bool parse(const char*& at, const char* const& end, const Context& context, RuleContext& /*rule*/,
             Attribute& /*attribute*/) const {
    return match(at, end, context);
  }

  Match match;
};

/// Matches `subject`, then calls the reader's `Method`, with the matched text if it takes it.
template <auto Method, class Subject>
constexpr auto on(Subject subject) {
  return Custom([parser = x3::as_parser(subject)](const char*& at, const char* end, auto& context) {
    const char* begin = at;
    if (!parser.parse(at, end, context, x3::unused, x3::unused)) return false;
    auto& reader = *x3::get<ReaderTag>(context);
    reader.poll();
    if constexpr (std::is_invocable_v<decltype(Method), decltype(reader)>) {
      (reader.*Method)();
    } else {
      (reader.*Method)(std::string_view(begin, at));
    }
    return true;
  });
}

/// Matches `subject` or stops with "expected `what`".
template <class Subject>
constexpr auto need(Subject subject, const char* what) {
  return Custom(
      [parser = x3::as_parser(subject), what](const char*& at, const char* end, auto& context) {
        if (parser.parse(at, end, context, x3::unused, x3::unused)) return true;
        x3::get<ReaderTag>(context)->fail_expecting(what, {at, end});
      });
}

/// Stops with `message` where `subject` matches, and otherwise does not match.
template <class Subject>
constexpr auto refuse(Subject subject, const char* message) {
  return Custom(
      [parser = x3::as_parser(subject), message](const char*& at, const char* end, auto& context) {
        const char* begin = at;
        if (!parser.parse(at, end, context, x3::unused, x3::unused)) return false;
        x3::get<ReaderTag>(context)->fail({begin, at}, message);
      });
}

/// Matches `subject` one level deeper, within the nesting limit and with stack to spare.
template <class Subject>
constexpr auto nested(Subject subject) {
  return Custom([subject](const char*& at, const char* end, auto& context) {
    auto& reader = *x3::get<ReaderTag>(context);
    reader.descend({at, at});
    const bool matched =
        with_stack([&] { return subject.parse(at, end, context, x3::unused, x3::unused); });
    reader.ascend();
    return matched;
  });
}

/// One byte of `members`, or with `inside` false one byte that is not. The table has a bit for
/// each, since a grammar holds hundreds of copies, and each page of them costs time at start-up.
constexpr auto byte_class(std::string_view members, bool inside) {
  std::array<std::uint64_t, 4> table{};
  for (const char c : members) table[static_cast<unsigned char>(c) / 64] |= 1ULL << (c & 63);
  for (std::uint64_t& word : table) word = inside ? word : ~word;
  return Custom([table](const char*& at, const char* end, auto& /*context*/) {
    if (at == end || (table[static_cast<unsigned char>(*at) / 64] >> (*at & 63) & 1) == 0)
      return false;
    ++at;
    return true;
  });
}
constexpr auto one_of(std::string_view members) { return byte_class(members, true); }
constexpr auto none_of(std::string_view members) { return byte_class(members, false); }

/// An ASCII word in any letter case. X3's no_case asserts on the bytes of UTF-8.
constexpr auto any_case(std::string_view word) {
  return Custom([word](const char*& at, const char* end, auto& /*context*/) {
    if (!equal_ignoring_case(std::string_view(at, end).substr(0, word.size()), word)) return false;
    at += word.size();
    return true;
  });
}

inline constexpr auto any_byte = none_of("");
inline constexpr auto white = one_of(" \t\n\v\f");
inline constexpr auto digit = one_of("0123456789");
inline constexpr auto rest_of_line = *none_of("\n");

/// Runs `grammar` on `text`, a part of the reader's source. It must end in need(x3::eoi, ...).
template <class Grammar, class State>
void run(const Grammar& grammar, State& reader, std::string_view text) {
  const char* at = text.data();
  x3::parse(at, at + text.size(), x3::with<ReaderTag>(&reader)[grammar]);
}

}  // namespace po::grammar
