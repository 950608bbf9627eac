#pragma once

#include "backends/workers/worker.hpp"
#include "middle/resources/no_overlaps.hpp"
#include "middle/thresholds.hpp"
#include "support/error.hpp"

// How the workers set up and run the native search.

namespace po::workers {

/// The strategy of search number `copy` on one question. A single search alternates between the two
/// modes. With several, each keeps to one mode, and they also differ in the settings for which no
/// choice is always best.
inline search::Strategy strategy_for(unsigned copy, const EngineCall& call) {
  using Mode = search::Strategy::Mode;
  search::Strategy strategy;
  if (call.options.thread_count() > 1 || copy > 0)
    strategy.mode = copy % 2 == 0 ? Mode::kFocused : Mode::kStable;
  strategy.is_contrary = copy % 2 == 1;
  strategy.saves_phases = copy % 4 != 2;
  strategy.has_passive_atoms = copy % 4 != 1;
  strategy.is_timed = call.stats != nullptr;
  strategy.seed = call.options.seed_of(copy);
  strategy.disabled = call.options.passes.disabled;
  strategy.thresholds = call.options.thresholds;
  return strategy;
}

/// A refutation has to settle the atoms that a model could leave open. And since no symmetry is
/// broken for a proof, one about a plain order often comes down to counting. That is much shorter
/// if the search keeps to the same variables.
inline search::Strategy proving_strategy(const Formula& formula, const EngineCall& call) {
  search::Strategy strategy = strategy_for(0, call);
  strategy.has_passive_atoms = false;
  strategy.has_long_memory = !formula.has_offsets();
  strategy.eliminates = formula.has_offsets();
  return strategy;
}

/// With two threads, the first search gets about one to itself. The copies get less than the
/// specialised workers.
inline double share_of_search(unsigned copy) { return copy == 0 ? 2 : 0.5; }

inline search::Strategy lazy_strategy(const EngineCall& call) {
  search::Strategy strategy = strategy_for(0, call);
  strategy.mode = search::Strategy::Mode::kStable;
  strategy.is_lazy = true;
  return strategy;
}

/// The machines among `conjuncts`, found with the effort that the pass `resources` would spend.
inline std::vector<NoOverlap> no_overlaps_in(const Formula& formula,
                                             std::span<const Node> conjuncts, std::uint32_t symbols,
                                             const Deadline& deadline) {
  std::size_t budget = thresholds::kResourcesEffort * formula.size();
  return find_no_overlaps(formula, conjuncts, symbols, {}, budget, deadline);
}

/// Runs the search for `ticks`, and adds its counts to the statistics even if a limit ends the
/// turn.
inline std::optional<bool> solve_and_report(search::Search& search, std::size_t ticks,
                                            const Turn& turn) {
  try {
    const std::optional<bool> verdict = search.solve({ticks}, turn.deadline);
    search.report(turn.stats, turn.name);
    return verdict;
  } catch (const LimitError&) {
    search.report(turn.stats, turn.name);
    throw;
  }
}

}  // namespace po::workers
