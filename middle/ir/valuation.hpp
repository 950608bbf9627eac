#pragma once

#include <optional>
#include <vector>

#include "middle/ir/instance.hpp"

namespace po {

/// A value for each symbol, Boolean and unknown of the IR.
struct Valuation {
  std::vector<Gap> heights;
  std::vector<bool> booleans;
  std::vector<Value> numbers{};
};

/// The one way in which a witness becomes values, whatever found it. Nothing if it is inconsistent.
/// Without offsets the heights are those of rank_symbols(), which ties only what must tie.
std::optional<Valuation> valuation_of(const Witness& witness, Extent extent,
                                      const Deadline& deadline = {});

/// Whether a sum or a capacity holds, given those heights and whether each earlier node does.
bool weighted_gate_holds(const Formula& formula, Node gate, std::span<const Gap> heights,
                         const std::vector<bool>& holds);
/// Appends atoms that keep `symbols` as far from each other as they are in `heights`. That is how a
/// witness speaks for the terms of a sum, and the tasks of a capacity.
void pin(std::span<const Symbol> symbols, std::span<const Gap> heights, std::vector<Atom>& atoms);

}  // namespace po
