// After Fuhs, Giesl, Parting, Schneider-Kamp and Swiderski, 2011. If the usable rules decrease
// weakly, the normal form of a term has at most the term's value. It has less if, in arguments that
// the order regards, a rule decreases strictly or a call with a positive constant is stuck.
//
// The lemmas hold by infinite descent. Of all instances of them that hold, take one whose
// evaluations have the fewest calls in all. The first step of its first call leaves fewer calls,
// and those include an instance of a lemma again.

#include "prover/verify/induction.hpp"

#include <algorithm>

#include "orders/families.hpp"
#include "prover/verify/chains.hpp"
#include "prover/verify/orders.hpp"
#include "support/stack.hpp"

namespace po::verify {
namespace {

class Descent : public Chains {
 public:
  using enum Evaluation::Kind;

  Descent(const Claim& claim, const Model& model, Comparer& order, const Induction& induction)
      : Chains(claim), claim_(claim), model_(model), order_(order), induction_(induction) {}

  /// Otherwise a left side could have another value than the normal forms that it matches.
  void require_constructor_patterns(const Rule& rule) {
    require(is_well_formed(rule), "a right side brings a new variable");
    for_each_subterm(rule.left, [&](Term term, const Position& position) {
      require(position.empty() || !is_call(term), "a left side has a call in an argument");
    });
  }

  void require_lemma(const Evaluations& lemma) {
    require(!lemma.empty() && lemma[0].kind != kStuck && is_call(lemma[0].call),
            "a lemma does not start with a call");
    const auto [kind, call, result] = lemma[0];
    const auto require_case = [&](Evaluations rest, const Rule& step) {
      Rule first{lemma[0].call, lemma[0].result};
      Rule second = step;
      const bool is_possible = equate(first.left, second.left, rest, {&first, &second}) &&
                               equate(first.right, second.right, rest, {&first}) &&
                               has_normal_arguments(first.left) && is_normal(first.right);
      require(!is_possible || is_refuted(rest), "a case of a lemma is left open");
    };
    for (const Rule& rule : rules()[root(call)]) {
      if (kind == kLossless && order_.decreases_strictly(rule)) continue;
      Evaluations rest(lemma.begin() + 1, lemma.end());
      const Rule own = renamed(rule);
      const Term value = evaluated(own.right, kind, rest);
      require_case(std::move(rest), {own.left, value});
    }
    if (kind == kLossless && model_.functions.at(root(call)).constant[0] > 0) return;
    Evaluations rest = lemma;
    rest[0] = {kStuck, call, call};
    require_case(std::move(rest), {call, call});
  }

  void require_loss() {
    const Rule own = renamed(induction_.pair);
    Evaluations known;
    evaluated(own.right, kLossless, known);
    require_no_chain(own, known, induction_.before);
  }

 private:
  [[nodiscard]] bool is_call(Term term) const { return !rules()[root(term)].empty(); }

  /// The normal form of `term`, with a new variable and an evaluation for each call.
  Term evaluated(Term term, Evaluation::Kind kind, Evaluations& into) {
    const Term inner = map_arguments(term, [&](Term argument, std::uint32_t at) {
      return evaluated(argument, model_.regards(root(term), at) ? kind : kAny, into);
    });
    return is_call(term) ? into.emplace_back(Evaluation{kind, inner, fresh()}).result : inner;
  }

  /// Applies the unifier of `a` and `b`, if there is one.
  bool equate(Term a, Term b, Evaluations& known, std::initializer_list<Rule*> more) {
    const std::optional<Bindings> unifier = unify(a, b);
    if (!unifier) return false;
    for (Evaluation& each : known)
      each = {each.kind, substitute(each.call, *unifier), substitute(each.result, *unifier)};
    for (Rule* each : more)
      *each = {substitute(each->left, *unifier), substitute(each->right, *unifier)};
    return true;
  }

  /// Each part of the lemma needs an evaluation of its own, or it could count more calls.
  bool has_instance(const Evaluations& known, std::span<const Evaluation> lemma,
                    const Bindings& bindings) {
    claim_.deadline.poll();
    if (lemma.empty()) return true;
    for (std::size_t at = 0; at < known.size(); ++at) {
      Bindings more = bindings;
      if (known[at].kind != lemma[0].kind || !match(lemma[0].call, known[at].call, more) ||
          !match(lemma[0].result, known[at].result, more))
        continue;
      Evaluations others = known;
      others.erase(others.begin() + static_cast<std::ptrdiff_t>(at));
      if (with_stack([&] { return has_instance(others, lemma.subspan(1), more); })) return true;
    }
    return false;
  }

  bool is_refuted(const Evaluations& known) {
    const auto has_redex = [&](const Evaluation& each) {
      return !has_normal_arguments(each.call) || !is_normal(each.result);
    };
    return std::ranges::any_of(known, has_redex) ||
           std::ranges::any_of(induction_.lemmas, [&](const Evaluations& lemma) {
             return has_instance(known, lemma, {});
           });
  }

  /// `known` holds in a chain that goes on from the pair `first`.
  void require_no_chain(const Rule& first, const Evaluations& known, unsigned before) {
    if (is_refuted(known)) return;
    require(before > 0, "the pair may be used without a loss");
    for (const Rule& pair : claim_.goal.pairs) {
      Rule earlier = renamed(pair);
      Evaluations more = known;
      const Term end = evaluated(earlier.right, kAny, more);
      if (equate(end, first.left, more, {&earlier})) require_no_chain(earlier, more, before - 1);
    }
  }

  const Claim& claim_;
  const Model& model_;
  Comparer& order_;
  const Induction& induction_;
};

}  // namespace

void induction(const Claim& claim, Order family, const Model& model, const Induction& induction) {
  claim.expect(Kind::kPairs, {Rewriting::kInnermost});
  require(claim.subgoal().rules == claim.goal.rules, "the rules have changed");
  for (const Rule& pair : removed(claim.goal.pairs, claim.subgoal().pairs))
    require(pair == induction.pair, "another pair is gone");
  const auto is_natural = [](const Function& function) { return function.constant.at(0) >= 0; };
  require(family.kind == OrderKind::kPoly && family.dimension == 1 &&
              std::ranges::all_of(model.functions, is_natural),
          "the order is no linear polynomial over the naturals");
  // With nothing removed, this asks for a weak decrease of the pairs and their usable rules.
  reduction_pair({claim.system, claim.deadline, claim.goal, {&claim.goal, 1}}, family, model);

  const std::unique_ptr<Comparer> order = family_of(family).methods.realise(
      {claim.system.terms, model, total_precedence(model.ranks), claim.deadline});
  Descent descent(claim, model, *order, induction);
  for (const std::vector<Rule>* rules : {&claim.goal.rules, &claim.goal.pairs}) {
    for (const Rule& rule : *rules) descent.require_constructor_patterns(rule);
  }
  for (const Evaluations& lemma : induction.lemmas) descent.require_lemma(lemma);
  descent.require_loss();
}

}  // namespace po::verify
