#pragma once

#include <span>
#include <vector>

#include "frontend/system.hpp"
#include "prover/root_graph.hpp"
#include "support/groups.hpp"

namespace po::prove {

/// Estimates what instances of a term can rewrite to (tcap; Giesl, Thiemann and Schneider-Kamp,
/// 2005). A subterm is *open* if it is a variable or may be rewritten at its root; the rest of the
/// term never changes.
class Reachability {
 public:
  /// `patterns` are the rules' left sides, or their right sides to rewrite backwards.
  Reachability(const Terms& terms, std::vector<Term> patterns, const Deadline& deadline);

  /// Whether an instance of `term` may become one of `pattern` by steps below its root.
  bool may_become(Term term, Term pattern);
  bool is_open(Term term);
  /// The positions of the patterns that have the root of `term`.
  [[nodiscard]] std::span<const std::uint32_t> with_root(Term term) const;

 private:
  using Bindings = std::vector<std::pair<Term, Term>>;

  bool matches(Term term, Term pattern, Bindings& bindings);
  bool arguments_match(Term term, Term pattern, Bindings& bindings);
  bool may_join(Term a, Term b);

  const Terms& terms_;
  std::vector<Term> patterns_;
  const Deadline& deadline_;
  bool matches_anything_ = false;
  std::uint32_t roots_ = 0;
  Groups by_root_;
  PairMap open_;
};

/// Rules, with what the steps keep asking about them. Goals share one.
class RuleSet {
 public:
  RuleSet(const Terms& terms, std::vector<Rule> rules, const Deadline& deadline);

  [[nodiscard]] const std::vector<Rule>& rules() const { return rules_; }
  [[nodiscard]] bool is_defined(Term term) const { return !forward_.with_root(term).empty(); }
  Reachability& forward() { return forward_; }
  Reachability& backward() { return backward_; }
  /// The rules that may apply at the root of `term`, once its arguments have been rewritten.
  std::vector<std::uint32_t> applicable(Term term);
  /// Whether a pair with the left side `left` may follow one with the right side `right`.
  bool may_follow(Term right, Term left) {
    return forward_.may_become(right, left) && backward_.may_become(left, right) &&
           roots_allow(right, left);
  }

 private:
  bool roots_allow(Term term, Term target);

  const Terms& terms_;
  std::vector<Rule> rules_;
  Reachability forward_;
  Reachability backward_;
  RootGraph roots_;
};

}  // namespace po::prove
