#pragma once

#include <algorithm>
#include <vector>

#include "driver/check/load_profile.hpp"
#include "frontend/constraint.hpp"
#include "orders/precedence.hpp"

namespace po {

/// Kleene's three values, which negate by sign and combine by minimum and maximum.
using Truth = int;
inline constexpr Truth kNo = -1;
inline constexpr Truth kOpen = 0;
inline constexpr Truth kYes = 1;

constexpr Truth truth_of(bool value) { return value ? kYes : kNo; }

/// Exact for all arguments, which need not be in lowest terms.
bool satisfies(const Constraint::Difference& difference, Rational upper, Rational lower);

/// Only neighbours in the model need to be compared.
template <class Valuation>
Truth are_distinct(std::span<const Symbol> written, Valuation& model) {
  std::vector<Symbol> members(written.begin(), written.end());
  std::ranges::sort(members, {}, [&](Symbol member) { return model.height(member); });
  Truth truth = kYes;
  for (std::size_t at = 1; at < members.size(); ++at) {
    if (members[at] == members[at - 1]) return kNo;
    const Standing standing = model.standing(members[at], members[at - 1]);
    if (standing == Standing::kTied) return kNo;
    if (standing != Standing::kAbove) truth = kOpen;
  }
  return truth;
}

/// The reader keeps the factors so small that nothing here can overflow.
template <class Valuation>
Truth reaches_least(const Constraint::Sum& sum, std::span<const Constraint::Expression> operands,
                    Valuation& model) {
  WideInteger least = 0;
  for (const auto& [symbol, factor] : sum.terms)
    least += WideInteger{factor} * model.value(symbol).numerator;
  WideInteger most = least;
  for (std::size_t at = 0; at < operands.size(); ++at) {
    const Truth truth = model.operand(operands[at]);
    const std::int64_t weight = sum.weights[at];
    if (truth == kYes || (truth == kOpen && weight < 0)) least += weight;
    if (truth == kYes || (truth == kOpen && weight > 0)) most += weight;
  }
  return least >= sum.least ? kYes : most < sum.least ? kNo : kOpen;
}

template <class Valuation>
Truth fits_capacity(const Constraint::Capacity& capacity,
                    std::span<const Constraint::Expression> presences, Valuation& model) {
  LoadProfile<WideInteger> profile;
  for (std::size_t at = 0; at < presences.size(); ++at) {
    const Truth is_present = model.operand(presences[at]);
    if (is_present == kOpen) return kOpen;
    const auto& [start, delay, duration, demand] = capacity.tasks[at];
    const WideInteger base = start == Constraint::kOrigin ? 0 : model.value(start).numerator;
    if (is_present == kYes) profile.add(base + delay, duration, demand);
  }
  return truth_of(profile.stays_within(capacity.limit));
}

/// What the operator of `expression` means. `model` gives the truth of an `operand` or a `boolean`,
/// the `height` and `value` of a symbol, the `standing` of two, and whether one quantity `exceeds`
/// another.
template <class Valuation>
Truth meaning(const Constraint& constraint, Constraint::Expression expression, Valuation& model) {
  using Operator = Constraint::Operator;
  const auto [op, first, second] = constraint[expression];
  const std::span<const Constraint::Expression> operands = constraint.operands(expression);
  const auto least = [&](Truth sign) {
    Truth result = kYes;
    for (std::size_t at = 0; at < operands.size() && result != kNo; ++at)
      result = std::min(result, sign * model.operand(operands[at]));
    return result;
  };
  switch (op) {
    case Operator::kConstant: return truth_of(first != 0);
    case Operator::kBoolean: return truth_of(model.boolean(first));
    case Operator::kExceeds: return truth_of(model.exceeds(first, second));
    case Operator::kReaches: return truth_of(!model.exceeds(second, first));
    case Operator::kDifference: {
      const Constraint::Difference& difference = constraint.differences[first];
      const auto value = [&](Symbol end) {
        return end == Constraint::kOrigin ? Rational() : model.value(end);
      };
      return truth_of(satisfies(difference, value(difference.upper), value(difference.lower)));
    }
    case Operator::kDistinct: return are_distinct(constraint.members(expression), model);
    case Operator::kNot: return -model.operand(operands[0]);
    case Operator::kIff: return model.operand(operands[0]) * model.operand(operands[1]);
    case Operator::kAnd: return least(kYes);
    case Operator::kOr: return -least(kNo);
    case Operator::kSum: return reaches_least(constraint.sum_of(expression), operands, model);
    case Operator::kCapacity:
      return fits_capacity(constraint.capacity_of(expression), operands, model);
    default: break;
  }
  switch (first == second ? Standing::kTied : model.standing(first, second)) {
    case Standing::kAbove: return truth_of(op != Operator::kEqual);
    case Standing::kTied: return truth_of(op != Operator::kGreater);
    case Standing::kBelow: return kNo;
    case Standing::kUnrelated: break;
  }
  return kOpen;
}

}  // namespace po
