#include <algorithm>

#include "api/builder_data.hpp"
#include "api/call.hpp"

namespace potools {

Builder::Builder() : data_(std::make_unique<Data>()) {}
Builder::Builder(Builder&& other) noexcept = default;
Builder& Builder::operator=(Builder&& other) noexcept = default;
Builder::~Builder() = default;

Formula Builder::greater(std::string_view upper, std::string_view lower) {
  return data_->compare(Operator::kGreater, upper, lower);
}
Formula Builder::at_least(std::string_view upper, std::string_view lower) {
  return data_->compare(Operator::kAtLeast, upper, lower);
}
Formula Builder::equal(std::string_view left, std::string_view right) {
  return data_->compare(Operator::kEqual, left, right);
}
Formula Builder::distinct(const std::vector<std::string>& symbols) {
  std::vector<po::Symbol> members(symbols.size());
  std::ranges::transform(symbols, members.begin(),
                         [&](const std::string& name) { return data_->symbol(name); });
  return {data_->serial, data_->constraint.distinct(members)};
}

void Builder::declare_real(std::string_view symbol) {
  po::Constraint& constraint = data_->constraint;
  const po::Symbol known = constraint.vocabulary.symbols.find(symbol);
  if (known != po::kNone && !constraint.is_real(known))
    throw Error("this symbol has been used as an integer");
  constraint.set_real(data_->symbol(symbol), true);
}
Formula Builder::difference_at_least(std::string_view upper, std::string_view lower,
                                     Fraction offset) {
  const po::Symbol first = data_->symbol(upper);
  return data_->difference(first, data_->symbol(lower), offset, false);
}
Formula Builder::difference_above(std::string_view upper, std::string_view lower, Fraction offset) {
  const po::Symbol first = data_->symbol(upper);
  return data_->difference(first, data_->symbol(lower), offset, true);
}
Formula Builder::not_below(std::string_view symbol, Fraction bound) {
  return data_->difference(data_->symbol(symbol), po::Constraint::kOrigin, bound, false);
}
Formula Builder::not_above(std::string_view symbol, Fraction bound) {
  return negation(data_->difference(data_->symbol(symbol), po::Constraint::kOrigin, bound, true));
}

Formula Builder::boolean(std::string_view name) {
  po::Constraint& constraint = data_->constraint;
  return {data_->serial,
          constraint.leaf(Operator::kBoolean, constraint.vocabulary.booleans.intern(name))};
}

Formula Builder::negation(Formula operand) { return data_->combine(Operator::kNot, {operand}); }
Formula Builder::all_of(const std::vector<Formula>& operands) {
  return data_->combine(Operator::kAnd, operands);
}
Formula Builder::any_of(const std::vector<Formula>& operands) {
  return data_->combine(Operator::kOr, operands);
}
Formula Builder::implies(Formula condition, Formula consequence) {
  return any_of({negation(condition), consequence});
}
Formula Builder::iff(Formula left, Formula right) {
  return data_->combine(Operator::kIff, {left, right});
}

Number Builder::number(std::string_view name, std::uint64_t least,
                       std::optional<std::uint64_t> most) {
  if (most.value_or(least) > po::kLargestValue) throw Error("a bound of this number is too large");
  if (most.value_or(least) < least) throw Error("the range of this number is empty");
  po::Constraint& constraint = data_->constraint;
  const po::Range range{least, most.value_or(po::kUnbounded)};
  const po::Unknown unknown = constraint.vocabulary.unknowns.intern(name);
  if (unknown == constraint.ranges.size()) constraint.ranges.push_back(range);
  if (constraint.ranges[unknown] != range) throw Error("this number already has another range");
  return {data_->serial, constraint.quantity({po::Operation::kUnknown, unknown})};
}
Number Builder::constant(std::uint64_t value) {
  if (value > po::kLargestValue) throw Error("this constant is too large");
  return {data_->serial, data_->constraint.quantity({po::Operation::kNumeral, 0, 0, value})};
}

Number Builder::sum(Number left, Number right) {
  return data_->apply(po::Operation::kSum, left, right);
}
Number Builder::product(Number left, Number right) {
  return data_->apply(po::Operation::kProduct, left, right);
}
Number Builder::maximum(Number left, Number right) {
  return data_->apply(po::Operation::kMax, left, right);
}
Number Builder::minimum(Number left, Number right) {
  return data_->apply(po::Operation::kMin, left, right);
}

Formula Builder::exceeds(Number left, Number right) {
  return {data_->serial,
          data_->constraint.leaf(Operator::kExceeds, data_->open(left), data_->open(right))};
}
Formula Builder::reaches(Number left, Number right) {
  return {data_->serial,
          data_->constraint.leaf(Operator::kReaches, data_->open(left), data_->open(right))};
}
Formula Builder::same_value(Number left, Number right) {
  return {data_->serial, data_->constraint.same_value(data_->open(left), data_->open(right))};
}

std::size_t Builder::require(Formula statement) {
  data_->constraint.statements.push_back({data_->open(statement), {}});
  return data_->constraint.statements.size();
}

std::size_t Builder::wish(Formula statement, Fraction weight, std::string_view group) {
  if (weight.denominator <= 0) throw Error("the denominator of a weight must be positive");
  if (weight.numerator < 0) throw Error("a weight cannot be negative");
  po::Preferences& preferences = data_->constraint.preferences;
  with_public_errors([&] {
    preferences.add_wish(
        {data_->open(statement), po::Rational::of(weight.numerator, weight.denominator)}, group);
  });
  return preferences.wishes().size();
}
void Builder::minimise(std::string_view symbol) {
  data_->optimise(Aim::kMinimise, symbol, std::nullopt);
}
void Builder::maximise(std::string_view symbol) {
  data_->optimise(Aim::kMaximise, symbol, std::nullopt);
}
void Builder::minimise(std::string_view upper, std::string_view lower) {
  data_->optimise(Aim::kMinimise, upper, lower);
}
void Builder::maximise(std::string_view upper, std::string_view lower) {
  data_->optimise(Aim::kMaximise, upper, lower);
}

Problem Builder::build() const { return Internals::wrap({{}, data_->constraint, {}}); }

}  // namespace potools
