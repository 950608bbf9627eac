#pragma once

#include <vector>

#include "middle/ir/instance.hpp"

namespace po::best {

/// Wishes that cannot all be granted, by their positions. This core uses up `weight` of the weight
/// of each.
struct WeightedCore {
  std::vector<std::uint32_t> wishes;
  Cost weight;
};

/// Finds short cycles of facts and wished-for atoms. The cycles through a wish together use no more
/// than its weight, so their weights add up to a lower bound. It looks at about `steps` edges.
std::vector<WeightedCore> pack_cycles(const Instance& instance, std::size_t steps,
                                      const Deadline& deadline);

}  // namespace po::best
