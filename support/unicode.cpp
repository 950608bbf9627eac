#include "support/unicode.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>

namespace po {
namespace {

using namespace std::string_view_literals;

constexpr char32_t kReplacement = 0xFFFD;
constexpr char32_t kLastCharacter = 0x10FFFF;
constexpr char kDosEndOfFile = '\x1a';

bool is_surrogate(char32_t c) { return c >= 0xD800 && c <= 0xDFFF; }
bool is_line_break(char32_t c) { return c == '\r' || c == 0x2028 || c == 0x2029; }
bool has_no_width(char32_t c) { return c == 0xFEFF || c == 0x200B || c == 0x2060; }
bool is_odd_space(char32_t c) {
  return c == 0xA0 || c == 0x1680 || (c >= 0x2000 && c <= 0x200A) || c == 0x202F || c == 0x205F ||
         c == 0x3000;
}

struct CodeUnits {
  std::size_t width;
  bool big_endian;
};

/// Without a mark, zero bytes give a wide encoding away, since every format is mostly ASCII.
CodeUnits detect_code_units(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return {4, false};
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return {4, true};
  if (bytes.starts_with("\xFF\xFE")) return {2, false};
  if (bytes.starts_with("\xFE\xFF")) return {2, true};
  const std::string_view sample = bytes.substr(0, 256);
  std::size_t even_zeros = 0;
  std::size_t odd_zeros = 0;
  for (std::size_t at = 0; at < sample.size(); ++at) {
    if (sample[at] == '\0') ++(at % 2 == 0 ? even_zeros : odd_zeros);
  }
  if (8 * std::max(even_zeros, odd_zeros) <= sample.size() || bytes.size() % 2 != 0) {
    return {1, false};
  }
  const bool quadruple = 5 * std::min(even_zeros, odd_zeros) > sample.size();
  return quadruple ? CodeUnits{4, sample[0] == '\0'} : CodeUnits{2, even_zeros > odd_zeros};
}

std::string wide_to_utf8(std::string_view bytes, CodeUnits units) {
  const auto unit_at = [&](std::size_t at) {
    char32_t unit = 0;
    for (std::size_t i = 0; i < units.width; ++i) {
      const std::size_t byte = at + (units.big_endian ? i : units.width - 1 - i);
      unit = unit << 8 | (byte < bytes.size() ? static_cast<unsigned char>(bytes[byte]) : 0U);
    }
    return unit;
  };
  std::string text;
  for (std::size_t at = 0; at + units.width <= bytes.size(); at += units.width) {
    char32_t c = unit_at(at);
    if (units.width == 2 && (c & 0xFC00) == 0xD800 && (unit_at(at + 2) & 0xFC00) == 0xDC00) {
      at += 2;
      c = 0x10000 + ((c & 0x3FF) << 10 | (unit_at(at) & 0x3FF));
    }
    append_utf8(text, c);
  }
  // Half a character means that the file is cut short. Readers refuse a NUL.
  if (bytes.size() % units.width != 0) text += '\0';
  return text;
}

/// No early exit, so that the loop becomes vector instructions.
bool is_plain_ascii(std::string_view bytes) {
  unsigned char unusual = 0;
  for (const char c : bytes) {
    unusual |= static_cast<unsigned char>((c & 0x80) | (c == '\r' ? 1 : 0));
  }
  return unusual == 0;
}

char lower_ascii(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

}  // namespace

char32_t take_character(std::string_view& text) {
  const auto first = static_cast<unsigned char>(text.front());
  const std::size_t length = first < 0xC2 || first > 0xF4 ? 1
                             : first < 0xE0               ? 2
                             : first < 0xF0               ? 3
                                                          : 4;
  char32_t c = first & (0x7FU >> length);
  bool valid = length > 1 && length <= text.size();
  for (std::size_t at = 1; valid && at < length; ++at) {
    valid = (text[at] & 0xC0) == 0x80;
    c = c << 6 | static_cast<char32_t>(text[at] & 0x3F);
  }
  const bool overlong = (length == 3 && c < 0x800) || (length == 4 && c < 0x10000);
  valid = valid && !overlong && !is_surrogate(c) && c <= kLastCharacter;
  text.remove_prefix(valid ? length : 1);
  return valid ? c : first;
}

void append_utf8(std::string& text, char32_t character) {
  const char32_t c =
      is_surrogate(character) || character > kLastCharacter ? kReplacement : character;
  const int tail = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
  text += static_cast<char>(tail == 0 ? c : (0xFF80U >> tail) | c >> (6 * tail));
  for (int i = tail - 1; i >= 0; --i) text += static_cast<char>(0x80 | (c >> (6 * i) & 0x3F));
}

std::string normalise_text(std::string bytes) {
  if (const CodeUnits units = detect_code_units(bytes); units.width > 1) {
    bytes = wide_to_utf8(bytes, units);
  }
  if (bytes.ends_with(kDosEndOfFile)) bytes.pop_back();
  if (is_plain_ascii(bytes)) return bytes;
  std::string text;
  text.reserve(bytes.size());
  for (std::string_view rest = bytes; !rest.empty();) {
    const char32_t c = take_character(rest);
    if (has_no_width(c) || (c == '\r' && rest.starts_with('\n'))) continue;
    append_utf8(text, is_line_break(c) ? U'\n' : is_odd_space(c) ? U' ' : c);
  }
  return text;
}

bool is_invisible(char32_t character) {
  const char32_t c = character;
  const bool changes_direction = (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
  return c < 0x20 || (c >= 0x7F && c < 0xA0) || changes_direction || is_line_break(c) ||
         has_no_width(c) || is_odd_space(c);
}

std::string printable(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const char32_t c = take_character(text);
    if (is_invisible(c)) {
      shown += fmt::format("\\u{{{:x}}}", static_cast<std::uint32_t>(c));
    } else {
      append_utf8(shown, c);
    }
  }
  return shown;
}

std::string cited(std::string_view text) {
  constexpr int kLongest = 60;
  std::string_view rest = text;
  for (int taken = 0; taken < kLongest && !rest.empty(); ++taken) take_character(rest);
  text.remove_suffix(rest.size());
  return "'" + printable(text) + (rest.empty() ? "'" : "...'");
}

bool equal_ignoring_case(std::string_view a, std::string_view b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                    [](char x, char y) { return lower_ascii(x) == lower_ascii(y); });
}

bool is_near_miss(std::string_view a, std::string_view b) {
  if (equal_ignoring_case(a, b)) return true;
  for (; !a.empty() && !b.empty() && a.front() == b.front(); b.remove_prefix(1)) a.remove_prefix(1);
  for (; !a.empty() && !b.empty() && a.back() == b.back(); b.remove_suffix(1)) a.remove_suffix(1);
  const bool swapped = a.size() == 2 && b.size() == 2 && a[0] == b[1] && a[1] == b[0];
  return swapped || (a.size() <= 1 && b.size() <= 1);
}

}  // namespace po
