#include "backends/best/wish_parts.hpp"

#include <algorithm>

#include "middle/objectives/objectives.hpp"

namespace po::best {

WishParts::WishParts(const Instance& instance, const Valuation& model, Cost forfeited,
                     const Incumbent& incumbent, const Deadline& deadline)
    : parts_(instance), incumbent_(incumbent), total_{forfeited, forfeited} {
  std::vector<Cost> weights(instance.boolean_count(), -1);
  for (const auto& [selector, weight] : instance.objectives().front().wishes)
    weights[selector] = weight;
  for (const Part& part : parts_.all()) {
    State& state = states_.emplace_back(State{parts_.extract(part, deadline)});
    if (state.instance.has_numbers()) state.model.numbers = model.numbers;
    Objective objective;
    for (const Symbol symbol : part.symbols) state.model.heights.push_back(model.heights[symbol]);
    for (const Boolean variable : part.booleans) {
      if (weights[variable] >= 0)
        objective.wishes.push_back({size32(state.model.booleans), weights[variable]});
      state.model.booleans.push_back(model.booleans[variable]);
    }
    state.instance.set_objectives({std::move(objective)});
    grant_wishes(state.instance, state.model);
    total_.upper += state.bounds.upper = cost_of(state.instance.objectives().front(), state.model);
  }
}

CostBounds WishParts::bounds(std::size_t part) const {
  const std::lock_guard lock(mutex_);
  return states_[part].bounds;
}

Valuation WishParts::model(std::size_t part) const {
  const std::lock_guard lock(mutex_);
  return states_[part].model;
}

void WishParts::offer(std::size_t part, Valuation model) {
  State& state = states_[part];
  grant_wishes(state.instance, model);
  const Cost cost = cost_of(state.instance.objectives().front(), model);
  const std::lock_guard lock(mutex_);
  if (cost >= state.bounds.upper) return;
  total_.upper -= std::exchange(state.bounds.upper, cost) - cost;
  state.model = std::move(model);
}

void WishParts::raise(std::size_t part, Cost lower) {
  const std::lock_guard lock(mutex_);
  CostBounds& bounds = states_[part].bounds;
  // The search for cores rules out the models that are no better than the best, so its lower bound
  // may exceed the optimum.
  lower = std::clamp(lower, bounds.lower, std::max(bounds.lower, bounds.upper));
  total_.lower += lower - std::exchange(bounds.lower, lower);
}

CostBounds WishParts::bounds() const {
  const std::lock_guard lock(mutex_);
  return total_;
}

Witness WishParts::witness() const {
  const std::lock_guard lock(mutex_);
  Witness whole;
  for (std::size_t at = 0; at < states_.size(); ++at)
    whole.append(
        Parts::restore(parts_.all()[at], witness_of(states_[at].instance, states_[at].model)));
  return whole;
}

}  // namespace po::best
