#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "middle/numbers/ranges.hpp"

namespace po {

/// The left side of a comparison less its right side, with sums and multiples opened up.
struct LinearForm {
  using Terms = std::vector<std::pair<Number, std::int64_t>>;

  /// Numbers that cannot be opened further, in descending order, with factors other than 0.
  Terms terms;
  std::int64_t constant = 0;
  bool cancelled = false;  ///< Whether the two sides had anything in common.

  /// Nothing if a factor is too large. Adds the numbers that it visits to `work`.
  static std::optional<LinearForm> of(Comparison comparison, const Arithmetic& numbers,
                                      const Ranges& ranges, std::size_t& work);
};

}  // namespace po
