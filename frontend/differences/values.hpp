#pragma once

#include "frontend/differences/definitions.hpp"
#include "frontend/differences/lifting.hpp"

namespace po::differences {

/// Turns comparisons of values into expressions, and lifts each `ite` out of them on the way. Its
/// methods throw a Refusal of `term` unless every case is a difference.
class Values {
 public:
  struct Mark {
    Constraint::Mark constraint{};
    std::uint32_t forms = 0;
    std::uint32_t forks = 0;
    std::uint32_t comparisons = 0;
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
  /// `op` is kGreater, kAtLeast or kEqual.
  Expression compare(Operator op, const TermValue& a, const TermValue& b, Site term);
  Expression distinct(std::span<const TermValue> arguments, Site term);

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
    return {constraint_.mark(),         terms_.linear.mark(), size32(terms_.forks),
            size32(terms_.comparisons), splitter_.mark(),     lifter_.mark(),
            definitions_.mark()};
  }
  void truncate(const Mark& mark);

 private:
  [[nodiscard]] bool has_fork(const TermValue& value) const;
  /// An expression that the search takes for `lifted`, and the checker for `value OP 0`.
  Expression as_written(Operator op, const TermValue& value, Expression lifted);

  Constraint& constraint_;
  const Deadline& deadline_;
  bool is_compact_;
  WrittenTerms& terms_;  ///< The constraint owns them.
  Gates gates_;
  Atoms atoms_;
  CaseSplitter splitter_;
  CompactLifter lifter_;
  Definitions definitions_;
};

}  // namespace po::differences
