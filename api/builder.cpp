#include <atomic>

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

Builder::Builder() : data_(std::make_unique<Data>()) {
  static std::atomic<std::uint64_t> builders = 0;
  data_->serial = ++builders;
}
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

std::size_t Builder::require(Formula statement) {
  data_->constraint.statements.push_back({data_->open(statement), {}});
  return data_->constraint.statements.size();
}

Problem Builder::build() const { return Internals::wrap({{}, data_->constraint, {}}); }

}  // namespace potools
