// Lexicographic optimisation. Each stage minimises one objective, or several groups of wishes as
// one, and its result is a constraint for the stages after it.

#include "backends/best/best.hpp"

#include <algorithm>
#include <new>

#include "backends/best/easy_groups.hpp"
#include "backends/best/oracle.hpp"
#include "backends/best/searches.hpp"
#include "middle/ir/spell_out.hpp"
#include "middle/objectives/objectives.hpp"
#include "support/error.hpp"

namespace po {
namespace {

/// Whether `cost` is a value that a model can have. Otherwise it marks a distance that is
/// unbounded, or that only approaches its limit.
bool is_attained(const Objective& objective, Cost cost) {
  const Distance& distance = objective.distance;
  return !objective.is_distance() ||
         (cost > distance.bottom() && (distance.grain == 1 || cost % 2 == 0));
}

/// Splits the bounds of a merged objective. Returns the position of the first that is still open.
std::size_t spread(CostBounds merged, std::span<const Cost> units, std::span<CostBounds> each) {
  std::size_t open = 0;
  for (std::size_t at = 0; at < units.size(); ++at) {
    each[at] = {merged.lower / units[at], merged.upper / units[at]};
    if (each[at].have_met() && open == at && at + 1 < units.size()) ++open;
    merged = {each[at].have_met() ? merged.lower % units[at] : 0, merged.upper % units[at]};
  }
  return open;
}

bool is_native(const Instance& instance, const EngineCall& call) {
  return call.options.allows_native() && instance.unknowns().empty();
}

void minimise(const Instance& instance, bool is_last, best::Incumbent& incumbent,
              const EngineCall& call) {
  if (incumbent.bounds().have_met()) return;
  const bool is_distance = instance.objectives().front().is_distance();
  if (is_distance && is_native(instance, call))
    return best::minimise_distance(instance, is_last, incumbent, call);
  if (!is_distance && best::has_oracle(instance, call.options))
    return best::minimise_wishes(instance, incumbent, call);
  best::minimise_by_bisection(instance, incumbent, call);
}

void run_stages(Instance instance, Best& best, const EngineCall& call, const BoundsWatcher& watch) {
  const std::vector<Objective> objectives = instance.objectives();
  for (std::size_t first = 0, end = 0; first < objectives.size(); first = end) {
    if (objectives.size() - first > call.options.thresholds.many_groups &&
        is_native(instance, call)) {
      first += best::settle_easy_groups(instance, std::span(objectives).subspan(first),
                                        std::span(best.bounds).subspan(first), best.model, call);
      if (first == objectives.size()) return;
    }
    Merged stage = merge_leading(std::span(objectives).subspan(first));
    end = first + stage.units.size();
    instance.set_objectives({std::move(stage.objective)});
    const auto publish = [&](CostBounds bounds) {
      const std::size_t open =
          first + spread(bounds, stage.units, std::span(best.bounds).subspan(first));
      if (watch && best.model) watch(open, best.bounds[open]);
    };
    best::Incumbent incumbent(instance, best.model, publish, call.deadline);
    minimise(instance, end == objectives.size(), incumbent, call);
    if (!best.model || !is_attained(objectives[first], best.bounds[first].upper)) return;
    for (std::size_t at = first; at < end && end < objectives.size(); ++at)
      instance = limit_cost(instance, objectives[at], best.bounds[at].upper, call.deadline);
  }
}

}  // namespace

std::vector<CostBounds> widest_bounds(std::span<const Objective> objectives) {
  std::vector<CostBounds> bounds(objectives.size());
  for (std::size_t at = 0; at < bounds.size(); ++at) {
    if (objectives[at].is_distance()) bounds[at].lower = objectives[at].distance.bottom();
  }
  return bounds;
}

std::vector<CostBounds> bounds_by_word(const Instance& instance, const Valuation& model,
                                       bool is_optimal) {
  std::vector<CostBounds> bounds = widest_bounds(instance.objectives());
  for (std::size_t at = 0; at < bounds.size(); ++at) {
    const Objective& objective = instance.objectives()[at];
    bounds[at].upper = cost_of(objective, model);
    if (is_optimal) bounds[at].lower = bounds[at].upper;
    if (!is_attained(objective, bounds[at].upper)) break;
  }
  return bounds;
}

Best find_best(Instance instance, const EngineCall& call, const BoundsWatcher& watch,
               const ModelWatcher& watch_models) {
  // Only the native search for a distance takes a `distinct` as it is.
  if (!is_native(instance, call) ||
      !std::ranges::all_of(instance.objectives(), &Objective::is_distance))
    spell_out_distinct(instance, call.deadline);
  Best best{std::nullopt, widest_bounds(instance.objectives())};
  const std::vector<Objective> objectives =
      watch_models ? instance.objectives() : std::vector<Objective>();
  std::vector<Cost> last_costs;
  const auto watch_both = [&](std::size_t open, CostBounds bounds) {
    if (watch) watch(open, bounds);
    if (objectives.empty()) return;
    std::vector<Cost> costs;
    costs.reserve(objectives.size());
    for (const Objective& objective : objectives) costs.push_back(cost_of(objective, *best.model));
    if (!last_costs.empty() && costs >= last_costs) return;
    last_costs = std::move(costs);
    watch_models(*best.model);
  };
  try {
    run_stages(std::move(instance), best, call, watch_both);
  } catch (const LimitError&) {
    if (!best.model) throw;
  } catch (const std::bad_alloc&) {
    if (!best.model) throw;
  }
  return best;
}

}  // namespace po
