#pragma once

#include <bit>
#include <vector>

#include "middle/ir/instance.hpp"

namespace po {

/// Symbols whose ranks are encoded together, renumbered from 0, and the atoms between them.
struct Domain {
  std::vector<Symbol> symbols;
  std::vector<Atom> atoms;    ///< Over positions in `symbols`.
  std::vector<Node> nodes;    ///< The node of each atom.
  std::vector<bool> is_fact;  ///< For each atom.
  bool weak = false;          ///< Whether any atom is. If none is, ties are never needed.
  bool has_offsets = false;   ///< Also if it has terms.
  std::vector<Symbol> terms;  ///< The positions of the symbols that are in sums.
  /// If there is a model, there is one with values from 0 to this. Without offsets it is n - 1.
  Gap span = 0;

  /// A domain has at least two symbols, and so at least one bit.
  [[nodiscard]] int bits() const {
    return static_cast<int>(std::bit_width(static_cast<std::uint64_t>(span) | 1));
  }
};

/// With `apart`, one domain for each connected component of the domain graph; after the partition
/// pass those are its strongly connected ones. Otherwise one domain for all, as published. All
/// sums must be bounded; see sum_bounds.hpp.
std::vector<Domain> domains_of(const Instance& instance, bool apart);

}  // namespace po
