#pragma once

#include <span>
#include <string>
#include <vector>

#include "frontend/system.hpp"

namespace po::prove {

/// The terms of one search for a proof: a signature that grows, and a meter for the work on them.
class Bank {
 public:
  static constexpr std::size_t kTicksPerStep = 1000;

  Bank(System system, Deadline deadline);

  [[nodiscard]] const System& system() const { return system_; }
  [[nodiscard]] Terms& terms() { return system_.terms; }
  [[nodiscard]] const Terms& terms() const { return system_.terms; }
  [[nodiscard]] const Deadline& deadline() const { return deadline_; }

  void set_deadline(Deadline deadline) { deadline_ = std::move(deadline); }

  /// A new symbol, named like `name` but like no other.
  Symbol add_symbol(std::string name, std::uint32_t arity, Origin origin = {});
  /// `term` with the marked copy of its root, or with the plain one.
  Term mark(Term term);
  Term unmark(Term term);
  Symbol labelled(Symbol symbol, Symbol label);
  /// `symbol` labelled with a truth value for each argument.
  Symbol valued(Symbol symbol, std::span<const std::uint64_t> values);

  /// One of an endless supply of variables, none of which is named like a symbol.
  Term numbered_variable(std::uint32_t index);
  /// One of another supply, which no rule or pair has and no proof shows.
  Term hole(std::uint32_t index);

  /// A copy, which stays valid while terms are made.
  [[nodiscard]] std::vector<Term> arguments(Term term) const {
    return {terms().arguments(term).begin(), terms().arguments(term).end()};
  }

  /// Grants `steps`, in the unit of Run::steps, in place of what is left.
  void allow(std::size_t steps) { ticks_ = std::min(steps, kMostSteps) * kTicksPerStep; }
  /// What a step has found is not to be lost for want of a little work on it.
  void lift_budget() { allow(kMostSteps); }
  [[nodiscard]] std::size_t steps_left() const { return ticks_ / kTicksPerStep; }
  /// All that was ever paid.
  [[nodiscard]] std::size_t steps_spent() const { return spent_ / kTicksPerStep; }
  /// Pays for about as many visits to a term. Throws LimitError if too little is left.
  void tick(std::size_t ticks = 1) {
    deadline_.poll();
    if (ticks > ticks_) give_up();
    ticks_ -= ticks;
    spent_ += ticks;
  }
  void refund(std::size_t steps) {
    ticks_ += steps * kTicksPerStep;
    spent_ -= steps * kTicksPerStep;
  }

 private:
  static constexpr std::size_t kMostSteps = std::size_t{1} << 36;

  [[noreturn]] void give_up();

  System system_;
  Deadline deadline_;
  PairMap derived_;  ///< By base and label; kNone as the label is the mark.
  PairMap valued_;
  std::vector<Term> numbered_;
  std::vector<Term> holes_;
  std::size_t ticks_ = kMostSteps * kTicksPerStep;
  std::size_t spent_ = 0;
};

}  // namespace po::prove
