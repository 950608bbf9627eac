#pragma once

#include <bit>
#include <span>
#include <vector>

#include "middle/ir/instance.hpp"

// A witness holds atoms, and no atom says that a sum holds. So the symbols of sums are *pinned*:
// decoding keeps them as far apart as the solver has put them.
namespace po {

/// The consecutive variables that spell a height: `least` plus a number from 0 to `range`.
struct Height {
  Gap least = 0;
  Gap range = 0;
  int first = 0;
  bool is_unary = false;  ///< Each variable then adds 1, and else twice what the one before adds.

  [[nodiscard]] int variables() const {
    return static_cast<int>(
        is_unary ? range : static_cast<Gap>(std::bit_width(static_cast<std::uint64_t>(range))));
  }
  template <class IsTrue>
  [[nodiscard]] Gap read(IsTrue is_true) const {
    Gap height = least;
    for (int at = 0; at < variables(); ++at) {
      if (is_true(first + at)) height += is_unary ? 1 : Gap{1} << at;
    }
    return height;
  }
};

/// `symbol` keeps its distance from `anchor`, which has a pin of its own.
struct Pin {
  Symbol symbol;
  Symbol anchor;
  Height height{};  ///< Only in clauses.
};

/// One for each symbol of a sum, ascending. The symbols of one sum have the same anchor.
std::vector<Pin> pins_of(const Instance& instance);

/// Appends the atoms for `pins`, which have those `heights`. Throws LimitError if one is too long.
void append_pins(std::span<const Pin> pins, std::span<const Gap> heights, std::vector<Atom>& atoms);

/// The same for a model of clauses.
template <class IsTrue>
void read_pins(std::span<const Pin> pins, IsTrue is_true, std::vector<Atom>& atoms) {
  std::vector<Gap> heights;
  for (const Pin& each : pins) heights.push_back(each.height.read(is_true));
  append_pins(pins, heights, atoms);
}

}  // namespace po
