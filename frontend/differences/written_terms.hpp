#pragma once

#include "frontend/constraint.hpp"
#include "frontend/differences/linear_terms.hpp"

namespace po::differences {

using Expression = Constraint::Expression;
using Operator = Constraint::Operator;

/// An `ite` whose branches are no Bools. A `div` or a `mod` is one too, so that it is lifted and
/// checked in the same way: both of its branches are the hidden symbol that stands for it.
struct Fork {
  Expression condition;
  TermValue then;
  TermValue otherwise;
  std::uint32_t division = kNone;  ///< For those two, the place in WrittenTerms::divisions.
};

/// Euclidean division, whose remainder is never negative.
struct Division {
  TermValue dividend;
  std::int64_t divisor;    ///< At least 2.
  std::uint32_t quotient;  ///< A fork. The next one is the remainder.
};

/// If it is present, it takes up `demand` from `start` until just before `duration` later. It takes
/// up nothing unless both of those are positive.
struct Task {
  TermValue start;
  TermValue duration;
  TermValue demand = TermValue::numeral(kInt, {1});
  Expression present = kNone;  ///< kNone if it always is.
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

  /// That the tasks never take up more than `capacity` together. Its expression is as above.
  struct Resource {
    Expression expression;
    std::vector<Task> tasks;
    TermValue capacity;
  };

  /// The comparison that `expression` stands for, or null.
  [[nodiscard]] const Comparison* find(const Constraint& constraint, Expression expression) const {
    return find_in(comparisons, constraint, expression);
  }
  [[nodiscard]] const Resource* find_resource(const Constraint& constraint,
                                              Expression expression) const {
    return find_in(resources, constraint, expression);
  }

  LinearTerms linear;
  std::vector<Fork> forks;
  std::vector<Division> divisions;
  std::vector<Comparison> comparisons;  ///< In the order of their expressions, as are the next.
  std::vector<Resource> resources;
  // For reading the problem again.
  bool is_smtlib = false;
  bool has_ite = false;  ///< Of any sort, since constants are folded in those of Bools too.

 private:
  template <class Written>
  static const Written* find_in(const std::vector<Written>& all, const Constraint& constraint,
                                Expression expression) {
    if (constraint[expression].op != Operator::kAnd || constraint[expression].second != 1)
      return nullptr;
    const auto at = std::ranges::lower_bound(all, expression, {}, &Written::expression);
    return at != all.end() && at->expression == expression ? &*at : nullptr;
  }
};

}  // namespace po::differences
