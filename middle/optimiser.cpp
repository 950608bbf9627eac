#include "middle/optimiser.hpp"

#include <algorithm>
#include <array>

#include "middle/thresholds.hpp"
#include "support/error.hpp"

namespace po {
namespace {

constexpr unsigned kNumbers = Pass::kNumbers;
constexpr unsigned kOffsets = Pass::kOffsets;
constexpr unsigned kWishes = Pass::kWishes;
constexpr unsigned kDistinct = Pass::kDistinct;
constexpr unsigned kSums = Pass::kSums;
constexpr unsigned kAnything = kNumbers | kOffsets | kWishes;

constexpr std::array kPasses{
    Pass{"simplify", passes::simplify, 1, 0, false, kAnything | kDistinct | kSums},
    Pass{"window", passes::window, 1, 0, false, kAnything | kDistinct, kOffsets},
    Pass{"merge", passes::merge, 1, 0, false, kAnything},
    Pass{"shifts", passes::shifts, 2, 0, false, kAnything | kDistinct | kSums, kOffsets},
    Pass{"capacities", passes::capacities, 2, thresholds::kResourcesEffort, false,
         kAnything | kDistinct | kSums, kSums},
    Pass{"counts", passes::counts, 2, 0, true, kAnything | kDistinct | kSums, kSums},
    Pass{"prune", passes::prune, 2, 0, false, kNumbers | kWishes},
    Pass{"facts", passes::facts, 1, 0, false, kNumbers | kWishes},
    Pass{"partition", passes::partition, 1, 0, false, kAnything},
    Pass{"cancel", passes::cancel, 1, 400, false, kAnything, kNumbers},
    Pass{"ranges", passes::ranges, 1, 3, false, kAnything, kNumbers},
    Pass{"alternatives", passes::alternatives, 2, 10, true, kAnything | kDistinct | kSums,
         kOffsets},
    Pass{"resources", passes::resources, 2, thresholds::kResourcesEffort, true,
         kAnything | kDistinct | kSums, kOffsets},
    Pass{"overload", passes::overload, 2, thresholds::kResourcesEffort, true,
         kAnything | kDistinct | kSums, kOffsets},
    Pass{"distances", passes::distances, 2, 100, true, kAnything | kSums, kOffsets},
    Pass{"linear", passes::linear, 2, 4000, true, kAnything, kNumbers},
    Pass{"saturate", passes::saturate, 2, 0, true, kAnything, kNumbers},
    Pass{"tables", passes::tables, 2, 0, true, kWishes},
    Pass{"hoist", passes::hoist, 2, 3, true, kAnything},
    Pass{"extremes", passes::extremes, 2, 10, true, kNumbers | kWishes},
    Pass{"tighten", passes::tighten, 1, 0, true, kNumbers | kWishes},
    Pass{"peel", passes::peel, 2, 20, true, kNumbers | kWishes},
    Pass{"probe", passes::probe, 2, 40, true, kNumbers | kWishes},
    Pass{"symmetry", passes::symmetry, 2, 200, true},
};

// Budgets treat a small instance as one of this size, so that it is searched to the end.
constexpr std::size_t kLeastSize = 2000;

}  // namespace

std::span<const Pass> all_passes() { return kPasses; }

bool PassSelection::includes(std::string_view name) const {
  const auto selected = [&](const Pass& pass) { return pass.name == name && pass.level <= level; };
  return std::ranges::any_of(kPasses, selected) && !disables(name);
}

bool PassSelection::disables(std::string_view name) const {
  return std::ranges::count(disabled, name) > 0 ||
         (chosen && std::ranges::count(*chosen, name) == 0);
}

PassSelection PassSelection::only(Names names) const {
  PassSelection selection = *this;
  selection.chosen.emplace();
  for (const std::string_view name : names) {
    if (!disables(name)) selection.chosen->push_back(name);
  }
  return selection;
}

PassSelection PassSelection::without(Names names) const {
  PassSelection selection = *this;
  for (const std::string_view name : names) selection.disabled.emplace_back(name);
  return selection;
}

Witness optimise(Instance& instance, const PassSelection& selection, const Deadline& deadline,
                 Stats* stats) {
  struct Scheduled {
    const Pass& pass;
    std::size_t budget;
    std::size_t seen_version;  // The instance's version when the pass last left it unchanged.
  };
  Witness assumed;
  for (Unknown unknown = 0; unknown < instance.unknowns().size(); ++unknown) {
    const Value least = instance.unknowns()[unknown].least;
    if (least > 0) assumed.values.push_back({unknown, least});
  }
  if (instance.is_decided()) return assumed;
  if (std::ranges::any_of(instance.objectives(), &Objective::is_distance))
    throw InternalError("a distance came to the passes before it was turned into wishes");
  const std::size_t size = std::max(instance.formula().size(), kLeastSize);
  std::vector<Scheduled> schedule;
  for (const Pass& pass : kPasses) {
    if (selection.includes(pass.name))
      schedule.push_back({pass, std::min(pass.effort * size, selection.most_work), 0});
  }

  std::size_t swept = 0;
  for (std::size_t version = 1, round_start = 0; round_start != version;) {
    round_start = version;
    for (auto& [pass, budget, seen_version] : schedule) {
      if (instance.is_decided() || swept > selection.most_sweeps * size) return assumed;
      if (pass.waits && version != round_start) break;
      if (seen_version == version || !pass.suits(instance)) continue;
      deadline.check();
      const Stats::Phase phase(stats, pass.name);
      const std::size_t nodes = instance.formula().node_count();
      swept += instance.formula().size() + (instance.symbol_count() + instance.boolean_count()) / 8;
      if (!pass.run({instance, assumed, deadline, phase, budget})) {
        seen_version = version;
        continue;
      }
      ++version;
      phase.count("nodes removed",
                  nodes - std::min<std::size_t>(nodes, instance.formula().node_count()));
    }
  }
  return assumed;
}

}  // namespace po
