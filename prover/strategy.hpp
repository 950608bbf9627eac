#pragma once

#include <algorithm>
#include <deque>

#include "prover/step.hpp"

namespace po::prove {

/// A tree of steps, stored flat since it can be deep. Node 0 is the root.
struct Proof {
  struct Node {
    Goal goal;
    std::unique_ptr<Step> step;  ///< Null if the goal is open.
    std::vector<std::size_t> children;
  };

  std::deque<Node> nodes;
  std::unique_ptr<Step> disproof;

  [[nodiscard]] bool is_complete() const {
    return std::ranges::all_of(nodes, [](const Node& node) { return node.step != nullptr; });
  }
};

/// A proof of `goal`, or else the first attempt, as far as it came. Throws LimitError if the time
/// ran out before even the cheap techniques had their turn.
Proof search_proof(Goal goal, Workspace& workspace, bool seeks_loops);

}  // namespace po::prove
