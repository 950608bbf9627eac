#pragma once

#include <functional>
#include <map>
#include <set>
#include <unordered_map>
#include <vector>

#include "prover/verify/syntax.hpp"

namespace po::verify {

/// Rules by the root of their left side.
class RuleIndex {
 public:
  RuleIndex(const Syntax& syntax, std::span<const Rule> rules) {
    for (const Rule& rule : rules) by_root_[syntax.root(rule.left)].push_back(rule);
  }

  /// Under kNone stand those that start from a variable.
  [[nodiscard]] std::span<const Rule> operator[](Symbol root) const {
    const auto found = by_root_.find(root);
    return found == by_root_.end() ? std::span<const Rule>() : found->second;
  }

 private:
  std::unordered_map<Symbol, std::vector<Rule>> by_root_;
};

/// What can happen between two pairs of a chain of the claim's goal.
class Chains : public Syntax {
 public:
  using Regards = std::function<bool(Symbol, std::uint32_t)>;

  /// Rejects a goal whose rules could rewrite a pair at its root.
  explicit Chains(const Claim& claim);

  [[nodiscard]] bool is_innermost() const { return goal_.rewriting == Rewriting::kInnermost; }
  [[nodiscard]] const RuleIndex& rules() const { return forwards_; }
  // Both hold of every term unless rewriting is innermost.
  bool is_normal(Term term);
  bool has_normal_arguments(Term term);

  /// A pattern for all that instances of the right side rewrite to below the root: tcap, or
  /// innermost icap (Giesl, Thiemann and Schneider-Kamp, 2005). `pair` must be renamed().
  Term cap(const Rule& pair);
  /// Likewise for all that rewrites to an instance of `term`.
  Term cap_backwards(Term term);

  /// False only if no pair with the left side `next` can follow `pair`.
  bool may_follow(const Rule& pair, Term next);

  /// The rules that the right sides of `calls` may use in the arguments that are regarded.
  std::vector<Rule> usable_rules(std::span<const Rule> calls, const Regards& regards);

 private:
  struct Ends {
    Rule pair;
    Term tcap;
    Term icap;
  };

  bool may_apply(const Rule& rule, Term capped, Term left);
  [[nodiscard]] bool is_replacing(Term term, std::uint32_t argument) const;
  Term tcap(Term term, bool is_active);
  Term icap(Term term, Term left);
  Term tcap_backwards(Term term);
  bool may_reach(Term term, Term target);
  const std::set<Symbol>& later_roots(Symbol root);

  const Obligation& goal_;
  RuleIndex forwards_;
  RuleIndex backwards_;
  RuleIndex innermost_;
  std::unordered_map<Term, bool> normal_;
  std::unordered_map<Term, bool> rewrites_at_root_;
  std::map<std::pair<Term, Term>, Ends> ends_;
  std::unordered_map<Term, Term> starts_;
  std::map<Symbol, std::set<Symbol>> later_roots_;
};

}  // namespace po::verify
