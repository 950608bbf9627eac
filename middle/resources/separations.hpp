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
  /// By box: the excuses of its clauses that belong to neither end. A pair has the same.
  std::vector<std::vector<Node>> exceptions{};
  std::vector<Pair> pairs{};
};

/// Those of one dimension, and those of two. Between the reals of `scale`, it takes strict atoms as
/// weak. Its zero starts no box.
std::array<Separations, 2> find_separations(const Formula& formula, std::span<const Node> conjuncts,
                                            std::uint32_t symbols, const Scale& scale,
                                            const Deadline& deadline);

}  // namespace po
