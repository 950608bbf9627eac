#pragma once

#include "frontend/differences/case_splitter.hpp"
#include "frontend/differences/guarded_terms.hpp"

namespace po::differences {

/// Lifts each `ite` out of a comparison in about linear space. The comparison is pushed into the
/// arms of its forks while that is cheap, since this leaves the search no arithmetic to do. Where
/// it is not, a fork gets a hidden symbol. A comparison that is more than a difference, or that
/// adds up many forks, becomes a sum. Its methods throw a Refusal of `term`.
class CompactLifter {
 public:
  /// A symbol that stands for a fork.
  struct Name {
    Symbol symbol;
    std::uint32_t fork;
  };
  struct Mark {
    GuardedTerms::Mark arms{};
    std::uint32_t known = 0;
    std::uint32_t names = 0;
    std::size_t credit = 0;
  };

  CompactLifter(Constraint& constraint, WrittenTerms& terms, Gates& gates, Atoms& atoms,
                CaseSplitter& splitter, const Deadline& deadline);

  /// Takes in the written forks that are new. The other methods do so too.
  void catch_up(Site term);
  /// `written OP 0`.
  Expression sign_test(Operator op, const TermValue& written, Site term);
  /// The same as one sum, in which a table is a weight on its conditions, and any other fork is a
  /// hidden symbol. `conditions` are added to `written`.
  Expression sum_test(Operator op, const TermValue& written, Site term,
                      std::vector<Weighted> conditions = {});
  [[nodiscard]] Outline outline_of(const TermValue& written, Site term);
  /// Whether `written` adds up so many forks of numerals that a sum serves better than its cases.
  bool is_long_count(const TermValue& written, Site term);
  /// `written` with a hidden symbol for each fork that can have one.
  TermValue with_names(const TermValue& written, Site term);

  /// A hidden symbol for `fork`, which may be the next to be written.
  Symbol name(std::uint32_t fork, bool is_real);
  /// In the order of their symbols.
  [[nodiscard]] const std::vector<Name>& names() const { return names_; }
  /// That the symbol equals its fork. This may add names.
  Expression definition_of(Name name, Site term);

  void start_term() { limit_.restart(); }
  [[nodiscard]] Mark mark() const { return {arms_.mark(), known_.mark(), size32(names_), credit_}; }
  /// Call it after the written forks have been truncated.
  void truncate(const Mark& mark);

 private:
  /// The forks that get a name before a comparison is pushed any further.
  enum class Naming : std::uint8_t {
    kNoFork,      ///< The work is then paid from the credit, and gives kNone if that runs out.
    kInnerForks,  ///< All but tables.
    kAllForks,
  };

  Expression lift_to_differences(Operator op, const TermValue& value, Site term);
  Expression lift(Operator op, const TermValue& value, const Outline& outline, Site term);
  Expression push(Operator op, TermValue value, Naming naming, Site term);
  /// The fork to split next, with its coefficient. Its choice is kNone if there is none.
  Summand pivot_of(const TermValue& value, Site term);
  Expression push_into_arms(Operator op, const TermValue& value, Summand pivot, Naming naming,
                            Site term);
  Expression push_into_extreme(Operator op, const TermValue& value, Summand pivot, Naming naming,
                               Site term);
  /// That the arm in force has a result that is true. `results` is used up.
  Expression select(GuardedTerms::Arms arms, std::span<Expression> results);
  bool can_pay(std::size_t work, Naming naming, Site term);

  TermValue named(const TermValue& value, Naming naming, Site term);
  /// kNone if the fork can have no symbol, or none that may be compared with those of `context`.
  Symbol symbol_for(std::uint32_t fork, const Outline& context);

  // In sum_lifting.cpp.
  [[nodiscard]] bool prefers_sum(const TermValue& value) const;
  /// Adds the conditions of a multiple of a table, and returns its value if none holds.
  Rational weigh(GuardedTerms::Arms table, Rational coefficient, std::vector<Weighted>& conditions,
                 Site term);
  Symbol integer_for(std::uint32_t fork, Site term);
  Expression definition_of(const Division& division, bool is_quotient, Site term);

  /// A sum, or what `to_differences` gives, whichever fits better and does not refuse.
  template <class Lift>
  Expression sum_or(Operator op, const TermValue& value, Site term, Lift to_differences);

  Constraint& constraint_;
  WrittenTerms& terms_;
  LinearTerms& linear_;
  Gates& gates_;
  Atoms& atoms_;
  CaseSplitter& splitter_;
  Forks forks_;
  GuardedTerms arms_;
  UnfoldingLimit limit_;
  SignTests known_;
  std::size_t credit_;
  std::vector<Name> names_;
  std::vector<Symbol> symbol_of_fork_;
  std::vector<Expression> results_;  ///< A stack, for all the comparisons that are being pushed.
};

}  // namespace po::differences
