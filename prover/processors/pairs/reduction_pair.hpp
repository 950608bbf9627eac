#pragma once

#include "prover/processors/order_search.hpp"

namespace po::prove {

/// Adds to `search` that the rules which the goal's pairs can use decrease weakly.
void require_usable_rules(const Goal& goal, Bank& bank, OrderSearch& search);

}  // namespace po::prove
