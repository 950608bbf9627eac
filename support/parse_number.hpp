#pragma once

#include <charconv>
#include <optional>
#include <string_view>

namespace po {

/// The number that the whole of `text` spells, if it is one and fits.
template <class Number>
std::optional<Number> to_number(std::string_view text, int base = 10) {
  Number number{};
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number, base);
  if (error != std::errc() || end != text.end()) return std::nullopt;
  return number;
}

}  // namespace po
