#pragma once

#include <vector>

#include "middle/ir/instance.hpp"

namespace po {

/// Renamings of symbols and Booleans that map an instance onto itself. A *point* is a symbol, or
/// the number of symbols plus a Boolean.
struct Automorphisms {
  /// A symbol and the others that it can be mapped to while all earlier ones here stay fixed.
  std::vector<std::vector<Symbol>> orbits;
  /// The image of each point, for renamings that fix every symbol.
  std::vector<std::vector<std::uint32_t>> of_booleans;
};

/// The automorphisms that can be found within `budget` steps. Each has been verified. The instance
/// must have no numbers, no sums and no `distinct`.
Automorphisms find_automorphisms(const Instance& instance, std::size_t& budget,
                                 const Deadline& deadline);

}  // namespace po
