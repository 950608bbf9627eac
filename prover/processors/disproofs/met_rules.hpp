#pragma once

#include "prover/estimates/rule_set.hpp"
#include "prover/verify/loops.hpp"

namespace po::prove {

using verify::MetRule;

/// A conditional rule stands for the step to its first condition, which is sure to be evaluated.
MetRule first_move(const System& system, std::uint32_t rule);

/// Instances of the input's conditional rules whose first conditions `unconditional` meets. Those
/// that meet all their conditions come first.
std::vector<MetRule> meet_conditions(const RuleSet& unconditional, Bank& bank);

}  // namespace po::prove
