#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "middle/ir/instance.hpp"

// Clauses and bit-vectors need a range for each symbol in a sum. A sum is *bounded* if the facts
// alone limit how far its symbols lie apart.
namespace po {

/// Whether bound_sums() would need to make up no bound.
bool can_bound_sums(const Instance& instance, const Deadline& deadline);

/// Adds as facts the bounds that the instance implies, and spells out the other sums whose terms
/// are one difference. Its models stay the same. Bounds count from `zero`, if that is given.
///
/// Returns nothing if all sums are then bounded. Otherwise it returns the symbols that lack a
/// bound, those in sums first. With `bits` it also gives these a range, 2^bits wide from the bound
/// that they have or else either way from zero. All sums are then bounded, but models may be lost.
std::vector<Symbol> bound_sums(Instance& instance, const Deadline& deadline, Symbol zero = kNone,
                               std::optional<unsigned> bits = std::nullopt);

/// bound_sums() for a route that can make up no bound. Throws Undecided if one is lacking.
void state_bounds(Instance& instance, const Deadline& deadline);

/// Gets an instance whose sums are bounded, and whether it has all the models of the one asked.
using BoundedSolver = std::function<std::optional<Witness>(const Instance&, bool is_exact)>;
/// Where bounds are lacking, it makes up ever wider ones until there is a model. Throws Undecided
/// if there is none in the widest.
std::optional<Witness> solve_within_bounds(const Instance& instance, const BoundedSolver& solve,
                                           const Deadline& deadline);

}  // namespace po
