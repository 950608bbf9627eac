#include "prover/verify/chains.hpp"

#include <algorithm>

#include "support/stack.hpp"

namespace po::verify {
namespace {

std::vector<Rule> reversed(std::vector<Rule> rules) {
  for (Rule& rule : rules) std::swap(rule.left, rule.right);
  return rules;
}

}  // namespace

Chains::Chains(const Claim& claim)
    : Syntax(claim),
      goal_(claim.goal),
      forwards_(*this, goal_.rules),
      backwards_(*this, reversed(goal_.rules)),
      innermost_(*this, goal_.innermost_rules) {
  require(goal_.kind == Kind::kPairs && forwards_[kNone].empty(), "this is no DP problem");
  for (const Rule& pair : goal_.pairs) {
    for (const Term side : {pair.left, pair.right})
      require(!is_variable(side) && forwards_[root(side)].empty(), "a rule rewrites a pair's root");
  }
}

bool Chains::is_normal(Term term) {
  if (!is_innermost() || is_variable(term)) return true;
  if (const auto known = normal_.find(term); known != normal_.end()) return known->second;
  const bool is_redex = std::ranges::any_of(innermost_[root(term)], [&](const Rule& rule) {
    Bindings bindings;
    return match(rule.left, term, bindings);
  });
  const bool normal = !is_redex && with_stack([&] { return has_normal_arguments(term); });
  return normal_[term] = normal;
}

bool Chains::has_normal_arguments(Term term) {
  return std::ranges::all_of(arguments(term), [&](Term argument) { return is_normal(argument); });
}

bool Chains::may_apply(const Rule& rule, Term capped, Term left) {
  if (!is_innermost()) return are_unifiable(capped, rule.left);
  const auto unifier = unify(capped, rule.left);
  return unifier && has_normal_arguments(substitute(rule.left, *unifier)) &&
         has_normal_arguments(substitute(left, *unifier));
}

bool Chains::is_replacing(Term term, std::uint32_t argument) const {
  return goal_.rewriting != Rewriting::kContextSensitive ||
         system().is_replacing(root(term), argument);
}

Term Chains::tcap(Term term, bool is_active) {
  if (is_variable(term)) return fresh();
  const Term capped = map_arguments(term, [&](Term argument, std::uint32_t at) {
    return tcap(argument, is_active && is_replacing(term, at));
  });
  if (!is_active) return capped;
  const auto [known, is_new] = rewrites_at_root_.try_emplace(term);
  if (is_new) {
    known->second = std::ranges::any_of(
        forwards_[root(term)], [&](const Rule& rule) { return are_unifiable(capped, rule.left); });
  }
  return known->second ? fresh() : capped;
}

// The variables of `left` stand for normal forms, and so stay.
Term Chains::icap(Term term, Term left) {
  if (is_variable(term)) return term;
  const Term capped =
      map_arguments(term, [&](Term argument, std::uint32_t) { return icap(argument, left); });
  const auto applies = [&](const Rule& rule) { return may_apply(rule, capped, left); };
  return std::ranges::any_of(forwards_[root(term)], applies) ? fresh() : capped;
}

Term Chains::cap(const Rule& pair) {
  return is_innermost() ? icap(pair.right, pair.left) : tcap(pair.right, true);
}

Term Chains::tcap_backwards(Term term) {
  if (is_variable(term) || !backwards_[kNone].empty()) return fresh();
  const Term capped = cap_backwards(term);
  const auto applies = [&](const Rule& rule) { return are_unifiable(capped, rule.left); };
  return std::ranges::any_of(backwards_[root(term)], applies) ? fresh() : capped;
}

Term Chains::cap_backwards(Term term) {
  return map_arguments(term, [&](Term argument, std::uint32_t at) {
    return is_replacing(term, at) ? tcap_backwards(argument) : tcap(argument, false);
  });
}

/// The roots that one or more steps at the root can give. kNone, from a collapsing rule, is any.
const std::set<Symbol>& Chains::later_roots(Symbol root) {
  const auto [entry, is_new] = later_roots_.try_emplace(root);
  for (std::vector<Symbol> pending(is_new ? 1 : 0, root); !pending.empty();) {
    const Symbol next = pending.back();
    pending.pop_back();
    for (const Rule& rule : forwards_[next]) {
      if (entry->second.insert(this->root(rule.right)).second)
        pending.push_back(this->root(rule.right));
    }
  }
  return entry->second;
}

// Sternagel and Yamada, 2019: either some step is at the root, or all are in the arguments.
bool Chains::may_reach(Term term, Term target) {
  if (is_variable(term) || is_variable(target)) return true;
  if (!rewrites_at_root_.contains(term)) tcap(term, true);
  if (rewrites_at_root_.at(term)) {
    const std::set<Symbol>& later = later_roots(root(term));
    if (later.contains(kNone) || later.contains(root(target))) return true;
  }
  return root(term) == root(target) && with_stack([&] {
           return std::ranges::equal(arguments(term), arguments(target),
                                     [&](Term a, Term b) { return may_reach(a, b); });
         });
}

bool Chains::may_follow(const Rule& pair, Term next) {
  const auto [entry, is_new] = ends_.try_emplace({pair.left, pair.right});
  Ends& ends = entry->second;
  if (is_new) ends = {pair, tcap(pair.right, true), kNone};
  if (!are_unifiable(ends.tcap, next)) return false;
  if (!starts_.contains(next)) starts_[next] = cap_backwards(next);
  if (!are_unifiable(starts_[next], pair.right) || !may_reach(pair.right, next)) return false;
  if (!is_innermost()) return true;
  if (ends.icap == kNone) {
    ends.pair = renamed(pair);
    ends.icap = cap(ends.pair);
  }
  return may_apply({next, next}, ends.icap, ends.pair.left);
}

std::vector<Rule> Chains::usable_rules(std::span<const Rule> calls, const Regards& regards) {
  std::vector<Rule> reached(calls.begin(), calls.end());
  std::set<std::pair<Term, Term>> seen;
  Term left = kNone;
  // Caps the term from below, and notes each rule that makes it cap a regarded subterm.
  const std::function<Term(Term, bool)> walk = [&](Term term, bool is_regarded) {
    if (is_variable(term)) return is_innermost() ? term : fresh();
    const Term capped = map_arguments(term, [&](Term argument, std::uint32_t at) {
      return walk(argument, is_regarded && regards(root(term), at));
    });
    bool is_rewritten = false;
    for (const Rule& rule : forwards_[root(term)]) {
      if (!may_apply(rule, capped, left)) continue;
      is_rewritten = true;
      if (is_regarded && seen.emplace(rule.left, rule.right).second) reached.push_back(rule);
    }
    return is_rewritten ? fresh() : capped;
  };
  for (std::size_t next = 0; next < reached.size();) {
    const Rule call = reached[next++];
    const Rule own = is_innermost() ? renamed(call) : call;
    left = own.left;
    walk(own.right, true);
  }
  return {reached.begin() + static_cast<std::ptrdiff_t>(calls.size()), reached.end()};
}

}  // namespace po::verify
