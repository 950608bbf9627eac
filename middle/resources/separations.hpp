#pragma once

#include <span>
#include <vector>

#include "middle/ir/no_overlap.hpp"
#include "middle/ir/scale.hpp"
#include "support/deadline.hpp"

namespace po {

/// The clauses that keep two boxes apart. In one dimension that is `a >= b + 3 | b >= a + 5`, with
/// any further leaves as excuses. In two, the clause has such a choice for each dimension.
struct Separations {
  struct Pair {
    std::uint32_t one;
    std::uint32_t other;
    Node conjunct;
  };

  std::size_t dimensions;
  std::vector<NoOverlap::Box> boxes{};
  /// For each box, the excuses of its clauses that are the absence of neither box of the clause.
  /// The two boxes of a pair have the same exceptions.
  std::vector<std::vector<Node>> exceptions{};
  std::vector<Pair> pairs{};
};

/// The separations in one dimension, and those in two. Strict atoms between the reals of `scale`
/// count as weak ones, and the zero of `scale` is never the start of a box.
std::array<Separations, 2> find_separations(const Formula& formula, std::span<const Node> conjuncts,
                                            std::uint32_t symbols, const Scale& scale,
                                            const Deadline& deadline);

}  // namespace po
