#pragma once

#include <span>
#include <vector>

#include "frontend/orders/order.hpp"
#include "frontend/problem.hpp"

namespace po {

/// Some items of a problem, in the IR.
struct Lowered {
  Formula formula;
  /// One for each item that was asked for, in that order, and then any axioms. Once one is false,
  /// those not yet lowered stay true.
  std::vector<Node> conjuncts;
  Names booleans;
};

enum class Laziness : std::uint8_t {
  kEager,   ///< Each rule on its own.
  kFacts,   ///< Each rule under the facts of smaller ones, up to the first conflict.
  kTables,  ///< Likewise, and with few symbols under a truth table of the smaller ones.
};

/// The constraint that an order of the family `order` orients the given rules.
Lowered lower_rules(const System& system, std::span<const std::uint32_t> rules, Order order,
                    Laziness laziness, const Deadline& deadline);

/// The given statements, with their negations pushed into the leaves.
Lowered lower_statements(const Constraint& constraint, std::span<const std::uint32_t> statements,
                         const Deadline& deadline);

}  // namespace po
