#pragma once

#include "backends/workers/local/shop.hpp"

namespace po::workers {

/// A Shop knows nothing of the other conjuncts of its instance. For each that fails in `schedule`,
/// this gives it deadlines or releases that would mend it in the way that moves its tasks least.
/// `holds` has the value of each node. Returns whether it has changed the shop.
bool advise(Shop& shop, const Instance& instance, const Valuation& schedule,
            const std::vector<bool>& holds);

}  // namespace po::workers
