#include "backends/best/easy_groups.hpp"

#include "backends/best/incumbent.hpp"
#include "backends/search/search.hpp"
#include "backends/workers/strategies.hpp"
#include "middle/graph/longest_paths.hpp"
#include "middle/objectives/extension.hpp"
#include "middle/objectives/objectives.hpp"

namespace po::best {

std::size_t settle_easy_groups(Instance& instance, std::span<const Objective> objectives,
                               std::span<CostBounds> bounds, std::optional<Valuation>& model,
                               const EngineCall& call) {
  auto heights = place_symbols(instance.symbol_count(), instance.facts(), call.deadline);
  if (!heights || instance.is_decided() || instance.formula().has_weighted_symbols()) return 0;
  const Stats::Phase phase(call.stats, "groups");
  Extension extension(instance);
  search::Search search(extension.formula, workers::lazy_strategy(call), {std::move(*heights), {}});
  search.require(instance.conjuncts(), call.deadline);
  const auto has_model = [&](std::span<const Node> assumed) {
    search.assume(assumed, call.deadline);
    return search.solve(
        {.conflicts = call.options.thresholds.conflicts_to_repair(instance.symbol_count())},
        call.deadline);
  };

  std::vector<Cost> costs;
  for (const Objective& group : objectives) {
    if (group.is_distance()) break;
    std::vector<Node> granted;
    Cost weight = 0;
    for (const Wish& wish : group.wishes) {
      if (wish.weight > 0) granted.push_back(extension.formula.literal({wish.selector, true}));
      weight += wish.weight;
    }
    const std::optional<bool> verdict = has_model(granted);
    if (!verdict || (!*verdict && granted.size() != 1)) break;
    costs.push_back(*verdict ? 0 : weight);
    if (!*verdict) continue;
    search.require(granted, call.deadline);
    for (const Node selector : granted) extension.require(selector);
  }
  if (costs.empty() || has_model({}) != true) return 0;

  model = valuation_for(search.witness(), instance);
  instance.set_objectives({objectives.begin(), objectives.end()});
  grant_wishes(instance, *model);
  for (std::size_t at = 0; at < costs.size(); ++at) bounds[at] = {costs[at], costs[at]};
  instance = extension.finish(call.deadline);
  phase.count("settled", costs.size());
  return costs.size();
}

}  // namespace po::best
