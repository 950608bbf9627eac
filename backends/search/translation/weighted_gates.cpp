#include "backends/search/translation/weighted_gates.hpp"

#include <algorithm>
#include <numeric>

#include "support/division.hpp"

namespace po::search {
namespace {

using Linear = Constraints::Linear;

/// Different nodes may have one variable, and a propagator needs each only once.
void merge_conditions(Linear& sum) {
  std::ranges::sort(sum.conditions, {}, &Linear::Condition::literal);
  std::vector<Linear::Condition> merged;
  for (const auto& [literal, weight] : sum.conditions) {
    if (merged.empty() || variable_of(merged.back().literal) != variable_of(literal))
      merged.push_back({literal, 0});
    Linear::Condition& last = merged.back();
    if (last.literal != literal) sum.least -= std::min(last.weight, weight);
    last.weight += last.literal == literal ? weight : -weight;
    if (last.weight < 0) last = {literal, -last.weight};
  }
  std::erase_if(merged, [](const Linear::Condition& each) { return each.weight == 0; });
  std::ranges::stable_sort(merged, std::greater(), &Linear::Condition::weight);
  sum.conditions = std::move(merged);
}

/// All values are whole, so the constant may be rounded up.
void divide(Linear& sum) {
  Gap divisor = 0;
  for (const auto& [literal, weight] : sum.conditions) divisor = std::gcd(divisor, weight);
  for (const auto& [symbol, factor] : sum.terms) divisor = std::gcd(divisor, factor);
  if (divisor < 2) return;
  for (auto& [literal, weight] : sum.conditions) weight /= divisor;
  for (auto& [symbol, factor] : sum.terms) factor /= divisor;
  sum.least = divide_rounding_up(sum.least, divisor);
}

void add_sum(const Target& target, Sum source, Lit guard, std::span<const Lit> operands) {
  Linear sum{guard, {}, std::move(source.terms), source.least};
  for (std::size_t at = 0; at < operands.size(); ++at)
    sum.conditions.push_back({operands[at], source.conditions[at].weight});
  merge_conditions(sum);
  divide(sum);
  target.constraints.sums.push_back(std::move(sum));
}

void add_resource(const Target& target, const Capacity& source, Lit guard,
                  std::span<const Lit> operands) {
  Constraints::Resource resource{guard, {}, source.limit};
  auto operand = operands.begin();
  for (const auto& [start, delay, duration, demand, absence] : source.tasks) {
    const Lit presence = absence == kFalse ? kAlways : negated(*operand++);
    if (demand > source.limit) {
      target.cdcl.add_clause({negated(guard), negated(presence)});
    } else {
      resource.tasks.push_back({start, delay, duration, demand, presence});
    }
  }
  std::ranges::stable_sort(resource.tasks, std::greater(), &Constraints::Resource::Task::demand);
  if (!resource.tasks.empty()) target.constraints.resources.push_back(std::move(resource));
}

}  // namespace

Lit add_weighted_gate(const Target& target, Node gate, std::span<const Lit> operands) {
  const Lit guard = positive(target.cdcl.add_variable());
  target.cdcl.freeze(variable_of(guard));
  target.cdcl.make_passive(guard);
  for (const Lit operand : operands) {
    if (variable_of(operand) == variable_of(kAlways)) continue;
    target.cdcl.freeze(variable_of(operand));
    target.cdcl.make_decision(variable_of(operand));
  }
  if (target.formula.is_sum(gate)) {
    add_sum(target, target.formula.as_sum(gate), guard, operands);
  } else {
    add_resource(target, target.formula.as_capacity(gate), guard, operands);
  }
  Constraints& constraints = target.constraints;
  for (const Symbol symbol : target.formula.symbols_of(gate)) {
    constraints.symbols = std::max(constraints.symbols, symbol + 1);
    constraints.weighs_symbols = constraints.allows_bounds = true;
  }
  constraints.is_stale = true;
  return guard;
}

}  // namespace po::search
