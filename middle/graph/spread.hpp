#pragma once

#include <span>
#include <vector>

#include "middle/ir/atom.hpp"
#include "support/deadline.hpp"

namespace po {

using SymbolSets = std::span<const std::span<const Symbol>>;

/// Two members of the set at that position, which have the same height.
struct Tie {
  std::uint32_t set;
  Symbol one;
  Symbol other;
};
/// Each member is paired with the next of its height.
std::vector<Tie> ties_in(SymbolSets sets, std::span<const Gap> heights);

/// Heights under which all `edges` hold, which must be possible, and few members of one set tie.
/// Without offsets they are ranks, and tie only what must tie.
std::vector<Gap> spread(std::uint32_t symbols, std::span<const Atom> edges, SymbolSets sets,
                        const Deadline& deadline);

}  // namespace po
