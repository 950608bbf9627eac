#pragma once

#include <optional>

#include "middle/ir/instance.hpp"

namespace po {

/// The same instance with each `distinct` as gates over atoms, for the passes and solvers that do
/// not take `distinct`. Nothing if that needs more than `most_pairs` disequations.
std::optional<Instance> spell_out_distinct(const Instance& instance, std::size_t most_pairs,
                                           const Deadline& deadline);
/// The same in place, within limits::kDistinctPairs. Throws LimitError beyond.
void spell_out_distinct(Instance& instance, const Deadline& deadline);

/// Appends strict atoms that keep `members` in the order of their `heights`, which all differ.
void add_chain(std::span<const Symbol> members, std::span<const Gap> heights,
               std::vector<Atom>& atoms);

}  // namespace po
