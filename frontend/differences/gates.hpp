#pragma once

#include <optional>

#include "frontend/differences/written_terms.hpp"

namespace po::differences {

/// Makes the Boolean structure that lifting needs.
class Gates {
 public:
  /// An expression without the negations and the conjunctions of one operand around it.
  struct Core {
    Expression expression;
    bool is_positive;
  };

  /// Unless it `folds`, truth(), negate() and either() leave constants where they are.
  Gates(Constraint& constraint, bool folds) : constraint_(constraint), folds_(folds) {}

  Expression truth(bool value);
  Expression negate(Expression operand);
  Expression either(Expression condition, Expression then, Expression otherwise);
  /// kAnd or kOr of `operands`, which it may reorder and overwrite. It always folds.
  Expression join(Operator op, std::span<Expression> operands);
  Expression both(Expression a, Expression b) { return join_two(Operator::kAnd, a, b); }
  Expression one_of(Expression a, Expression b) { return join_two(Operator::kOr, a, b); }

  [[nodiscard]] bool folds() const { return folds_; }
  [[nodiscard]] Core core_of(Expression expression) const;
  /// The same as `expression`, without what only marks it as written.
  Expression plain(Expression expression);
  /// The value of a constant, and nothing for any other expression.
  [[nodiscard]] std::optional<bool> value_of(Expression expression) const {
    const Constraint::Entry& entry = constraint_[expression];
    return entry.op == Operator::kConstant ? std::optional(entry.first != 0) : std::nullopt;
  }

  /// Call it when the constraint has shrunk.
  void forget_dropped();

 private:
  Expression join_two(Operator op, Expression a, Expression b) {
    std::array operands{a, b};
    return join(op, operands);
  }

  Constraint& constraint_;
  bool folds_;
  std::array<Expression, 2> constants_{kNone, kNone};
};

}  // namespace po::differences
