#pragma once

#include "api/internals.hpp"

namespace potools {

using Operator = po::Constraint::Operator;
using Aim = po::Preferences::Objective::Kind;

struct Builder::Data {
  std::uint64_t serial = next_serial();
  po::Constraint constraint;

  [[nodiscard]] po::Constraint::Expression open(Formula formula) const {
    if (formula.builder_ != serial) throw Error("this Formula belongs to another Builder");
    return formula.id_;
  }

  [[nodiscard]] std::uint32_t open(Number number) const {
    if (number.builder_ != serial) throw Error("this Number belongs to another Builder");
    return number.id_;
  }

  Number apply(po::Operation operation, Number left, Number right) {
    return {serial, constraint.quantity({operation, open(left), open(right)})};
  }

  po::Symbol symbol(std::string_view name) { return constraint.vocabulary.symbols.intern(name); }

  Formula compare(Operator op, std::string_view left, std::string_view right) {
    const po::Symbol first = symbol(left);
    return {serial, constraint.leaf(op, first, symbol(right))};
  }

  void expect_same_sort(po::Symbol upper, po::Symbol lower) const {
    if (lower != po::Constraint::kOrigin && constraint.is_real(upper) != constraint.is_real(lower))
      throw Error("one of these symbols is an integer and the other real");
  }

  Formula difference(po::Symbol upper, po::Symbol lower, Fraction offset, bool strict) {
    if (offset.denominator <= 0) throw Error("the denominator of an offset must be positive");
    if (offset.numerator == INT64_MIN) throw Error("this offset is too large");
    if (upper == lower) {
      const bool holds = strict ? offset.numerator < 0 : offset.numerator <= 0;
      return {serial, constraint.leaf(Operator::kConstant, holds ? 1 : 0)};
    }
    expect_same_sort(upper, lower);
    return {serial,
            constraint.difference(
                {upper, lower, po::Rational::of(offset.numerator, offset.denominator), strict})};
  }

  void optimise(Aim aim, std::string_view upper, std::optional<std::string_view> lower) {
    const po::Preferences::Term term{symbol(upper),
                                     lower ? symbol(*lower) : po::Constraint::kOrigin};
    expect_same_sort(term.upper, term.lower);
    constraint.optimise(
        {aim, std::string(upper) + (lower ? " - " + std::string(*lower) : ""), term});
  }

  Formula combine(Operator op, const std::vector<Formula>& operands) {
    std::vector<po::Constraint::Expression> ids;
    ids.reserve(operands.size());
    for (const Formula operand : operands) ids.push_back(open(operand));
    return {serial, constraint.combine(op, ids)};
  }
};

}  // namespace potools
