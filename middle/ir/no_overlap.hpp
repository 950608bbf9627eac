#pragma once

#include <array>
#include <variant>
#include <vector>

#include "middle/ir/formula.hpp"

namespace po {

/// Boxes of which no two overlap. In one dimension a box is a task on a machine. In two it is a
/// rectangle, such as a task whose second coordinate chooses its machine.
///
/// The formula implies it, pair by pair, so it adds no meaning. It lets a solver reason about all
/// the boxes at once.
struct NoOverlap {
  struct Side {
    Symbol start = kNone;
    Gap size = kLongestPath;  ///< The least room that any other box must leave it.
    Gap longest = 0;          ///< The most.
  };
  struct Box {
    std::array<Side, 2> sides{};
    std::vector<Node> absences{};  ///< Leaves. If one of them holds, the box takes no room.
  };
  /// A conjunct that keeps two boxes apart, or an atom that does and that the facts entail.
  using Separation = std::variant<Node, Atom>;

  std::size_t dimensions;
  std::vector<Box> boxes{};
  std::vector<Node> exceptions{};  ///< Leaves. If one of them holds, the boxes may overlap.
  /// For each box and each earlier one. It is empty for the members of a `distinct`.
  std::vector<Separation> separations{};

  [[nodiscard]] Separation separation(std::size_t one, std::size_t other) const {
    const std::size_t later = std::max(one, other);
    return separations[later * (later - 1) / 2 + std::min(one, other)];
  }
};

}  // namespace po
