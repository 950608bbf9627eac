#pragma once

#include <span>

#include "frontend/orders/encoding.hpp"
#include "frontend/problem.hpp"

// The conjuncts of a result are one for each item that was asked for, in that order, and then any
// axioms. Once one is false, those not yet lowered stay true.
namespace po {

/// The constraint that an order of the family `order` orients the given rules.
Lowered lower_rules(const System& system, std::span<const std::uint32_t> rules, Order order,
                    Encoder encoder, Laziness laziness, const Deadline& deadline);

/// The given statements, with their negations pushed into the leaves, and no unknown above `most`.
Lowered lower_statements(const Constraint& constraint, std::span<const std::uint32_t> statements,
                         Value most, const Deadline& deadline);

}  // namespace po
