#pragma once

#include <vector>

#include "middle/resources/load_checks.hpp"

namespace po {

/// A capacity that the conjuncts of an instance imply, unless one of the `exceptions` holds.
struct FoundCapacity {
  std::vector<LoadCheck::Load> loads;
  Gap limit;
  std::vector<Node> exceptions;  ///< Leaves.
  /// The counts that say no more than it does, and that nothing else uses.
  std::vector<Node> counts;
};

/// The capacities that the counts of `instance` spell out. It takes its work from `budget`, and may
/// miss some.
std::vector<FoundCapacity> find_capacities(const Instance& instance, std::size_t& budget,
                                           const Deadline& deadline);

}  // namespace po
