// Branch and bound need not end on symbols without bounds, so the search then assumes a range for
// all of them. A model within the range is a true model. A refutation that rests on the range is
// not an answer, and only makes the next range wider.

#include <algorithm>

#include "backends/search/search_state.hpp"
#include "support/error.hpp"

namespace po::search {

void Search::State::assume_range() {
  constexpr Gap kGrowth = 8;
  if (refuted_range == kWidestRange)
    throw Undecided("a sum may need values beyond the limit of 2^59");
  const Gap least = std::max({std::exchange(constraints.wanted_range, 0), range, refuted_range});
  drop_range();
  range = std::min(least, kWidestRange / kGrowth) * kGrowth;
  within_range = positive(cdcl.add_variable(Cdcl::Role::kOnDemand));
  constraints.has_range = true;
  cdcl.undo_decisions();
  for (const Constraints::Linear& sum : constraints.sums) {
    for (const auto& [symbol, factor] : sum.terms) {
      for (const Bound bound : {lower_bound_of(symbol), upper_bound_of(symbol)}) {
        const Gap known = cdcl.trail().value(bound);
        if (known == kNoBound || (range == kWidestRange && known < -range))
          cdcl.add_clause({negated(within_range), cdcl.bound_literal({bound, -range})});
      }
    }
  }
}

void Search::State::drop_range() {
  if (std::exchange(constraints.has_range, false)) cdcl.add_clause({negated(within_range)});
  range = 0;
}

bool Search::State::rests_on_range(std::span<const Lit> core) const {
  return constraints.has_range && std::ranges::count(core, within_range) > 0;
}

std::optional<bool> Search::State::solve_within_range(const Cdcl::Limit& limit,
                                                      const Deadline& deadline) {
  if (!constraints.has_range) return cdcl.solve(assumed, limit, deadline);
  std::vector<Lit> all = assumed;
  all.push_back(within_range);
  const std::optional<bool> verdict = cdcl.solve(all, limit, deadline);
  if (verdict != false || !rests_on_range(cdcl.failed())) return verdict;
  refuted_range = range;
  drop_range();
  constraints.is_stale = true;
  return std::nullopt;
}

}  // namespace po::search
