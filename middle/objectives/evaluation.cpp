#include <algorithm>

#include "middle/graph/longest_paths.hpp"
#include "middle/numbers/ranges.hpp"
#include "middle/objectives/objectives.hpp"

namespace po {

Cost cost_of(const Objective& objective, const Valuation& model) {
  if (const Distance& distance = objective.distance; objective.is_distance()) {
    return std::max(distance.bottom(), distance.level_of(model.heights[distance.upper] -
                                                         model.heights[distance.lower]));
  }
  Cost cost = 0;
  for (const auto& [selector, weight] : objective.wishes)
    cost += model.booleans[selector] ? 0 : weight;
  return cost;
}

std::vector<bool> evaluate(const Instance& instance, const Valuation& model) {
  const Formula& formula = instance.formula();
  std::vector<Range> values;
  for (const Value value : model.numbers) values.push_back({value, value});
  const Ranges numbers(instance, values);

  std::vector<bool> holds(formula.node_count());
  holds[kTrue] = true;
  const auto is_true = [&](Node node) -> bool { return holds[node]; };
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    if (formula.is_atom(node)) {
      holds[node] = formula.as_atom(node).holds(model.heights);
    } else if (formula.is_literal(node)) {
      const Literal literal = formula.as_literal(node);
      holds[node] = model.booleans[literal.variable] == literal.positive;
    } else if (formula.is_comparison(node)) {
      holds[node] = numbers.decide(formula.as_comparison(node)).value_or(false);
    } else if (formula.is_weighted(node)) {
      holds[node] = weighted_gate_holds(formula, node, model.heights, holds);
    } else {
      holds[node] = formula.kind(node) == Kind::kAnd
                        ? std::ranges::all_of(formula.operands(node), is_true)
                        : std::ranges::any_of(formula.operands(node), is_true);
    }
  }
  return holds;
}

Witness witness_of(const Instance& instance, const Valuation& model) {
  const Formula& formula = instance.formula();
  Witness witness;
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    if (formula.is_atom(node) && formula.as_atom(node).holds(model.heights))
      witness.atoms.push_back(formula.as_atom(node));
    if (formula.is_weighted(node)) pin(formula.symbols_of(node), model.heights, witness.atoms);
    if (!formula.is_literal(node)) continue;
    const Boolean variable = formula.as_literal(node).variable;
    witness.literals.push_back({variable, model.booleans[variable]});
  }
  for (Unknown unknown = 0; unknown < model.numbers.size(); ++unknown)
    witness.values.push_back({unknown, model.numbers[unknown]});
  return witness;
}

std::vector<Boolean> selectors_of_conjuncts(const Instance& instance) {
  const Formula& formula = instance.formula();
  const std::vector<bool> is_selector = instance.selector_flags();
  std::vector<Boolean> selectors(instance.conjuncts().size(), kNone);
  for (std::size_t at = 0; at < selectors.size() && !is_selector.empty(); ++at) {
    for (const Node operand : formula.operands(instance.conjuncts()[at])) {
      if (formula.is_literal(operand) && is_selector[formula.as_literal(operand).variable])
        selectors[at] = formula.as_literal(operand).variable;
    }
  }
  return selectors;
}

std::vector<Wish> open_wishes(const Instance& instance) {
  std::vector<Wish> open;
  for (const Objective& objective : instance.objectives()) {
    std::ranges::copy_if(objective.wishes, std::back_inserter(open), [&](const Wish& wish) {
      return wish.weight > 0 && instance.formula().find({wish.selector, false}) != kNone;
    });
  }
  return open;
}

void grant_wishes(const Instance& instance, Valuation& model) {
  const std::vector<Boolean> selectors = selectors_of_conjuncts(instance);
  // evaluate() takes a comparison of very large numbers to be false, so with numbers a wish that
  // the solver has granted stays granted.
  std::vector<bool> was_granted(selectors.size());
  for (std::size_t at = 0; at < selectors.size() && instance.has_numbers(); ++at)
    was_granted[at] = selectors[at] != kNone && model.booleans[selectors[at]];
  for (const Objective& objective : instance.objectives()) {
    for (const Wish& wish : objective.wishes) model.booleans[wish.selector] = true;
  }
  const std::vector<bool> holds = evaluate(instance, model);
  const Formula& formula = instance.formula();
  for (std::size_t at = 0; at < selectors.size(); ++at) {
    const Node conjunct = instance.conjuncts()[at];
    if (holds[conjunct] || was_granted[at]) continue;
    if (selectors[at] != kNone) model.booleans[selectors[at]] = false;
    // What is left of a wish that cannot be met.
    if (formula.is_literal(conjunct) && !formula.as_literal(conjunct).positive)
      model.booleans[formula.as_literal(conjunct).variable] = false;
  }
}

Witness all_granted(std::span<const Wish> wishes) {
  Witness witness;
  for (const Wish& wish : wishes) witness.literals.push_back({wish.selector, true});
  return witness;
}

Cost least_level(const Instance& instance, const Distance& distance, const Deadline& deadline) {
  const std::vector<Atom> facts = instance.facts();
  std::vector<Gap> heights(instance.symbol_count(), kUnreached);
  heights[distance.lower] = 0;
  const bool has_path = LongestPaths(instance.symbol_count(), facts).raise(heights, deadline) &&
                        heights[distance.upper] != kUnreached;
  return std::max(distance.bottom(),
                  has_path ? distance.level_of(heights[distance.upper]) : INT64_MIN);
}

}  // namespace po
