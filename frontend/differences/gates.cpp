#include "frontend/differences/gates.hpp"

namespace po::differences {

Expression Gates::truth(bool value) {
  Expression& constant = constants_[value ? 1 : 0];
  if (!folds_ || constant == kNone) constant = constraint_.leaf(Operator::kConstant, value ? 1 : 0);
  return constant;
}

// Values::boolean() puts the negation of each Boolean right after it.
Expression Gates::negate(Expression operand) {
  const auto [op, first, second] = constraint_[operand];
  if (op == Operator::kBoolean && operand + 1 < constraint_.expression_count() &&
      constraint_[operand + 1].op == Operator::kNot &&
      constraint_.operands(operand + 1)[0] == operand)
    return operand + 1;
  if (folds_ && op == Operator::kConstant) return truth(first == 0);
  if (folds_ && op == Operator::kNot) return constraint_.operands(operand)[0];
  return constraint_.negate(operand);
}

Expression Gates::either(Expression condition, Expression then, Expression otherwise) {
  if (then == otherwise) return then;
  if (folds_) {
    const Expression first = one_of(negate(condition), then);
    return both(first, one_of(condition, otherwise));
  }
  const Expression first = constraint_.combine(Operator::kOr, std::array{negate(condition), then});
  const Expression second = constraint_.combine(Operator::kOr, std::array{condition, otherwise});
  return constraint_.combine(Operator::kAnd, std::array{first, second});
}

Expression Gates::join(Operator op, std::span<Expression> operands) {
  const bool neutral = op == Operator::kAnd;
  std::size_t count = 0;
  for (const Expression operand : operands) {
    const std::optional<bool> value = value_of(operand);
    if (value == !neutral) return operand;
    if (!value && (count == 0 || operands[count - 1] != operand)) operands[count++] = operand;
  }
  if (count < 2) return count == 0 ? truth(neutral) : operands[0];
  return constraint_.combine(op, operands.first(count));
}

Gates::Core Gates::core_of(Expression expression) const {
  for (bool is_positive = true;; expression = constraint_.operands(expression)[0]) {
    const auto [op, first, count] = constraint_[expression];
    if (op == Operator::kNot) {
      is_positive = !is_positive;
    } else if (op != Operator::kAnd || count != 1) {
      return {expression, is_positive};
    }
  }
}

Expression Gates::plain(Expression expression) {
  const auto [core, is_positive] = core_of(expression);
  return is_positive ? core : negate(core);
}

void Gates::forget_dropped() {
  for (Expression& constant : constants_) {
    if (constant >= constraint_.expression_count()) constant = kNone;
  }
}

}  // namespace po::differences
