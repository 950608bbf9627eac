// A SAT solver sees a long cycle only through many clauses, where the native search sees it at
// once. A hint passes on what that search finds, and rules out no model.

#include "backends/engine/hint.hpp"

#include "backends/search/search.hpp"
#include "backends/witnesses.hpp"

namespace po {

void add_hint(const Instance& instance, EncodingPlan& plan, const EngineCall& call) {
  const EngineOptions& options = call.options;
  if (options.passes.level < 2 || options.passes.disables("hint") ||
      plan.asked != Encoding::kAuto || instance.has_offsets() || instance.has_numbers() ||
      instance.has_sums() || plan.clauses < options.thresholds.clauses_for_a_hint)
    return;
  const Stats::Phase phase(call.stats, "hint");
  // So short a search has no time for a closure, or to get away from a bad start. It takes no seed,
  // since po-decode must come to the same clauses.
  search::Search search(instance.formula(),
                        {.eliminates = false, .saves_phases = false, .disabled = {"closure"}},
                        {std::vector<Gap>(instance.symbol_count()), {}});
  search.require(instance.conjuncts(), call.deadline);
  if (search.solve({thresholds::kHintTicksPerClause * plan.clauses}, call.deadline) != true) return;
  phase.count("models");
  plan.hint = checked_valuation(search.witness(), instance.extent(), call.deadline);
  // With a hint the solver need not search, so the smaller binary encoding is enough.
  plan.graphs.assign(plan.graphs.size(), std::nullopt);
}

}  // namespace po
