#pragma once

#include <memory>
#include <span>
#include <vector>

#include "frontend/system.hpp"
#include "prover/root_graph.hpp"
#include "prover/unifier.hpp"
#include "support/groups.hpp"

namespace po::prove {

/// Estimates what instances of a term can rewrite to (tcap; Giesl, Thiemann and Schneider-Kamp,
/// 2005). A subterm is *open* if it is a variable or may be rewritten at its root; the rest of the
/// term never changes.
class Reachability {
 public:
  /// `patterns` are the rules' left sides, or their right sides to rewrite backwards.
  Reachability(Bank& bank, std::vector<Term> patterns);

  /// Whether an instance of `term` may become one of `pattern` by steps below its root.
  bool may_become(Term term, Term pattern);
  bool is_open(Term term);
  [[nodiscard]] bool matches_anything() const { return matches_anything_; }
  /// `term` with a new hole for each open subterm below its root.
  Term cap(Term term, std::uint32_t& holes);
  /// The positions of the patterns that have the root of `term`.
  [[nodiscard]] std::span<const std::uint32_t> with_root(Term term) const;

 private:
  using Bindings = std::vector<std::pair<Term, Term>>;

  bool matches(Term term, Term pattern, Bindings& bindings);
  bool arguments_match(Term term, Term pattern, Bindings& bindings);
  bool may_join(Term a, Term b);

  Bank& bank_;
  const Terms& terms_;
  std::vector<Term> patterns_;
  bool matches_anything_ = false;
  std::uint32_t roots_ = 0;
  Groups by_root_;
  PairMap open_;
};

/// Rules and a strategy, with what the steps keep asking about them. Goals share one.
class RuleSet {
 public:
  /// With `redexes`, rewriting is innermost: a rule applies only to arguments that none of those
  /// rules can rewrite.
  RuleSet(Bank& bank, std::vector<Rule> rules, std::shared_ptr<RuleSet> redexes = nullptr);

  [[nodiscard]] const std::vector<Rule>& rules() const { return rules_; }
  [[nodiscard]] const std::shared_ptr<RuleSet>& redexes() const { return redexes_; }
  [[nodiscard]] bool is_innermost() const { return redexes_ != nullptr; }
  [[nodiscard]] bool has_only_strings() const { return has_only_strings_; }
  [[nodiscard]] std::uint64_t fingerprint() const { return fingerprint_; }

  [[nodiscard]] std::span<const std::uint32_t> with_root(Term term) const {
    return forward_.with_root(term);
  }
  [[nodiscard]] bool is_defined(Term term) const { return !with_root(term).empty(); }
  Reachability& forward() { return forward_; }
  Reachability& backward() { return backward_; }

  // These two are always true unless rewriting is innermost.
  bool is_normal(Term term) { return !redexes_ || !redexes_->has_redex(term); }
  bool has_normal_arguments(Term term);

  // In these, `term` is part of a right side whose left side is `left`.
  /// The rules that may apply at the root of `term`, once its arguments have been rewritten.
  std::vector<std::uint32_t> applicable(Term term, Term left);
  /// `term` with a new hole for each subterm below its root that may be rewritten.
  Term cap(Term term, Term left, std::uint32_t& holes);

  /// Whether a pair with the left side `next` may follow `pair`.
  bool may_follow(const Rule& pair, Term next);

 private:
  bool has_redex(Term term);
  bool roots_allow(Term term, Term target);
  /// Whether the two unify, with normal arguments in `left` and in `pattern`.
  bool unify_normally(Term capped, Term left, Term pattern);

  Bank& bank_;
  const Terms& terms_;
  std::vector<Rule> rules_;
  std::shared_ptr<RuleSet> redexes_;
  bool has_only_strings_;
  std::uint64_t fingerprint_;
  Reachability forward_;
  Reachability backward_;
  RootGraph roots_;
  PairMap has_redex_;
  PairMap caps_;
};

inline std::uint64_t fingerprint_of(std::span<const Rule> rules, std::uint64_t seed) {
  for (const Rule& rule : rules)
    seed = hash_step(hash_step(seed, pack(rule.left, rule.right)), rule.weak ? 1 : 2);
  return seed;
}

}  // namespace po::prove
