#pragma once

#include "orders/model.hpp"
#include "prover/verify/obligation.hpp"

// The processors that remove what decreases strictly in an order. The order is `model`, read as a
// member of `family`.

namespace po::verify {

void rule_removal(const Claim& claim, Order family, const Model& model);
void reduction_pair(const Claim& claim, Order family, const Model& model);
void monotone_pair(const Claim& claim, Order family, const Model& model);
/// It removes rules, and no pairs, from an innermost DP problem.
void usable_rule_removal(const Claim& claim, Order family, const Model& model);

}  // namespace po::verify
