#include "prover/rule_set.hpp"

#include <algorithm>

#include "support/stack.hpp"

namespace po::prove {
namespace {

std::vector<Term> sides(std::span<const Rule> rules, Term Rule::*side) {
  std::vector<Term> terms;
  for (const Rule& rule : rules) terms.push_back(rule.*side);
  return terms;
}

}  // namespace

Reachability::Reachability(const Terms& terms, std::vector<Term> patterns, const Deadline& deadline)
    : terms_(terms), patterns_(std::move(patterns)), deadline_(deadline) {
  std::vector<std::uint32_t> roots;
  for (const Term pattern : patterns_) {
    roots.push_back(terms.is_variable(pattern) ? kNone : terms.head(pattern));
    if (roots.back() == kNone) {
      matches_anything_ = true;
    } else {
      roots_ = std::max(roots_, roots.back() + 1);
    }
  }
  by_root_ = Groups::by_key(roots_, roots);
}

std::span<const std::uint32_t> Reachability::with_root(Term term) const {
  if (terms_.is_variable(term) || terms_.head(term) >= roots_) return {};
  return by_root_[terms_.head(term)];
}

bool Reachability::is_open(Term term) {
  if (matches_anything_ || terms_.is_variable(term)) return true;
  if (with_root(term).empty()) return false;
  if (const std::uint32_t known = open_.find(term, 0); known != kNone) return known != 0;
  const bool open = std::ranges::any_of(
      with_root(term), [&](std::uint32_t at) { return may_become(term, patterns_[at]); });
  open_.set(term, 0, open ? 1 : 0);
  return open;
}

bool Reachability::may_become(Term term, Term pattern) {
  Bindings bindings;
  return arguments_match(term, pattern, bindings);
}

bool Reachability::arguments_match(Term term, Term pattern, Bindings& bindings) {
  deadline_.poll();
  return terms_.head(term) == terms_.head(pattern) && with_stack([&] {
           return std::ranges::equal(terms_.arguments(term), terms_.arguments(pattern),
                                     [&](Term a, Term b) { return matches(a, b, bindings); });
         });
}

bool Reachability::matches(Term term, Term pattern, Bindings& bindings) {
  if (is_open(term)) return true;
  if (!terms_.is_variable(pattern)) return arguments_match(term, pattern, bindings);
  for (const auto& [variable, bound] : bindings) {
    if (variable == pattern && !may_join(bound, term)) return false;
  }
  bindings.emplace_back(pattern, term);
  return true;
}

bool Reachability::may_join(Term a, Term b) {
  deadline_.poll();
  if (a == b || is_open(a) || is_open(b)) return true;
  return terms_.head(a) == terms_.head(b) && with_stack([&] {
           return std::ranges::equal(terms_.arguments(a), terms_.arguments(b),
                                     [&](Term x, Term y) { return may_join(x, y); });
         });
}

RuleSet::RuleSet(const Terms& terms, std::vector<Rule> rules, const Deadline& deadline)
    : terms_(terms),
      rules_(std::move(rules)),
      forward_(terms, sides(rules_, &Rule::left), deadline),
      backward_(terms, sides(rules_, &Rule::right), deadline),
      roots_(terms, rules_) {}

// Where a subterm cannot come to have the target's root by steps at its own root, it must have
// that root already, and its arguments must reach the target's.
bool RuleSet::roots_allow(Term term, Term target) {
  if (terms_.is_variable(term) || terms_.is_variable(target)) return true;
  if (forward_.is_open(term) && roots_.leads(terms_.head(term), terms_.head(target))) return true;
  return terms_.head(term) == terms_.head(target) && with_stack([&] {
           return std::ranges::equal(terms_.arguments(term), terms_.arguments(target),
                                     [&](Term a, Term b) { return roots_allow(a, b); });
         });
}

std::vector<std::uint32_t> RuleSet::applicable(Term term) {
  std::vector<std::uint32_t> found;
  for (const std::uint32_t rule : forward_.with_root(term)) {
    if (forward_.may_become(term, rules_[rule].left)) found.push_back(rule);
  }
  return found;
}

}  // namespace po::prove
