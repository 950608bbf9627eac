#include "frontend/differences/atoms.hpp"

#include "support/unicode.hpp"

namespace po::differences {
namespace {

Symbol end_of(Choice choice) { return choice == kNone ? Constraint::kOrigin : choice / 2; }

bool is_mixed(const Constraint& constraint, Symbol upper, Symbol lower) {
  return std::max(upper, lower) != Constraint::kOrigin &&
         constraint.is_real(upper) != constraint.is_real(lower);
}

/// It is an order atom wherever one says the same, as for `x - y >= 1` between integers, so that
/// such a problem stays one without offsets.
Expression compare_difference(Constraint& constraint, Operator op, Symbol upper, Symbol lower,
                              Rational offset, std::uint32_t place) {
  const bool is_bound = upper == Constraint::kOrigin || lower == Constraint::kOrigin;
  if (!is_bound && offset.numerator == 0) return constraint.leaf(op, upper, lower);
  if (op == Operator::kEqual) {
    return constraint.combine(
        Operator::kAnd,
        std::array{
            compare_difference(constraint, Operator::kAtLeast, upper, lower, offset, place),
            compare_difference(constraint, Operator::kAtLeast, lower, upper, -offset, place)});
  }
  const bool strict = op == Operator::kGreater;
  if (!is_bound && !constraint.is_real(upper)) {
    const std::int64_t gap = floor_of(offset) + (strict || offset.denominator > 1 ? 1 : 0);
    if (gap == 0 || gap == 1)
      return constraint.leaf(gap == 1 ? Operator::kGreater : Operator::kAtLeast, upper, lower);
  }
  return constraint.difference({upper, lower, offset, strict, place});
}

/// In the IR, the symbol for zero has one more factor, which balances the others.
void check_size(const Constraint::Sum& sum, Site term) {
  WideInteger size = 0;
  WideInteger balance = 0;
  for (const std::int64_t weight : sum.weights) size += std::abs(weight);
  for (const auto& [symbol, factor] : sum.terms) {
    size += std::abs(factor);
    balance += factor;
  }
  if (size + std::max(balance, -balance) <= kHeaviestSum && std::abs(sum.least) < kHeaviestSum - 1)
    return;
  throw Refusal{term.text(),
                "the numbers in " + cited(term.text()) +
                    " are too large for a sum: its weights and factors may add up to 2^60, and its "
                    "constant must be below 2^61",
                true};
}

}  // namespace

Expression Atoms::sign_test(Operator op, TermValue value, Site term) {
  if (value.is_numeral()) {
    const std::int64_t sign = value.offset.numerator;
    return gates_.truth(sign == 0 ? op != Operator::kGreater : sign > 0 && op != Operator::kEqual);
  }
  if (value.form != kNone) value = linear_.scaled(value, reciprocal(factor_of(value, term)), term);
  return relate(op, end_of(value.plus), end_of(value.minus), -value.offset, term);
}

bool Atoms::is_difference(const TermValue& value) const {
  if (value.form == kNone) return true;
  const std::span<const Summand> summands = linear_.summands(value);
  return summands.size() == 1 ||
         (summands.size() == 2 && summands[0].coefficient == -summands[1].coefficient);
}

Rational Atoms::factor_of(const TermValue& value, Site term) {
  if (value.form == kNone) return {1};
  // CompactLifter and Values catch this refusal, and make a sum instead if the term is over Int.
  if (!is_difference(value)) refuse_real_sum(term);
  const Rational first = linear_.summands(value).front().coefficient;
  return std::max(first, -first);
}

Expression Atoms::sum_test(Operator op, std::span<const Weighted> conditions,
                           const TermValue& value, Site term) {
  if (conditions.empty() && is_difference(value)) return sign_test(op, value, term);
  std::int64_t unit = 1;
  for (const Weighted& each : conditions) unit = common_denominator(unit, each.weight.denominator);
  linear_.for_each_summand(value, [&](const Summand& summand) {
    if (constraint_.is_real(summand.choice / 2)) refuse_real_sum(term);
    unit = common_denominator(unit, summand.coefficient.denominator);
  });
  const auto whole = [&](Rational number) {
    return within_reach(unit == 0 ? std::nullopt : exact_product(number, {unit}), term);
  };

  Constraint::Sum sum{{}, {}, 0, locate(term)};
  std::vector<Expression> operands;
  for (const auto& [condition, weight] : conditions) {
    if (weight.numerator == 0) continue;
    operands.push_back(condition);
    sum.weights.push_back(whole(weight).numerator);
  }
  linear_.for_each_summand(value, [&](const Summand& summand) {
    sum.terms.push_back({summand.choice / 2, whole(summand.coefficient).numerator});
  });
  const Rational offset = whole(value.offset);
  sum.least = op == Operator::kGreater ? floor_of(-offset) + 1 : -floor_of(offset);
  check_size(sum, term);
  if (!sum.terms.empty()) keep_sorts_apart(term);
  if (op != Operator::kEqual) return constraint_.sum(std::move(sum), operands);

  const Expression at_least = constraint_.sum(sum, operands);
  for (std::int64_t& weight : sum.weights) weight = -weight;
  for (Constraint::Sum::Term& each : sum.terms) each.factor = -each.factor;
  sum.least = -floor_of(-offset);
  return gates_.both(at_least, constraint_.sum(std::move(sum), operands));
}

Preferences::Term Atoms::objective(const TermValue& value, Site term) {
  const Rational factor = factor_of(value, term);
  TermValue ends = value;
  ends.offset = {};
  ends = linear_.scaled(ends, reciprocal(factor), term);
  const Preferences::Term objective{end_of(ends.plus), end_of(ends.minus), factor, value.offset};
  if (is_mixed(constraint_, objective.upper, objective.lower))
    term.refuse(cited(term.text()) + " is the difference of an Int and a Real");
  if (!objective.is_constant()) keep_sorts_apart(term);
  return objective;
}

void Atoms::keep_sorts_apart(Site term) const {
  if (first_mixed_ == kNone) return;
  const Names& names = constraint_.vocabulary.symbols;
  term.refuse(cited(term.text()) +
              " has an offset, so an Int may not be compared with a Real, as " +
              cited(names[constraint_[first_mixed_].first]) + " and " +
              cited(names[constraint_[first_mixed_].second]) + " are");
}

// In a plain order an Int may meet a Real, as ranks serve for both. With distances it would be
// mixed-integer arithmetic.
Expression Atoms::relate(Operator op, Symbol upper, Symbol lower, Rational offset, Site term) {
  const bool mixes = is_mixed(constraint_, upper, lower);
  if (mixes && (offset.numerator != 0 || !constraint_.differences.empty())) {
    term.refuse(cited(term.text()) +
                " compares an Int with a Real, which only a problem without offsets may do");
  }
  const Expression result = compare_difference(constraint_, op, upper, lower, offset, locate(term));
  if (mixes) first_mixed_ = std::min(first_mixed_, result);
  if (!constraint_.differences.empty()) keep_sorts_apart(term);
  return result;
}

std::uint32_t Atoms::locate(Site term) {
  const std::uintptr_t offset = reinterpret_cast<std::uintptr_t>(term.text().data()) -
                                reinterpret_cast<std::uintptr_t>(source_.data());
  if (offset < source_.size()) place_ = static_cast<std::uint32_t>(offset);
  return place_;
}

}  // namespace po::differences
