// The gates of a Formula that weigh their operands: sums and capacities.

#include <algorithm>
#include <cstdlib>

#include "middle/ir/formula.hpp"
#include "support/division.hpp"
#include "support/error.hpp"
#include "support/rational.hpp"

namespace po {
namespace {

/// Sorts by `key`, and adds up the `amount` of equals.
template <class Item, class Key>
void combine_equals(std::vector<Item>& items, Key Item::*key, Gap Item::*amount) {
  std::ranges::sort(items, {}, key);
  std::size_t kept = 0;
  for (const Item& item : items) {
    if (kept > 0 && items[kept - 1].*key == item.*key) {
      items[kept - 1].*amount += item.*amount;
    } else {
      items[kept++] = item;
    }
  }
  items.resize(kept);
  std::erase_if(items, [&](const Item& item) { return item.*amount == 0; });
}

void check_size(const Sum& sum) {
  WideInteger size = 0;
  WideInteger balance = 0;
  for (const auto& [node, weight] : sum.conditions) size += weight;
  for (const auto& [symbol, factor] : sum.terms) {
    size += std::abs(factor);
    balance += factor;
  }
  if (balance != 0) throw InternalError("the factors of a sum do not add up to 0");
  if (size > kHeaviestSum || std::abs(sum.least) > 2 * kHeaviestSum)
    throw LimitError("the numbers of a sum add up to more than the limit of 2^61");
}

void collect_terms(const Arithmetic& numbers, Number number, Gap sign,
                   std::vector<Sum::Term>& terms) {
  if (number == kZero) return;
  auto [one, other] = numbers.operands(number);
  if (numbers.is_height(number)) {
    terms.push_back({numbers.as_height(number), sign});
  } else if (numbers.operation(number) == Operation::kSum) {
    collect_terms(numbers, one, sign, terms);
    collect_terms(numbers, other, sign, terms);
  } else {
    if (numbers.is_height(one)) std::swap(one, other);
    terms.push_back({numbers.as_height(other), sign * static_cast<Gap>(numbers.as_numeral(one))});
  }
}

}  // namespace

Node Formula::sum(Sum sum) {
  check_size(sum);
  combine_equals(sum.terms, &Sum::Term::symbol, &Sum::Term::factor);
  if (sum.terms.empty()) return append_sum(std::move(sum.conditions), {kZero, kZero, sum.least});
  // Another thread may be reading a copy of this formula.
  if (numbers_.use_count() > 1) numbers_ = std::make_shared<Arithmetic>(*numbers_);
  Arithmetic& arithmetic = numbers();
  std::array<std::vector<Number>, 2> sides;
  for (const auto& [symbol, factor] : sum.terms) {
    const Number size = arithmetic.numeral(static_cast<Value>(std::abs(factor)));
    sides[factor > 0 ? 0 : 1].push_back(arithmetic.product(size, arithmetic.height(symbol)));
  }
  const Number left = arithmetic.apply(Operation::kSum, sides[0]);
  return append_sum(std::move(sum.conditions),
                    {left, arithmetic.apply(Operation::kSum, sides[1]), sum.least});
}

Node Formula::append_sum(std::vector<Sum::Condition> conditions, Sides sides) {
  combine_equals(conditions, &Sum::Condition::node, &Sum::Condition::weight);
  Gap open = 0;
  for (const auto& [node, weight] : conditions) {
    if (node == kTrue) sides.least -= weight;
    if (node >= kFirstNode) open += weight;
  }
  std::erase_if(conditions, [](const Sum::Condition& each) { return each.node < kFirstNode; });
  if (sides.left == kZero && (sides.least <= 0 || sides.least > open))
    return constant(sides.least <= 0);
  if (conditions.empty()) {
    if (const std::optional<Atom> difference = as_difference(sides)) return atom(*difference);
  }

  std::vector<Gap> weights;
  for (const auto& [node, weight] : conditions) {
    operands_.push_back(node);
    weights.push_back(weight);
  }
  if (sides.left != kZero) note_distances();
  sums_.push_back({node_count(), sides, std::move(weights)});
  return append(Entry{Kind::kSum, size32(operands_) - size32(conditions), size32(conditions)});
}

std::optional<Atom> Formula::as_difference(Sides sides) const {
  const std::vector<Sum::Term> terms = terms_of(sides);
  if (terms.size() != 2) return std::nullopt;
  const Gap gap = divide_rounding_up(sides.least, terms[0].factor);
  if (std::abs(gap) > kLongestNewGap) return std::nullopt;
  return Atom{terms[0].symbol, terms[1].symbol, gap};
}

std::vector<Sum::Term> Formula::terms_of(Sides sides) const {
  std::vector<Sum::Term> terms;
  collect_terms(numbers(), sides.left, 1, terms);
  collect_terms(numbers(), sides.right, -1, terms);
  return terms;
}

Node Formula::capacity(Capacity capacity) {
  std::erase_if(capacity.tasks, [](const Capacity::Task& task) {
    return task.absence == kTrue || task.duration <= 0 || task.demand == 0;
  });
  WideInteger total = 0;
  for (const Capacity::Task& task : capacity.tasks) {
    if (task.absence == kFalse && task.demand > capacity.limit) return kFalse;
    total += task.demand;
  }
  if (total <= capacity.limit || capacity.limit < 0) return constant(capacity.limit >= 0);
  if (total > kHeaviestSum)
    throw LimitError("the demands on a capacity add up to more than the limit of 2^61");

  for (const Capacity::Task& task : capacity.tasks) {
    if (task.absence != kFalse) operands_.push_back(task.absence);
  }
  const auto optional = static_cast<std::uint32_t>(std::ranges::count_if(
      capacity.tasks, [](const Capacity::Task& task) { return task.absence != kFalse; }));
  note_distances();
  capacities_.push_back({node_count(), std::move(capacity)});
  return append(Entry{Kind::kCapacity, size32(operands_) - optional, optional});
}

const Formula::StoredSum& Formula::stored_sum(Node sum) const {
  return *std::ranges::lower_bound(sums_, sum, {}, &StoredSum::node);
}

const Capacity& Formula::as_capacity(Node capacity) const {
  return std::ranges::lower_bound(capacities_, capacity, {}, &StoredCapacity::node)->capacity;
}

Sum Formula::as_sum(Node sum) const {
  const StoredSum& stored = stored_sum(sum);
  Sum flat{{}, terms_of(stored.sides), stored.sides.least};
  for (auto weight = stored.weights.begin(); const Node operand : operands(sum))
    flat.conditions.push_back({operand, *weight++});
  return flat;
}

std::vector<Symbol> Formula::symbols_of(Node gate) const {
  std::vector<Symbol> symbols;
  if (is_sum(gate)) {
    for (const Sum::Term& term : terms_of(sides(gate))) symbols.push_back(term.symbol);
  } else if (is_capacity(gate)) {
    for (const Capacity::Task& task : as_capacity(gate).tasks) symbols.push_back(task.start);
  }
  return symbols;
}

Node Formula::copy_gate(const Formula& from, Node gate, std::span<const Node> operands,
                        const std::function<Alias(Symbol)>& rename) {
  if (!from.is_weighted(gate)) return this->gate(from.kind(gate), operands);
  if (from.is_capacity(gate)) {
    Capacity copy = from.as_capacity(gate);
    for (auto operand = operands.begin(); Capacity::Task & task : copy.tasks) {
      if (task.absence != kFalse) task.absence = *operand++;
      if (!rename) continue;
      const auto [symbol, shift] = rename(task.start);
      task.start = symbol;
      task.delay += shift;
    }
    return capacity(std::move(copy));
  }
  std::vector<Sum::Condition> conditions;
  for (auto operand = operands.begin(); const Gap weight : from.weights(gate))
    conditions.push_back({*operand++, weight});
  const Sides own = from.sides(gate);
  if (own.left == kZero || (numbers_ == from.numbers_ && !rename))
    return append_sum(std::move(conditions), own);
  std::vector<Sum::Term> terms = from.terms_of(own);
  WideInteger least = own.least;
  for (std::size_t at = 0; rename && at < terms.size(); ++at) {
    const auto [symbol, shift] = rename(terms[at].symbol);
    terms[at].symbol = symbol;
    least -= WideInteger{terms[at].factor} * shift;
  }
  // sum() rejects whatever this has cut short.
  least = std::clamp<WideInteger>(least, -INT64_MAX, INT64_MAX);
  return sum({std::move(conditions), std::move(terms), static_cast<Gap>(least)});
}

Node Formula::fold_weighted(Node gate, std::span<const Node> values) const {
  Gap certain = 0;
  Gap possible = 0;
  if (is_capacity(gate)) {
    const auto& [tasks, limit] = as_capacity(gate);
    for (const Capacity::Task& task : tasks) {
      if (values[task.absence] == kFalse && task.demand > limit) return kFalse;
      if (values[task.absence] != kTrue) possible += task.demand;
    }
    return possible <= limit ? kTrue : gate;
  }
  const StoredSum& stored = stored_sum(gate);
  if (stored.sides.left != kZero) return gate;
  for (auto weight = stored.weights.begin(); const Node operand : operands(gate)) {
    certain += values[operand] == kTrue ? *weight : 0;
    possible += values[operand] != kFalse ? *weight : 0;
    ++weight;
  }
  return certain >= stored.sides.least ? kTrue : possible < stored.sides.least ? kFalse : gate;
}

}  // namespace po
