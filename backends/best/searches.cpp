#include "backends/best/searches.hpp"

#include <algorithm>
#include <array>

#include "backends/best/wish_parts.hpp"
#include "backends/engine/engine.hpp"
#include "backends/workers/strategies.hpp"
#include "backends/workers/worker.hpp"
#include "middle/objectives/objectives.hpp"
#include "middle/resources/load_bound.hpp"
#include "middle/thresholds.hpp"

namespace po::best {
namespace {

bool is_model_of(const Instance& instance, Valuation& model) {
  if (!instance.unknowns().empty()) return false;  // The passes may have narrowed their ranges.
  grant_wishes(instance, model);
  const std::vector<bool> holds = evaluate(instance, model);
  return std::ranges::all_of(instance.conjuncts(), [&](Node node) -> bool { return holds[node]; });
}

void optimise_in_pool(const Instance& instance, Incumbent& incumbent, WishParts* wishes,
                      const EngineCall& call) {
  const workers::Question question = workers::Question::of(instance, true);
  workers::Memory memory;
  workers::Board board(question, memory, call);
  board.incumbent = &incumbent;
  board.wishes = wishes;
  board.publish(workers::Board::Stage::kResourcesFound, {instance, {}});
  workers::run_pool(board, wishes != nullptr ? workers::kCheapest : workers::kShortest);
}

}  // namespace

void minimise_wishes(const Instance& instance, Incumbent& incumbent, const EngineCall& call) {
  const Objective& objective = instance.objectives().front();
  Instance reduced = instance;
  PassSelection passes = call.options.passes;
  passes.most_work = thresholds::kPassWorkBeforeFirstModel;
  Witness settled = all_granted(objective.wishes);
  settled.append(optimise(reduced, passes, call.deadline, call.stats));

  std::optional<Valuation> start = incumbent.model();
  if (!start || !is_model_of(reduced, *start)) start = any_model(reduced, call);
  if (!start) return;
  Witness first = settled;
  const Cost forfeited = cost_of(objective, valuation_for({{}, settled.literals, {}}, instance));
  first.append(witness_of(reduced, *start));
  incumbent.offer(valuation_for(first, instance));
  incumbent.raise(forfeited);
  if (incumbent.bounds().have_met()) return;

  WishParts parts(reduced, *start, forfeited, incumbent, call.deadline);
  const auto conclude = [&] {
    settled.append(parts.witness());
    incumbent.offer(valuation_for(settled, instance));
    incumbent.raise(parts.bounds().lower);
  };
  try {
    optimise_in_pool(reduced, incumbent, &parts, call);
  } catch (const std::exception&) {
    conclude();
    throw;
  }
  conclude();
}

void minimise_distance(const Instance& instance, bool is_last, Incumbent& incumbent,
                       const EngineCall& call) {
  // These passes keep every model, and assume no atom. `simplify` runs only for the last objective,
  // since it does not know the wishes of later stages.
  std::vector<std::string_view> exact{"shifts", "capacities", "counts", "alternatives"};
  if (is_last) exact.emplace_back("simplify");
  const Distance& distance = instance.objectives().front().distance;
  Instance schedule = instance;
  schedule.set_objectives({});
  const PassSelection passes = call.options.passes.only(exact);
  const Witness assumed = optimise(schedule, passes, call.deadline, call.stats);
  schedule.set_objectives(instance.objectives());
  incumbent.reduce_to(schedule, assumed.literals);
  if (!incumbent.find_first(call)) return;

  if (call.options.passes.includes("resources")) {
    schedule.set_no_overlaps(workers::no_overlaps_in(schedule.formula(), schedule.conjuncts(),
                                                     schedule.symbol_count(), call.deadline));
  }
  incumbent.raise(least_level(schedule, distance, call.deadline));
  if (const std::optional<Gap> load =
          load_bound(schedule, distance.upper, distance.lower, call.deadline))
    incumbent.raise(distance.level_of(*load));
  if (!incumbent.bounds().have_met()) optimise_in_pool(schedule, incumbent, nullptr, call);
}

void minimise_by_bisection(const Instance& instance, Incumbent& incumbent, const EngineCall& call) {
  if (!incumbent.find_first(call)) return;
  // The first question is whether the lower bound can be met. It often can, and is the cheapest.
  for (Cost asked = incumbent.bounds().lower; !incumbent.bounds().have_met();) {
    call.deadline.check();
    std::optional<Valuation> model =
        decide(limit_cost(instance, instance.objectives().front(), asked, call.deadline), call)
            .model;
    model ? incumbent.offer(std::move(*model)) : incumbent.raise(asked + 1);
    const auto [lower, upper] = incumbent.bounds();
    asked = lower + (upper - lower) / 2;
  }
}

}  // namespace po::best
