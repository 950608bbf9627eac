#include "backends/workers/local/completion.hpp"

#include <algorithm>

#include "middle/objectives/objectives.hpp"
#include "support/error.hpp"

namespace po::workers {

std::optional<Witness> complete(const Instance& instance, std::optional<Atom> bound,
                                Valuation candidate, Steps& steps) {
  constexpr std::size_t kConflicts = 100;
  const Formula& formula = instance.formula();
  steps.spend(formula.size());
  const std::vector<bool> holds = evaluate(instance, candidate);
  if ((!bound || bound->holds(candidate.heights)) &&
      std::ranges::all_of(instance.conjuncts(), [&](Node each) -> bool { return holds[each]; }))
    return witness_of(instance, candidate);

  search::Search search(formula,
                        {.mode = search::Strategy::Mode::kStable,
                         .is_lazy = !formula.has_weighted_symbols(),
                         .takes_bounds = true},
                        candidate);
  search.require(instance.conjuncts(), steps.deadline);
  if (bound) search.require(*bound);
  search.steer(candidate);
  try {
    const std::optional<bool> verdict = search.solve({.conflicts = kConflicts}, steps.deadline);
    steps.spend(search.ticks() / 8);
    return verdict == true ? std::optional(search.witness()) : std::nullopt;
  } catch (const Undecided&) {
    return std::nullopt;
  }
}

}  // namespace po::workers
