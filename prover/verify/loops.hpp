#pragma once

#include <vector>

#include "prover/verify/obligation.hpp"

namespace po::verify {

struct RewriteStep {
  std::vector<std::uint32_t> path;
  Rule rule;
  Term result;
};

/// An instance of a conditional rule whose first few conditions are met. With all of them it is a
/// rule like any other. Otherwise its right side is the left side of the next condition, which is
/// then sure to be evaluated.
struct MetRule {
  Rule rule;
  std::uint32_t origin;  ///< The input's rule.
  /// For each condition that is met: its instance, and steps by unconditional rules that show it.
  std::vector<std::pair<Rule, std::vector<RewriteStep>>> conditions{};
};

/// `start` rewrites to a term that has an instance of it at `path`.
struct Loop {
  Term start;
  std::vector<RewriteStep> steps;
  std::vector<std::uint32_t> path;
  std::vector<MetRule> met_rules{};  ///< The steps may use these too.
};

/// The claim's *system* does not terminate, under its strategy. Its goal plays no part.
void loop(const Claim& claim, const Loop& loop);

/// Why the strategy may keep `loop` from running for ever, or null. That is a property of a true
/// loop, and no fault. If it is no loop of the system at all, this throws Rejected.
const char* strategy_objection(const Claim& claim, const Loop& loop);

}  // namespace po::verify
