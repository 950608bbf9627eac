#include "prover/verify/orders.hpp"

#include <algorithm>

#include "orders/families.hpp"
#include "prover/verify/chains.hpp"
#include "prover/verify/context_sensitive.hpp"

namespace po::verify {
namespace {

using enum Rewriting;

class Ordering {
 public:
  Ordering(const Claim& claim, Order family, const Model& model) {
    const OrderMethods& methods = family_of(family).methods;
    const std::size_t known = std::max(model.ranks.size(), model.functions.size());
    methods.check(family, std::span(claim.system.arities).first(known), model);
    comparer_ =
        methods.realise({claim.system.terms, model, total_precedence(model.ranks), claim.deadline});
  }

  void require_weak(std::span<const Rule> rules) const {
    for (const Rule& rule : rules)
      require(comparer_->decreases_weakly(rule), "a rule or a pair does not decrease");
  }

  void require_strict(std::span<const Rule> rules) const {
    for (const Rule& rule : rules)
      require(comparer_->decreases_strictly(rule), "what is removed does not decrease strictly");
  }

 private:
  std::unique_ptr<Comparer> comparer_;
};

bool is_monotone_in(Order family, const Model& model, Symbol symbol, std::uint32_t argument) {
  if (!family_of(family).has_weights()) return model.regards(symbol, argument);
  if (family.kind != OrderKind::kPoly && family.kind != OrderKind::kMatrix) return false;
  const Function& function = model.functions.at(symbol);
  return function.factors[argument][0] > 0 && function.constant[0] >= 0;
}

/// A maximum regards all its arguments, and still need not fall with one of them.
bool is_monotone_throughout(Order family) {
  return family.is_monotone() && family.kind != OrderKind::kMaxSum;
}

void require_monotone(const Claim& claim, Order family, const Model& model) {
  if (is_monotone_throughout(family)) return;
  require(claim.goal.rewriting == kContextSensitive, "the order is not monotone");
  for (const Symbol symbol : symbols_of(claim.system.terms, claim.goal.rules)) {
    for (std::uint32_t at = 0; at < claim.system.arities[symbol]; ++at) {
      require(!claim.system.is_replacing(symbol, at) || is_monotone_in(family, model, symbol, at),
              "the order is not monotone where steps happen");
    }
  }
}

/// If it does not, no step between two pairs changes what the order sees.
bool regards_active_argument(const Claim& claim, const Model& model) {
  for (const Rule& pair : claim.goal.pairs) {
    const Symbol root = claim.system.terms.head(pair.right);
    for (std::uint32_t at = 0; at < claim.system.arities[root]; ++at) {
      if (claim.system.is_replacing(root, at) && model.regards(root, at)) return true;
    }
  }
  return false;
}

bool regards_all(Symbol /*symbol*/, std::uint32_t /*argument*/) { return true; }

}  // namespace

void rule_removal(const Claim& claim, Order family, const Model& model) {
  // Outermost, a rule that is gone would no longer block the steps below it.
  claim.expect(Kind::kSystem, {kFull, kInnermost, kContextSensitive, kEquational});
  require_monotone(claim, family, model);
  const Ordering order(claim, family, model);
  order.require_weak(claim.subgoal().rules);
  order.require_strict(removed(claim.goal.rules, claim.subgoal().rules));
}

// Every family stays a reduction pair with c(x,y) >= x and c(x,y) >= y added, as usable rules need.
void reduction_pair(const Claim& claim, Order family, const Model& model) {
  claim.expect(Kind::kPairs, {kFull, kInnermost, kContextSensitive, kEquational});
  const Obligation& goal = claim.goal;
  const Obligation& rest = claim.subgoal();
  require(rest.rules == goal.rules, "the rules have changed");
  Chains chains(claim);
  const Ordering order(claim, family, model);
  order.require_weak(rest.pairs);
  order.require_strict(removed(goal.pairs, rest.pairs));
  if (goal.rewriting == kContextSensitive) {
    if (regards_active_argument(claim, model))
      order.require_weak(context_sensitive_usable_rules(claim));
    return;
  }
  const auto regards = [&](Symbol symbol, std::uint32_t at) { return model.regards(symbol, at); };
  order.require_weak(goal.minimal ? chains.usable_rules(goal.pairs, regards) : goal.rules);
}

// A minimal chain maps to one of the usable rules and those of c. From some point on that has only
// the symbols that right sides bring.
void monotone_pair(const Claim& claim, Order family, const Model& model) {
  claim.expect_minimal({kFull, kInnermost});
  require(is_monotone_throughout(family) && family.kind != OrderKind::kArctic,
          "the order is not monotone");
  const Obligation& goal = claim.goal;
  const Terms& terms = claim.system.terms;
  Chains chains(claim);
  std::vector<Rule> needed = chains.usable_rules(goal.pairs, regards_all);
  needed.insert(needed.end(), goal.pairs.begin(), goal.pairs.end());
  std::set<Symbol> brought{kNone};
  for (const Rule& rule : needed) {
    for (const Term term : terms.subterms(rule.right)) brought.insert(chains.root(term));
  }
  std::vector<Rule> gone = removed(goal.rules, claim.subgoal().rules);
  std::ranges::copy(removed(goal.pairs, claim.subgoal().pairs), std::back_inserter(gone));
  const RuleTable is_needed(needed);
  std::erase_if(gone, [&](const Rule& rule) {
    return !is_needed.has(rule) || std::ranges::any_of(terms.subterms(rule.left), [&](Term term) {
      return !brought.contains(chains.root(term));
    });
  });
  const Ordering order(claim, family, model);
  order.require_weak(needed);
  order.require_strict(gone);
}

// Innermost, the symbols above a redex stand above a call in the right sides that led to it. If the
// order is monotone in all of those, a strict decrease of the redex is one of the whole term.
void usable_rule_removal(const Claim& claim, Order family, const Model& model) {
  claim.expect(Kind::kPairs, {kInnermost});
  const Obligation& goal = claim.goal;
  require(claim.subgoal().pairs == goal.pairs, "the pairs have changed");
  reduction_pair({claim.system, claim.deadline, goal, {&goal, 1}}, family, model);
  const std::vector<Rule> gone = removed(goal.rules, claim.subgoal().rules);
  Ordering(claim, family, model).require_strict(gone);

  Chains chains(claim);
  std::vector<Rule> hidden_calls;
  for (const std::vector<Rule>* callers : {&goal.pairs, &goal.rules}) {
    for (const Rule& caller : *callers) {
      require(chains.is_well_formed(caller), "a right side brings a new variable");
      chains.for_each_subterm(caller.right, [&](Term term, const Position&) {
        const std::vector<Term> arguments = chains.arguments(term);
        for (std::uint32_t at = 0; at < arguments.size(); ++at) {
          if (!is_monotone_in(family, model, chains.root(term), at))
            hidden_calls.push_back({caller.left, arguments[at]});
        }
      });
    }
  }
  const RuleTable is_gone(gone);
  for (const Rule& rule : chains.usable_rules(hidden_calls, regards_all))
    require(!is_gone.has(rule), "a rule that is removed may apply where the order is not monotone");
}

}  // namespace po::verify
