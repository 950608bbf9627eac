#pragma once

#include <vector>

#include "frontend/constraint.hpp"
#include "middle/ir/valuation.hpp"
#include "support/occurrences.hpp"

namespace po {

/// The checker for a model that changes a little at a time. It keeps the model itself, and the
/// truth of every expression as it was written, so a change that it is not told of is no part of an
/// answer. The constraint has no numbers, and may grow.
class RunningCheck {
 public:
  using Expression = Constraint::Expression;

  explicit RunningCheck(const Constraint& constraint) : constraint_(constraint) {}

  /// Forgets all expressions. From now on a value is the height above that of `zero`, and for a
  /// real symbol in units of `real_unit`.
  void restart(Symbol zero, Gap real_unit);
  void set_height(Symbol symbol, Gap height);
  void set_boolean(Boolean variable, bool value);

  /// Starts to follow `root` and its operands.
  void follow(Expression root);
  /// The number of expressions that it follows. After forget_since(), the later expressions may be
  /// replaced.
  [[nodiscard]] std::uint32_t mark() const { return size32(slots_); }
  /// Stops following the expressions after `mark`. None of them may still be on the stack.
  void forget_since(std::uint32_t mark);

  /// A stack of what must hold, all of which it follows.
  void push(Expression expression);
  void pop_to(std::size_t count);

  /// Whether all on the stack holds.
  bool passes();
  /// The model that it has judged.
  [[nodiscard]] Valuation valuation() const { return {heights_, booleans_}; }

 private:
  /// An expression that is followed. Its operands have earlier slots.
  struct Slot {
    Expression expression;
    std::uint32_t demands = 0;  ///< How often it is on the stack.
    bool holds = true;
  };

  [[nodiscard]] bool evaluate(Expression expression) const;
  /// Returns whether its truth changed.
  bool update(std::uint32_t slot);
  void link_new_slots();
  void follow_changes();

  const Constraint& constraint_;
  Symbol zero_ = kNone;
  Gap real_unit_ = 1;
  std::vector<Gap> heights_;
  std::vector<bool> booleans_;
  IdSet changed_symbols_;
  IdSet changed_booleans_;

  std::vector<Slot> slots_;
  std::vector<std::uint32_t> slot_of_;  ///< By expression, or kNone.
  std::uint32_t evaluated_ = 0;
  std::vector<std::uint32_t> demanded_;
  std::size_t failures_ = 0;
  std::vector<Expression> pending_;

  Occurrences users_of_symbol_;
  Occurrences users_of_boolean_;
  Occurrences users_of_slot_;
  std::uint32_t linked_ = 0;
};

}  // namespace po
