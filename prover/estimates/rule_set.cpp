#include "prover/estimates/rule_set.hpp"

#include <algorithm>

#include "prover/terms/rewriting.hpp"
#include "support/stack.hpp"

namespace po::prove {
namespace {

std::vector<Term> sides(std::span<const Rule> rules, Term Rule::*side) {
  std::vector<Term> terms;
  for (const Rule& rule : rules) terms.push_back(rule.*side);
  return terms;
}

}  // namespace

RuleSet::RuleSet(Bank& bank, std::vector<Rule> rules, Rewriting rewriting,
                 std::shared_ptr<RuleSet> redexes)
    : bank_(bank),
      terms_(bank.terms()),
      rules_(std::move(rules)),
      rewriting_(rewriting),
      redexes_(std::move(redexes)),
      has_only_strings_(std::ranges::all_of(
          rules_, [&](const Rule& rule) { return is_string_rule(terms_, rule); })),
      fingerprint_(bank.fingerprint(
          rules_, redexes_ ? redexes_->fingerprint() : static_cast<std::uint64_t>(rewriting))),
      forward_(bank, sides(rules_, &Rule::left), rewriting == Rewriting::kContextSensitive),
      backward_(bank, sides(rules_, &Rule::right), rewriting == Rewriting::kContextSensitive),
      roots_(terms_, rules_) {}

bool RuleSet::has_redex(Term term) {
  if (terms_.is_variable(term)) return false;
  if (const std::uint32_t known = has_redex_.find(term, 0); known != kNone) return known != 0;
  const auto applies = [&](std::uint32_t rule) {
    Substitution substitution;
    return match(bank_, rules_[rule].left, term, substitution);
  };
  const bool found = std::ranges::any_of(with_root(term), applies) || with_stack([&] {
                       return std::ranges::any_of(terms_.arguments(term),
                                                  [&](Term each) { return has_redex(each); });
                     });
  has_redex_.set(term, 0, found ? 1 : 0);
  return found;
}

bool RuleSet::has_normal_arguments(Term term) {
  return std::ranges::all_of(terms_.arguments(term), [&](Term each) { return is_normal(each); });
}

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

bool RuleSet::unify_normally(Term capped, Term left, Term pattern) {
  Unifier unifier(bank_);
  return unifier.unify(capped, pattern) && has_normal_arguments(unifier.other(pattern)) &&
         has_normal_arguments(unifier.own(left));
}

// Innermost, the variables of a left side stand for normal forms, and so stay (icap; Giesl,
// Thiemann and Schneider-Kamp, 2005).
Term RuleSet::cap(Term term, Term left, std::uint32_t& holes) {
  if (!is_innermost()) return forward_.cap(term, holes);
  bank_.tick(4);
  std::vector<Term> arguments = bank_.arguments(term);
  for (Term& argument : arguments) {
    if (terms_.is_variable(argument)) continue;
    argument = with_stack([&] { return cap(argument, left, holes); });
    const auto applies = [&](std::uint32_t rule) {
      return unify_normally(argument, left, rules_[rule].left);
    };
    if (std::ranges::any_of(with_root(argument), applies)) argument = bank_.hole(holes++);
  }
  return bank_.terms().apply(terms_.head(term), arguments);
}

std::vector<std::uint32_t> RuleSet::applicable(Term term, Term left) {
  std::vector<std::uint32_t> found;
  std::uint32_t holes = 0;
  const Term capped = is_innermost() && is_defined(term) ? cap(term, left, holes) : kNone;
  for (const std::uint32_t rule : with_root(term)) {
    const Term pattern = rules_[rule].left;
    if (is_innermost() ? unify_normally(capped, left, pattern)
                       : forward_.may_become(term, pattern)) {
      found.push_back(rule);
    }
  }
  return found;
}

bool RuleSet::may_follow(const Rule& pair, Term next) {
  // Modulo equations, CeTA does not know the root graph.
  return caps_unify(pair, next) &&
         (rewriting_ == Rewriting::kEquational || roots_allow(pair.right, next));
}

bool RuleSet::caps_unify(const Rule& pair, Term next) {
  if (!forward_.may_become(pair.right, next) || !backward_.may_become(next, pair.right))
    return false;
  if (!is_innermost()) return true;
  std::uint32_t holes = 0;
  if (caps_.find(pair.left, pair.right) == kNone)
    caps_.set(pair.left, pair.right, cap(pair.right, pair.left, holes));
  return unify_normally(caps_.find(pair.left, pair.right), pair.left, next);
}

}  // namespace po::prove
