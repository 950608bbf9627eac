#pragma once

#include <string>
#include <string_view>

namespace po {

/// Text as editors save it, as UTF-8 with LF line ends and plain spaces. Reads UTF-8, UTF-16 and
/// UTF-32, with or without a byte-order mark; bytes that are not UTF-8 count as Latin-1.
std::string normalise_text(std::string bytes);

/// Removes the first character from non-empty `text`. A byte that is not UTF-8 counts as Latin-1.
char32_t take_character(std::string_view& text);
void append_utf8(std::string& text, char32_t character);

/// Characters that a terminal obeys or hides, and those that normalise_text() would change.
bool is_invisible(char32_t character);
/// `text` with each invisible character written as \u{hex}.
std::string printable(std::string_view text);
/// `text` as a message cites it: printable, in quotes, and cut if it is long.
std::string cited(std::string_view text);

/// Compares ASCII letters without regard to case.
bool equal_ignoring_case(std::string_view a, std::string_view b);
/// Whether one insertion, deletion, change, swap, or letter case alone, turns `a` into `b`.
bool is_near_miss(std::string_view a, std::string_view b);

}  // namespace po
