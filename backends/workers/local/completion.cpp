#include "backends/workers/local/completion.hpp"

#include <algorithm>

#include "backends/workers/local/advice.hpp"
#include "middle/objectives/objectives.hpp"
#include "support/error.hpp"

namespace po::workers {

void Completion::offer(Valuation candidate, Gap lateness) {
  candidate_ = std::move(candidate);
  lateness_ = lateness;
}

Gap Completion::tighten(Atom bound) {
  const Gap change = bound.gap - std::exchange(bound_, bound)->gap;
  shop_.latest_starts[bound.lower] = std::min(shop_.latest_starts[bound.lower], -bound.gap);
  lateness_ += change;
  if (lateness_ > 0) candidate_.reset();
  return change;
}

std::optional<Witness> Completion::poll(std::size_t spent, Steps& steps) {
  constexpr std::size_t kStepsToDeliver = 8;
  waited_ += spent;
  if (!candidate_ || (bound_ && waited_ < kStepsToDeliver * instance_.formula().size()))
    return std::nullopt;
  waited_ = 0;
  std::optional<Witness> witness = mend(*std::exchange(candidate_, std::nullopt), steps);
  failures_ = witness ? 0 : failures_ + 1;
  return witness;
}

std::optional<Witness> Completion::mend(const Valuation& candidate, Steps& steps) {
  constexpr std::size_t kConflicts = 100;
  const Formula& formula = instance_.formula();
  steps.spend(formula.size());
  const std::vector<bool> holds = evaluate(instance_, candidate);
  if ((!bound_ || bound_->holds(candidate.heights)) &&
      std::ranges::all_of(instance_.conjuncts(), [&](Node each) -> bool { return holds[each]; }))
    return witness_of(instance_, candidate);

  // A lazy search is cheap, and so has the first tries.
  const bool takes_advice =
      failures_ < kMostFailures / 2 && (formula.has_weighted_symbols() || failures_ > 1);
  has_changed_ = takes_advice && advise(shop_, instance_, candidate, holds);
  if (has_changed_) return std::nullopt;

  search::Search search(formula,
                        {.mode = search::Strategy::Mode::kStable,
                         .is_lazy = !formula.has_weighted_symbols(),
                         .takes_bounds = true},
                        candidate);
  search.require(instance_.conjuncts(), steps.deadline);
  if (bound_) search.require(*bound_);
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
