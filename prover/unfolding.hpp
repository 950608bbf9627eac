#pragma once

#include <optional>

#include "prover/rewriting.hpp"
#include "prover/rule_set.hpp"

namespace po::prove {

struct RewriteStep {
  Path path;
  Rule rule;
  Term result;
};

/// `start` rewrites to a term that has an instance of it at `path`.
struct Loop {
  Term start;
  std::vector<RewriteStep> steps;
  Path path;
};

/// A subterm of a rule's right side that may be rewritten next.
struct Call {
  Rule rule;
  Path path;
};

/// A loop with a strict step, made of `calls` at its root and of `rules` below. Nothing if the
/// search is exhausted. Throws LimitError when the bank's budget is.
std::optional<Loop> unfold_to_loop(Bank& bank, std::span<const Call> calls, RuleSet& rules);

}  // namespace po::prove
