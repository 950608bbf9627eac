#pragma once

#include "frontend/differences/forks.hpp"

namespace po::differences {

/// A fork equals `term` if `guard` holds.
struct Arm {
  Expression guard;
  TermValue term;
};

/// Flattens a nest of forks into arms, of whose guards exactly one holds. It stops at forks that
/// are shared, so all arms together take linear space.
///
/// A fork whose arms are all numerals is a *table*: its value set, with the condition for each
/// value (Kim, Somenzi and Jin, "Efficient Term-ITE Conversion for Satisfiability Modulo Theories",
/// 2009). Tests of one fork against several numerals exclude each other, so a chain of them is a
/// switch, and no guard in it needs to deny the others.
class GuardedTerms {
 public:
  struct Mark {
    std::uint32_t flattened = 0;
    std::uint32_t arms = 0;
    std::size_t copied = 0;
  };
  /// The places of a fork's arms. The numerals come first, in ascending order.
  struct Arms {
    std::uint32_t begin = 0;
    std::uint32_t numerals_end = 0;
    std::uint32_t end = 0;

    [[nodiscard]] bool is_table() const { return size() > 0 && numerals_end == end; }
    [[nodiscard]] std::uint32_t size() const { return end - begin; }
  };

  GuardedTerms(const Forks& forks, Gates& gates, const Deadline& deadline)
      : forks_(forks), gates_(gates), deadline_(deadline) {}

  Arms arms_of(std::uint32_t fork, Site term);
  [[nodiscard]] const Arm& operator[](std::uint32_t place) const { return arms_[place]; }
  /// That a table has the value `numeral`.
  Expression guard_of(Arms table, Rational numeral);
  /// The terms that an extreme is the greatest or the least of.
  std::vector<TermValue> candidates_of(std::uint32_t extreme, Site term);

  [[nodiscard]] Mark mark() const { return {size32(flattened_), size32(arms_), copied_}; }
  /// Call it after the forks have been truncated.
  void truncate(const Mark& mark);

 private:
  struct State {
    Arms arms;
    std::uint8_t walks = 0;
    /// A fork whose condition gives this one its value, on the path that is being walked.
    std::uint32_t fixed_by = kNone;
  };
  /// What is known of an expression on that path.
  enum class Known : std::uint8_t { kNothing, kFalse, kTrue };

  /// Whether a term may be flattened into the only fork that has it as a branch.
  [[nodiscard]] bool is_inner(std::uint32_t fork, Forks::Kind kind) const;
  void assume(Expression condition, bool holds);
  void retract(std::size_t count);
  [[nodiscard]] std::optional<bool> outcome_of(const Forks::Node& node) const;
  /// `value + offset`, past all forks that the path decides.
  TermValue on_path(TermValue value, Rational offset, Site term);

  void walk(const TermValue& value, Expression path, Site term);
  void descend(std::uint32_t fork, Rational offset, Expression path, Site term);
  void descend_switch(std::uint32_t fork, Rational offset, Expression path, Site term);
  void walk_default(std::uint32_t subject, std::vector<Arm>& tested, const TermValue& rest,
                    Expression path, Site term);
  void inline_tables(std::vector<Arm>& found, Site term);
  Arms store(std::vector<Arm>& found);

  const Forks& forks_;
  Gates& gates_;
  const Deadline& deadline_;
  std::vector<State> states_;
  std::vector<Arm> arms_;
  std::vector<std::uint32_t> flattened_;  ///< The forks that have arms.
  std::size_t copied_ = 0;                ///< Arms, from large tables.

  std::vector<Known> known_;
  std::vector<Expression> assumed_;
  std::vector<std::uint32_t> fixed_;
  std::vector<Arm> found_;
  std::vector<Expression> operands_;
};

}  // namespace po::differences
