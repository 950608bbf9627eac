#pragma once

#include <functional>
#include <optional>

#include "middle/ir/instance.hpp"

// Sums and capacities in terms of simpler gates. What is made is equivalent to what it replaces.
namespace po {

/// `sum` as and/or gates over its conditions. If its terms are a difference, there are also atoms
/// for that. Nothing, and no new node, if it has other terms or needs more than `most_branches`
/// branches on a condition; each of those takes two gates.
std::optional<Node> spell_out_sum(Formula& formula, Sum sum, std::size_t most_branches,
                                  const Deadline& deadline);

/// `capacity` as a count for each task: when it starts, the tasks that run leave it room. The size
/// is quadratic in the tasks.
Node spell_out_capacity(Formula& formula, const Capacity& capacity, const Deadline& deadline);

/// Gets a formula and one of its weighted gates. Returns a node to stand for it, or the gate.
using Respell = std::function<Node(Formula&, Node)>;
/// `instance` with each sum and capacity replaced, and with the `facts` added.
Instance respell_weighted_gates(const Instance& instance, const Respell& respell,
                                const Deadline& deadline, std::span<const Atom> facts = {});

/// Replaces each capacity by counts.
void spell_out_capacities(Instance& instance, const Deadline& deadline);

}  // namespace po
