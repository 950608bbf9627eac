#include "backends/best/incumbent.hpp"

#include <algorithm>

#include "backends/engine/engine.hpp"
#include "backends/witnesses.hpp"
#include "middle/graph/longest_paths.hpp"
#include "middle/graph/spread.hpp"
#include "middle/ir/spell_out.hpp"
#include "middle/objectives/objectives.hpp"

namespace po::best {

namespace {

/// Makes the distance as short as the true atoms let it be.
void shorten(const Instance& instance, const Distance& distance, Valuation& model) {
  std::vector<Atom> atoms = witness_of(instance, model).atoms;
  const Formula& formula = instance.formula();
  for (Node node = kFirstNode; instance.has_distinct() && node < formula.node_count(); ++node) {
    if (formula.is_distinct(node) &&
        ties_in(std::array{formula.members(node)}, model.heights).empty())
      add_chain(formula.members(node), model.heights, atoms);
  }
  std::vector<Gap> heights(instance.symbol_count(), kUnreached);
  heights[distance.lower] = 0;
  LongestPaths(instance.symbol_count(), atoms).raise(heights, {});
  const Gap shortest = heights[distance.upper];
  atoms.push_back(shortest == kUnreached ? distance.at_most(distance.bottom())
                                         : Atom{distance.lower, distance.upper, -shortest});
  model.heights = valuation_for({std::move(atoms), {}, {}}, instance).heights;
}

}  // namespace

Valuation valuation_for(const Witness& witness, const Instance& instance) {
  Valuation model = checked_valuation(witness, instance.extent());
  for (Unknown unknown = 0; unknown < model.numbers.size(); ++unknown)
    model.numbers[unknown] = std::max(model.numbers[unknown], instance.unknowns()[unknown].least);
  return model;
}

std::optional<Valuation> any_model(Instance instance, const EngineCall& call) {
  Rewrite rewrite(instance);
  std::vector<Boolean> given_up;
  for (const Objective& objective : instance.objectives()) {
    for (const Wish& wish : objective.wishes) {
      const Node waiver = instance.formula().find({wish.selector, false});
      if (waiver == kNone) continue;
      rewrite.replace(waiver, kTrue);
      given_up.push_back(wish.selector);
    }
  }
  rewrite.apply(call.deadline);
  instance.set_objectives({});
  std::optional<Valuation> model = decide(std::move(instance), call).model;
  for (std::size_t at = 0; model && at < given_up.size(); ++at)
    model->booleans[given_up[at]] = false;
  return model;
}

Incumbent::Incumbent(const Instance& instance, std::optional<Valuation>& model,
                     std::function<void(CostBounds)> watch, const Deadline& deadline)
    : instance_(&instance), model_(model), watch_(std::move(watch)) {
  const Objective& objective = instance.objectives().front();
  if (objective.is_distance()) bounds_.lower = least_level(instance, objective.distance, deadline);
  if (model) offer(*model);
}

void Incumbent::offer(Valuation model) {
  const Objective& objective = instance_->objectives().front();
  model.booleans.resize(instance_->boolean_count());
  for (const auto& [variable, is_true] : fixed_) model.booleans[variable] = is_true;
  if (objective.is_distance()) {
    shorten(*instance_, objective.distance, model);
  } else {
    grant_wishes(*instance_, model);
  }
  const Cost cost = cost_of(objective, model);
  const std::lock_guard lock(mutex_);
  if (cost >= bounds_.upper) return;
  model_ = std::move(model);
  bounds_.upper = cost;
  watch_(bounds_);
}

void Incumbent::reduce_to(const Instance& reduced, std::vector<Literal> fixed) {
  instance_ = &reduced;
  fixed_ = std::move(fixed);
}

void Incumbent::raise(Cost lower) {
  const std::lock_guard lock(mutex_);
  bounds_.lower = std::max(bounds_.lower, std::min(lower, bounds_.upper));
  watch_(bounds_);
}

std::optional<Valuation> Incumbent::model() const {
  const std::lock_guard lock(mutex_);
  return model_;
}

CostBounds Incumbent::bounds() const {
  const std::lock_guard lock(mutex_);
  return bounds_;
}

void Incumbent::announce(CostBounds bounds) const {
  const std::lock_guard lock(mutex_);
  watch_(bounds);
}

bool Incumbent::find_first(const EngineCall& call) {
  if (model_) return true;
  std::optional<Valuation> first = any_model(*instance_, call);
  if (first) offer(std::move(*first));
  return model_.has_value();
}

}  // namespace po::best
