#include "frontend/readers/verbatim.hpp"

#include <algorithm>

#include "support/hash.hpp"
#include "support/unicode.hpp"

namespace po::readers {
namespace {

bool is_among(char c, std::string_view members) {
  return members.find(c) != std::string_view::npos;
}

/// The length of `rest` up to the first of `ends`, which is not sought in its first byte.
std::size_t length_until(std::string_view rest, std::string_view ends) {
  return std::min(rest.find_first_of(ends, 1), rest.size());
}

/// Walks over `text`. Between two stretches, `length_at(rest, previous)` gives the length of one
/// that starts at `rest`, or 0. `previous` is the last character that tidying keeps, with a space
/// for any kind of space.
template <class LengthAt>
std::vector<Span> stretches(std::string_view text, LengthAt length_at) {
  std::vector<Span> spans;
  char32_t previous = '\n';
  for (std::string_view rest = text; !rest.empty();) {
    if (const std::size_t length = length_at(rest, previous); length > 0) {
      const std::uint32_t begin = size32(text) - size32(rest);
      spans.push_back({begin, begin + static_cast<std::uint32_t>(length)});
      previous = static_cast<unsigned char>(rest[length - 1]);
      rest.remove_prefix(length);
    } else if (const std::size_t odd = odd_space_length(rest); odd > 0) {
      std::string tidied;
      append_tidied(tidied, rest.substr(0, odd));
      if (!tidied.empty()) previous = ' ';
      rest.remove_prefix(odd);
    } else {
      previous = take_character(rest);
    }
  }
  return spans;
}

bool separates(char32_t previous, std::u32string_view signs) {
  return previous == ' ' || (previous >= '\t' && previous <= '\r') ||
         signs.find(previous) != std::u32string_view::npos;
}

/// The length of the string in double quotes that `rest` starts with, or 0.
std::size_t string_length(std::string_view rest) {
  if (rest.front() != '"') return 0;
  std::size_t end = 1;
  while (end < rest.size() && rest[end] != '"') end += rest[end] == '\\' ? 2U : 1U;
  return std::min(end + 1, rest.size());
}

/// A '#' may be part of a symbol but not of the name of a number, so this follows which is meant.
class PocStretches {
 public:
  std::size_t operator()(std::string_view rest, char32_t previous) {
    const char c = rest.front();
    if (c == '#' && (depth_ > 0 || declares_ || separates(previous, U"()<>=!&|;:\"¬∧∨→↔≥≤≠")))
      return length_until(rest, "\n\r");
    note(rest);
    return string_length(rest);
  }

 private:
  void note(std::string_view rest) {
    const char c = rest.front();
    if (c == '\n' || c == '\r' || rest.starts_with("\u2028") || rest.starts_with("\u2029")) {
      has_broken_ = true;
    }
    if (separates(static_cast<unsigned char>(c), U"") || odd_space_length(rest) > 0) return;
    const bool continues = is_among(last_, "+-*/,=") || is_among(c, "+*") || depth_ > 0;
    if (c == ';' || (has_broken_ && !continues)) declares_ = false;
    declares_ = declares_ || rest.starts_with(":number") || rest.starts_with(":integer") ||
                rest.starts_with(":real") || rest.starts_with(":minimi") ||
                rest.starts_with(":maximi");
    if (c == '(' && (depth_ > 0 || declares_ || last_ == ':')) ++depth_;
    if (c == ')' && depth_ > 0) --depth_;
    last_ = c;
    has_broken_ = false;
  }

  std::size_t depth_ = 0;    ///< Of parentheses around numbers.
  bool declares_ = false;    ///< Whether this statement declares numbers.
  char last_ = ';';          ///< The last character that is no space.
  bool has_broken_ = false;  ///< Whether a line has ended since.
};

}  // namespace

// WST has no quoted names, and its comments end at a parenthesis.
std::vector<Span> verbatim_in_wst(std::string_view /*text*/) { return {}; }

std::vector<Span> verbatim_in_ari(std::string_view text) {
  return stretches(text, [](std::string_view rest, char32_t previous) -> std::size_t {
    if (rest.front() == ';') return length_until(rest, "\n\r");
    if (!is_among(rest.front(), "|\"") || !separates(previous, U"()")) return 0;
    const std::size_t end = length_until(rest, rest.front() == '|' ? "|\n\r()" : "\"\n\r");
    return end < rest.size() && rest[end] == rest.front() && rest[1] != ' ' ? end + 1 : 0;
  });
}

std::vector<Span> verbatim_in_xtc(std::string_view text) {
  return stretches(text, [](std::string_view rest, char32_t /*previous*/) -> std::size_t {
    return rest.starts_with("<name>") || rest.starts_with("<var>") ? length_until(rest, "<") : 0;
  });
}

std::vector<Span> verbatim_in_scg(std::string_view text) {
  return stretches(text, [](std::string_view rest, char32_t /*previous*/) -> std::size_t {
    return rest.front() == '#' ? length_until(rest, "\n\r") : string_length(rest);
  });
}

std::vector<Span> verbatim_in_poc(std::string_view text) { return stretches(text, PocStretches()); }

// The scanner of SMT-LIB also serves streams, which cannot be tidied ahead, so it knows pasted
// spaces itself.
std::vector<Span> verbatim_in_smtlib(std::string_view text) { return {{0, size32(text)}}; }

}  // namespace po::readers
