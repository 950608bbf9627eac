#pragma once

#include <random>

#include "driver/settings.hpp"

namespace po::test {

/// Each threshold stays as it is, or becomes so low that a tiny problem passes it.
inline Thresholds low_thresholds(unsigned seed) {
  std::mt19937 random(seed);
  Thresholds low;
  for (std::size_t* each :
       {&low.size_to_search_early, &low.few_symbols, &low.few_symbols_with_offsets,
        &low.few_conflicts, &low.symbols_for_closure, &low.symbols_for_any_closure,
        &low.symbols_for_all_pairs, &low.events_always_fine, &low.conflicts_before_mirror,
        &low.ticks_alone, &low.many_conjuncts, &low.dead_nodes, &low.many_softs, &low.many_groups,
        &low.raises_of_one_bound, &low.start_literals, &low.clauses_for_a_hint}) {
    if (random() % 3 != 0) *each = random() % 3;
  }
  low.conflicts_between_upkeep = 1 + random() % 8;
  low.ticks_per_turn = 100 + random() % 1000;
  return low;
}

/// Those, with a seed and a number of threads that vary too.
inline Settings unusual_settings(unsigned seed, Order order = {}) {
  Settings settings;
  settings.order = order;
  settings.thresholds = low_thresholds(seed);
  settings.threads = 1 + seed % 4;
  settings.seed = seed % 3;
  // Without the passes, even a tiny problem needs a search.
  settings.passes.level = seed % 5 < 2 ? 0 : 2;
  return settings;
}

}  // namespace po::test
