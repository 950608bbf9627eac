#pragma once

#include "frontend/constraint.hpp"
#include "frontend/differences/linear_terms.hpp"

namespace po::differences {

using Expression = Constraint::Expression;
using Operator = Constraint::Operator;

/// An `ite` whose branches are no Bools.
struct Fork {
  Expression condition;
  TermValue then;
  TermValue otherwise;
};

constexpr bool is_fork(Choice choice) { return choice % 2 == 1 && choice != kNone; }
constexpr Choice choice_of_fork(std::uint32_t fork) { return 2 * fork + 1; }

/// The terms of a constraint as they were written. The checker evaluates these, and so does not
/// have to trust the formula that a comparison was lifted to.
struct WrittenTerms {
  /// `value OP 0`. Its expression is a conjunction of one operand, which is the lifted formula.
  struct Comparison {
    Expression expression;
    Operator op;
    TermValue value;
  };

  /// The comparison that `expression` stands for, or null.
  [[nodiscard]] const Comparison* find(const Constraint& constraint, Expression expression) const {
    if (constraint[expression].op != Operator::kAnd || constraint[expression].second != 1)
      return nullptr;
    const auto at = std::ranges::lower_bound(comparisons, expression, {}, &Comparison::expression);
    return at != comparisons.end() && at->expression == expression ? &*at : nullptr;
  }

  LinearTerms linear;
  std::vector<Fork> forks;
  std::vector<Comparison> comparisons;  ///< In the order of their expressions.
  // For reading the problem again.
  bool is_smtlib = false;
  bool has_ite = false;  ///< Of any sort, since constants are folded in those of Bools too.
};

}  // namespace po::differences
