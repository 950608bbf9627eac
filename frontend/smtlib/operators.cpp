// The built-in operators, on arguments that have their values.

#include <algorithm>

#include "frontend/smtlib/scope.hpp"
#include "support/unicode.hpp"

namespace po::smtlib {
namespace {

void expect_numbers(std::span<const TermValue> arguments, Sexpr term) {
  if (arguments.empty() || !std::ranges::all_of(arguments, &TermValue::is_number))
    term.refuse(cited(term.head()) + " needs arguments of sort Int or Real");
}

}  // namespace

std::span<const std::string_view> Scope::builtin_names() {
  static constexpr auto kNames = std::to_array<std::string_view>({"true",
                                                                  "false",
                                                                  "not",
                                                                  "and",
                                                                  "or",
                                                                  "=>",
                                                                  "xor",
                                                                  "=",
                                                                  "distinct",
                                                                  "<",
                                                                  "<=",
                                                                  ">",
                                                                  ">=",
                                                                  "ite",
                                                                  "+",
                                                                  "-",
                                                                  "*",
                                                                  "/",
                                                                  "abs",
                                                                  "to_real",
                                                                  "div",
                                                                  "mod",
                                                                  "rem",
                                                                  "to_int",
                                                                  "is_int",
                                                                  "potools.no-overlap",
                                                                  "potools.capacity",
                                                                  "implies",
                                                                  "iff",
                                                                  "let",
                                                                  "!",
                                                                  "as"});
  static_assert(kNames.size() == static_cast<std::size_t>(Builtin::kAs) + 1);
  return kNames;
}

bool Scope::is_standard_operator(std::uint32_t name) {
  return name < static_cast<std::uint32_t>(Builtin::kOver);
}

Expression Scope::gate(Operator op) {
  return operands_.size() == 1 ? operands_[0] : constraint_.combine(op, operands_);
}

TermValue Scope::connect(Builtin builtin, Arguments arguments, Sexpr term) {
  operands_.clear();
  for (const TermValue& argument : arguments) {
    if (argument.sort != kBool) term.refuse(cited(term.head()) + " needs arguments of sort Bool");
    operands_.push_back(argument.plus);
  }
  if (builtin == Builtin::kAnd) return {kBool, gate(Operator::kAnd)};
  if (builtin == Builtin::kOr) return {kBool, gate(Operator::kOr)};
  if (builtin == Builtin::kIff) return relate(Builtin::kEqual, arguments, term);
  if (builtin == Builtin::kNot) {
    term.expect(2, 2, "(not TERM)");
    return {kBool, values_.negate(operands_[0])};
  }
  term.expect(builtin == Builtin::kXor ? 2 : 3, kNone, "two or more arguments");
  for (std::size_t at = 1; at < operands_.size(); ++at) {
    operands_[at - 1] = values_.negate(operands_[at - 1]);
    if (builtin == Builtin::kXor)
      operands_[at] = constraint_.combine(Operator::kIff, std::span(operands_).subspan(at - 1, 2));
  }
  return {kBool, builtin == Builtin::kXor ? operands_.back() : gate(Operator::kOr)};
}

TermValue Scope::relate(Builtin builtin, Arguments arguments, Sexpr term) {
  using enum Builtin;
  // Tools write this over a list of any length, and z3 takes it.
  if (builtin == kDistinct && arguments.size() == 1) return {kBool, values_.truth(true)};
  term.expect(3, kNone, "two or more arguments");
  if (builtin == kDistinct) return {kBool, values_.distinct(arguments, term)};
  if (builtin != kEqual) expect_numbers(arguments, term);
  const std::size_t upper = builtin == kLess || builtin == kAtMost ? 1 : 0;
  const Operator op = builtin == kEqual                         ? Operator::kEqual
                      : builtin == kLess || builtin == kGreater ? Operator::kGreater
                                                                : Operator::kAtLeast;
  if (arguments.size() == 2)
    return {kBool, values_.compare(op, arguments[upper], arguments[1 - upper], term)};
  operands_.clear();
  for (std::size_t at = 0; at + 1 < arguments.size(); ++at)
    operands_.push_back(
        values_.compare(op, arguments[at + upper], arguments[at + 1 - upper], term));
  return {kBool, gate(Operator::kAnd)};
}

// A model may give a division by zero any value, and z3 gives it 0.
TermValue Scope::round(Builtin builtin, Arguments arguments, Sexpr term) {
  using enum Builtin;
  if (builtin >= kToInt) {
    term.expect(2, 2, "one argument");
    if (!arguments[0].is_numeral())
      term.refuse(cited(term.head()) + " is supported only for a numeral");
    if (builtin == kIsInt) return {kBool, values_.truth(arguments[0].offset.denominator == 1)};
    return TermValue::numeral(kInt, {floor_of(arguments[0].offset)});
  }
  term.expect(3, builtin == kDiv ? kNone : 3, "two arguments");
  TermValue result = converted(arguments[0], kInt, term);
  for (const TermValue& argument : arguments.subspan(1)) {
    const TermValue divisor = converted(argument, kInt, term);
    if (valuation_ != nullptr && divisor.offset.numerator == 0) return TermValue::numeral(kInt, {});
    result = builtin == kDiv ? values_.quotient(result, divisor, term)
                             : values_.remainder(result, divisor, term);
    if (builtin == kRem && divisor.offset.numerator < 0)
      result = values_.linear().scaled(result, {-1}, term);
  }
  return result;
}

TermValue Scope::calculate(Builtin builtin, Arguments arguments, Sexpr term) {
  using enum Builtin;
  expect_numbers(arguments, term);
  if (builtin >= kDiv) return round(builtin, arguments, term);
  differences::LinearTerms& linear = values_.linear();
  TermValue result = arguments[0];
  if (builtin == kAbs || builtin == kToReal) {
    term.expect(2, 2, "one argument");
    if (builtin == kToReal) return converted(result, kReal, term);
    return values_.extreme(true, result, linear.scaled(result, {-1}, term), term);
  }
  if (builtin == kMinus && arguments.size() == 1) return linear.scaled(result, {-1}, term);
  if (builtin == kPlus) return linear.total(arguments, term);
  if (builtin == kMinus)
    return linear.difference(result, linear.total(arguments.subspan(1), term), term);
  if (builtin == kOver) term.expect(3, kNone, "two or more arguments");
  for (const TermValue& argument : arguments.subspan(1)) {
    if (builtin == kOver && valuation_ != nullptr && argument.offset.numerator == 0)
      return TermValue::numeral(kReal, {});
    result = builtin == kTimes ? linear.product(result, argument, term)
                               : linear.quotient(result, argument, term);
  }
  return result;
}

TermValue Scope::apply(Builtin builtin, Arguments arguments, Sexpr term) {
  if (valuation_ == nullptr) return apply_to_values(builtin, arguments, term);
  std::vector<TermValue> settled(arguments.begin(), arguments.end());
  // A `distinct` of constants stays linear this way.
  if (builtin != Builtin::kDistinct || !std::ranges::all_of(arguments, &TermValue::is_symbol)) {
    for (TermValue& argument : settled) {
      if (argument.sort != kBool)
        argument = TermValue::numeral(argument.sort, (*valuation_)(argument, term));
    }
  }
  return apply_to_values(builtin, settled, term);
}

TermValue Scope::apply_to_values(Builtin builtin, Arguments arguments, Sexpr term) {
  using enum Builtin;
  if (builtin <= kFalse) term.refuse(cited(term.head()) + " takes no arguments");
  if (builtin <= kXor || builtin >= kImpliesByName) return connect(builtin, arguments, term);
  if (builtin <= kAtLeast) return relate(builtin, arguments, term);
  if (builtin >= kNoOverlap) return share_resource(builtin, arguments, term);
  if (builtin != kIte) return calculate(builtin, arguments, term);
  if (arguments.size() != 3 || arguments[0].sort != kBool)
    term.refuse("expected (ite BOOL TERM TERM)");
  return values_.choose(arguments[0].plus, arguments[1], arguments[2], term);
}

}  // namespace po::smtlib
