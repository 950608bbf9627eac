#pragma once

#include "frontend/differences/definitions.hpp"
#include "frontend/differences/lifting.hpp"

namespace po::differences {

/// Turns comparisons of values into expressions, and lifts each `ite` out of them on the way. Its
/// methods throw a Refusal of `term`, as for a sum of reals or a number that is too large.
class Values {
 public:
  struct Mark {
    Constraint::Mark constraint{};
    std::uint32_t forms = 0;
    std::uint32_t forks = 0;
    std::uint32_t divisions = 0;
    std::uint32_t comparisons = 0;
    std::uint32_t resources = 0;
    std::uint32_t splitter = 0;
    CompactLifter::Mark lifter{};
    Definitions::Mark definitions{};
  };

  /// Places are offsets into `source`, if the terms lie there.
  Values(Constraint& constraint, std::string_view source, Lifting lifting,
         const Deadline& deadline);
  Values(const Values&) = delete;
  Values& operator=(const Values&) = delete;

  LinearTerms& linear() { return terms_.linear; }
  Expression truth(bool value) { return gates_.truth(value); }
  /// Each Boolean comes with its negation, so assuming a literal makes nothing new.
  Expression boolean(Boolean variable);
  Expression negate(Expression operand) { return gates_.negate(operand); }
  TermValue choose(Expression condition, const TermValue& a, const TermValue& b, Site term);
  /// The greater of two numbers, or the lesser.
  TermValue extreme(bool greater, const TermValue& a, const TermValue& b, Site term);
  /// Euclidean division of an integer by a numeral: the remainder is never negative.
  TermValue quotient(const TermValue& dividend, const TermValue& divisor, Site term);
  TermValue remainder(const TermValue& dividend, const TermValue& divisor, Site term);
  /// `op` is kGreater, kAtLeast or kEqual.
  Expression compare(Operator op, const TermValue& a, const TermValue& b, Site term);
  Expression distinct(std::span<const TermValue> arguments, Site term);
  /// That the weights of the conditions that hold add up to a number that is `OP bound`.
  Expression count(Operator op, std::span<const Expression> conditions,
                   std::span<const Rational> weights, Rational bound, Site term);

  // In resources.cpp. These may also throw LimitError.
  /// That no two of the tasks run at one time. Their demands are ignored.
  Expression no_overlap(std::span<const Task> tasks, Site term);
  Expression capacity(std::span<const Task> tasks, const TermValue& limit, Site term);

  /// `formula` with the definitions of its hidden symbols. Every statement, wish and assumption
  /// must go through here.
  Expression closed(Expression formula, Site term);
  /// Makes a number the constraint's last objective, named by the text of `term`. If that takes
  /// hidden symbols, their definitions become a statement.
  void optimise(bool maximise, const TermValue& value, Span span, Site term);

  /// Where `term` stands; for the body of a definition, where the last term asked about did.
  std::uint32_t locate(Site term) { return atoms_.locate(term); }
  /// The limit on lifting is for one term of a command.
  void start_term() {
    splitter_.start_term();
    lifter_.start_term();
  }
  [[nodiscard]] Mark mark() const {
    return {constraint_.mark(),         terms_.linear.mark(),
            size32(terms_.forks),       size32(terms_.divisions),
            size32(terms_.comparisons), size32(terms_.resources),
            splitter_.mark(),           lifter_.mark(),
            definitions_.mark()};
  }
  void truncate(const Mark& mark);

 private:
  [[nodiscard]] bool has_fork(const TermValue& value) const;
  /// An expression that the search takes for `lifted`, and the checker for `value OP 0`.
  Expression as_written(Operator op, const TermValue& value, Expression lifted);
  Expression sign_test_by_cases(Operator op, const TermValue& value, Site term);
  /// The quotient by the size of `divisor`, and the remainder.
  std::pair<TermValue, TermValue> divide(const TermValue& dividend, const TermValue& divisor,
                                         Site term);
  /// A multiple of a new hidden symbol, which a new statement makes equal to `value`.
  TermValue name_sum(const TermValue& value, Span span, Site term);

  // In resources.cpp.
  /// kNone unless all starts are symbols plus numerals, and all else is a numeral.
  Expression as_capacity_gate(std::span<const Task> tasks, const TermValue& limit, Site term);
  Expression as_pairs(std::span<const Task> tasks, Site term);
  Expression as_sums(std::span<const Task> tasks, const TermValue& limit, Site term);
  /// That a task is present, and has a positive duration and demand.
  Expression is_active(const Task& task, Site term);
  Expression as_resource(std::span<const Task> tasks, const TermValue& limit, Expression lifted);

  Constraint& constraint_;
  const Deadline& deadline_;
  bool is_compact_;
  WrittenTerms& terms_;  ///< The constraint owns them.
  Gates gates_;
  Atoms atoms_;
  CaseSplitter splitter_;
  CompactLifter lifter_;
  Definitions definitions_;
  SequenceTable<TermValue> divided_;  ///< The dividend and the divisor of each division.
};

}  // namespace po::differences
