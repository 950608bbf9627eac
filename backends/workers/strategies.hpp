#pragma once

#include "backends/workers/worker.hpp"
#include "middle/resources/no_overlaps.hpp"
#include "middle/thresholds.hpp"
#include "support/error.hpp"

// How the workers set up and run the native search.

namespace po::workers {

/// The strategy of the search with that number, among those on one question. Alone, it alternates
/// between the two modes. Side by side, each keeps to one, and they differ in all that is in doubt.
inline search::Strategy strategy_for(unsigned copy, const EngineCall& call) {
  using Mode = search::Strategy::Mode;
  search::Strategy strategy;
  if (call.options.thread_count() > 1 || copy > 0)
    strategy.mode = copy % 2 == 0 ? Mode::kFocused : Mode::kStable;
  strategy.is_contrary = copy % 2 == 1;
  strategy.saves_phases = copy % 4 != 2;
  strategy.has_passive_atoms = copy % 4 != 3;
  strategy.is_timed = call.stats != nullptr;
  strategy.seed = call.options.seed_of(copy);
  strategy.disabled = call.options.passes.disabled;
  strategy.thresholds = call.options.thresholds;
  return strategy;
}

/// The first has a thread to itself if there are two, and the others yield to all that is special.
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

/// The counts reach the statistics also if a limit ends the turn.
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
