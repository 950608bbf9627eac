#include "driver/check/checker.hpp"

#include <algorithm>
#include <unordered_map>

#include "driver/orders/families.hpp"
#include "support/big_integer.hpp"
#include "support/stack.hpp"

namespace po {
namespace {

/// Kleene's three values, which negate by sign and combine by minimum and maximum.
using Truth = int;
constexpr Truth kNo = -1;
constexpr Truth kOpen = 0;
constexpr Truth kYes = 1;

class Evaluator {
 public:
  Evaluator(const Constraint& constraint, const Model& model, const Precedence& precedence,
            const Deadline& deadline)
      : constraint_(constraint), model_(model), precedence_(precedence), deadline_(deadline) {}

  Truth value(Constraint::Expression expression) {
    deadline_.poll();
    ++computed_;
    if (constraint_.operands(expression).empty()) return compute(expression);
    if (const std::uint32_t known = known_.find(expression, 0); known != kNone) {
      return static_cast<Truth>(known) - 1;
    }
    const std::size_t before = computed_;
    const Truth truth = with_stack([&] { return compute(expression); });
    // What is this cheap is sooner computed again than stored.
    if (computed_ - before > kCheap)
      known_.set(expression, 0, static_cast<std::uint32_t>(truth + 1));
    return truth;
  }

 private:
  using Operator = Constraint::Operator;

  static constexpr std::size_t kCheap = 8;

  static Truth truth_of(bool value) { return value ? kYes : kNo; }

  Truth compute(Constraint::Expression expression) {
    const auto [op, first, second] = constraint_[expression];
    const std::span<const Constraint::Expression> operands = constraint_.operands(expression);
    switch (op) {
      case Operator::kConstant: return truth_of(first != 0);
      case Operator::kBoolean: return truth_of(model_.booleans[first]);
      case Operator::kExceeds: return truth_of(quantity(first) > quantity(second));
      case Operator::kReaches: return truth_of(quantity(first) >= quantity(second));
      case Operator::kNot: return -value(operands[0]);
      case Operator::kIff: return value(operands[0]) * value(operands[1]);
      case Operator::kAnd: return least(operands, kYes);
      case Operator::kOr: return -least(operands, kNo);
      default: return compare(op, first, second);
    }
  }

  const BigInteger& quantity(std::uint32_t id) {
    deadline_.poll();
    if (const auto known = quantities_.find(id); known != quantities_.end()) return known->second;
    const Constraint::Quantity& entry = constraint_.quantities[id];
    if (entry.operation == Operation::kNumeral) return quantities_[id] = entry.numeral;
    if (entry.operation == Operation::kUnknown)
      return quantities_[id] = model_.numbers[entry.first];
    const BigInteger& a = *with_stack([&] { return &quantity(entry.first); });
    const BigInteger& b = *with_stack([&] { return &quantity(entry.second); });
    switch (entry.operation) {
      case Operation::kSum: return quantities_[id] = a + b;
      case Operation::kProduct: return quantities_[id] = within_limit(a * b);
      case Operation::kMax: return quantities_[id] = std::max(a, b);
      default: return quantities_[id] = std::min(a, b);
    }
  }

  Truth least(std::span<const Constraint::Expression> operands, Truth sign) {
    Truth result = kYes;
    for (std::size_t at = 0; at < operands.size() && result != kNo; ++at) {
      result = std::min(result, sign * value(operands[at]));
    }
    return result;
  }

  [[nodiscard]] Truth compare(Operator op, Symbol f, Symbol g) const {
    switch (f == g ? Standing::kTied : precedence_(f, g)) {
      case Standing::kAbove: return truth_of(op != Operator::kEqual);
      case Standing::kTied: return truth_of(op != Operator::kGreater);
      case Standing::kBelow: return kNo;
      case Standing::kUnrelated: break;
    }
    return kOpen;
  }

  const Constraint& constraint_;
  const Model& model_;
  const Precedence& precedence_;
  const Deadline& deadline_;
  PairMap known_;
  std::size_t computed_ = 0;
  std::unordered_map<std::uint32_t, BigInteger> quantities_;
};

bool has_repeats(std::vector<std::uint32_t> numbers) {
  std::sort(numbers.begin(), numbers.end());
  return std::adjacent_find(numbers.begin(), numbers.end()) != numbers.end();
}

bool is_allowed(const Status& status, std::uint32_t arity, Order order) {
  const std::vector<std::uint32_t>& positions = status.positions;
  const bool in_range =
      std::ranges::all_of(positions, [&](std::uint32_t at) { return at < arity; });
  return in_range && !has_repeats(positions) &&
         (status.multiset ? order.multiset() : order.lexicographic()) &&
         (order.permutes() || std::ranges::is_sorted(positions)) &&
         (order.filter == Filter::kArguments || positions.size() == arity) &&
         (!status.collapses || (order.collapses() && positions.size() == 1));
}

}  // namespace

bool items_hold(const Problem& problem, std::span<const std::uint32_t> items, Order order,
                const Model& model, const Precedence& precedence, const Deadline& deadline) {
  if (const System* system = problem.system()) {
    const auto comparer =
        family_of(order).methods.realise({system->terms, model, precedence, deadline});
    return std::ranges::all_of(items, [&](std::uint32_t item) {
      const Rule& rule = system->rules[item];
      return rule.weak ? comparer->decreases_weakly(rule) : comparer->decreases_strictly(rule);
    });
  }
  const Constraint& constraint = *problem.constraint();
  Evaluator evaluator(constraint, model, precedence, deadline);
  return std::ranges::all_of(items, [&](std::uint32_t item) {
    return evaluator.value(constraint.statements[item].expression) == kYes;
  });
}

bool expressions_hold(const Constraint& constraint,
                      std::span<const Constraint::Expression> expressions, const Model& model,
                      const Deadline& deadline) {
  const Precedence precedence = total_precedence(model.ranks);
  Evaluator evaluator(constraint, model, precedence, deadline);
  return std::ranges::all_of(expressions, [&](auto each) { return evaluator.value(each) == kYes; });
}

void check_ties(Order order, const Model& model) {
  if (!order.quasi && has_repeats(model.ranks))
    throw InternalError("a strict precedence has a tie");
}

void check_precedence_and_statuses(Order order, std::span<const std::uint32_t> arities,
                                   const Model& model) {
  check_ties(order, model);
  for (Symbol symbol = 0; symbol < arities.size(); ++symbol) {
    if (!is_allowed(model.statuses[symbol], arities[symbol], order)) {
      throw InternalError("a symbol has a status that the order does not allow");
    }
  }
}

void check_model(const Problem& problem, Order order, const Model& model,
                 const Deadline& deadline) {
  if (const System* system = problem.system()) {
    family_of(order).methods.check(order, system->arities, model);
  } else if (!std::ranges::equal(
                 model.numbers, problem.constraint()->ranges, [&](Value value, Range range) {
                   return range.least <= value && value <= std::min(range.most, order.largest());
                 })) {
    throw InternalError("a number is out of its range");
  }
  if (!items_hold(problem, ids_below(problem.item_count()), order, model,
                  total_precedence(model.ranks), deadline)) {
    throw InternalError("the checker rejected the model");
  }
}

}  // namespace po
