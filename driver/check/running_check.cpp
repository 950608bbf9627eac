#include "driver/check/running_check.hpp"

#include <algorithm>
#include <queue>

#include "driver/check/meaning.hpp"
#include "support/error.hpp"

namespace po {

using Operator = Constraint::Operator;

void RunningCheck::restart(Symbol zero, Gap real_unit) {
  pop_to(0);
  forget_since(0);
  zero_ = zero;
  real_unit_ = real_unit;
  heights_.assign(zero == kNone ? 0 : zero + 1, 0);
}

void RunningCheck::set_height(Symbol symbol, Gap height) {
  if (heights_.size() <= symbol) heights_.resize(symbol + 1);
  if (std::exchange(heights_[symbol], height) != height) changed_symbols_.insert(symbol);
}

void RunningCheck::set_boolean(Boolean variable, bool value) {
  if (booleans_.size() <= variable) booleans_.resize(variable + 1);
  if (booleans_[variable] != value) changed_booleans_.insert(variable);
  booleans_[variable] = value;
}

void RunningCheck::follow(Expression root) {
  if (slot_of_.size() <= root) slot_of_.resize(constraint_.expression_count(), kNone);
  for (pending_.assign(1, root); !pending_.empty();) {
    const Expression next = pending_.back();
    if (slot_of_[next] == kNone) {
      for (const Expression operand : constraint_.operands(next)) {
        if (slot_of_[operand] == kNone) pending_.push_back(operand);
      }
      if (pending_.back() != next) continue;
      slot_of_[next] = size32(slots_);
      slots_.push_back({next});
    }
    pending_.pop_back();
  }
}

void RunningCheck::forget_since(std::uint32_t mark) {
  for (; slots_.size() > mark; slots_.pop_back()) slot_of_[slots_.back().expression] = kNone;
  for (Occurrences* users : {&users_of_symbol_, &users_of_boolean_, &users_of_slot_})
    users->truncate(mark);
  evaluated_ = std::min(evaluated_, mark);
  linked_ = std::min(linked_, mark);
}

void RunningCheck::push(Expression expression) {
  follow(expression);
  Slot& slot = slots_[demanded_.emplace_back(slot_of_[expression])];
  ++slot.demands;
  if (!slot.holds) ++failures_;
}

void RunningCheck::pop_to(std::size_t count) {
  for (; demanded_.size() > count; demanded_.pop_back()) {
    Slot& slot = slots_[demanded_.back()];
    --slot.demands;
    if (!slot.holds) --failures_;
  }
}

bool RunningCheck::evaluate(Expression expression) const {
  struct Stored {
    const RunningCheck& check;

    [[nodiscard]] Truth operand(Expression id) const {
      return truth_of(check.slots_[check.slot_of_[id]].holds);
    }
    [[nodiscard]] bool boolean(Boolean variable) const { return check.booleans_[variable]; }
    [[nodiscard]] Gap height(Symbol symbol) const { return check.heights_[symbol]; }
    [[nodiscard]] Rational value(Symbol symbol) const {
      return {height(symbol) - check.heights_.at(check.zero_),
              check.constraint_.is_real(symbol) ? check.real_unit_ : 1};
    }
    [[nodiscard]] Standing standing(Symbol f, Symbol g) const {
      return standing_of(height(f), height(g));
    }
    static bool exceeds(std::uint32_t /*left*/, std::uint32_t /*right*/) {
      throw InternalError("numbers came to the running check");
    }
  } const stored{*this};
  return meaning(constraint_, expression, stored) == kYes;
}

bool RunningCheck::update(std::uint32_t slot) {
  auto& [expression, demands, holds] = slots_[slot];
  if (evaluate(expression) == holds) return false;
  holds = !holds;
  failures_ = holds ? failures_ - demands : failures_ + demands;
  return true;
}

void RunningCheck::link_new_slots() {
  for (; linked_ < evaluated_; ++linked_) {
    const Expression expression = slots_[linked_].expression;
    const auto [op, first, second] = constraint_[expression];
    if (op == Operator::kBoolean) users_of_boolean_.add(first, linked_);
    constraint_.for_each_symbol(expression, [&](Symbol symbol) {
      users_of_symbol_.add(symbol == Constraint::kOrigin ? zero_ : symbol, linked_);
    });
    for (const Expression operand : constraint_.operands(expression))
      users_of_slot_.add(slot_of_[operand], linked_);
  }
}

// Operands come first, so each expression is evaluated once.
void RunningCheck::follow_changes() {
  link_new_slots();
  std::priority_queue<std::uint32_t, std::vector<std::uint32_t>, std::greater<>> stale;
  const auto revisit = [&](std::uint32_t slot) { stale.push(slot); };
  const auto visit = [&](std::uint32_t slot) {
    if (update(slot)) users_of_slot_.for_each(slot, revisit);
  };
  const auto visit_leaf = [&](std::uint32_t slot) {
    constraint_[slots_[slot].expression].op >= Operator::kDistinct ? revisit(slot) : visit(slot);
  };
  for (const Symbol symbol : changed_symbols_.ids()) users_of_symbol_.for_each(symbol, visit_leaf);
  for (const Boolean variable : changed_booleans_.ids())
    users_of_boolean_.for_each(variable, visit);
  while (!stale.empty()) {
    const std::uint32_t next = stale.top();
    while (!stale.empty() && stale.top() == next) stale.pop();
    visit(next);
  }
}

bool RunningCheck::passes() {
  constexpr std::size_t kFew = 8;
  const Vocabulary& names = constraint_.vocabulary;
  if (heights_.size() < names.symbols.size()) heights_.resize(names.symbols.size());
  if (booleans_.size() < names.booleans.size()) booleans_.resize(names.booleans.size());
  if (changed_symbols_.ids().size() * kFew > heights_.size()) {
    evaluated_ = 0;
  } else {
    follow_changes();
  }
  for (; evaluated_ < slots_.size(); ++evaluated_) update(evaluated_);
  changed_symbols_.clear();
  changed_booleans_.clear();
  return failures_ == 0;
}

}  // namespace po
