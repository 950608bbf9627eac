#pragma once

#include "api/internals.hpp"

namespace potools {

using Operator = po::Constraint::Operator;

struct Builder::Data {
  std::uint64_t serial;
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

  Formula compare(Operator op, std::string_view left, std::string_view right) {
    const po::Symbol first = constraint.vocabulary.symbols.intern(left);
    return {serial, constraint.leaf(op, first, constraint.vocabulary.symbols.intern(right))};
  }

  Formula combine(Operator op, const std::vector<Formula>& operands) {
    std::vector<po::Constraint::Expression> ids;
    ids.reserve(operands.size());
    for (const Formula operand : operands) ids.push_back(open(operand));
    return {serial, constraint.combine(op, ids)};
  }
};

}  // namespace potools
