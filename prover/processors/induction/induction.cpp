// A call such as sort(delete(max(xs), xs)) gets a shorter list, but no order shows that, since
// delete may also remove nothing. So this takes an order in which the pair decreases weakly, and
// proves by induction that its calls always use a rule that decreases strictly (Fuhs, Giesl,
// Parting, Schneider-Kamp and Swiderski, 2011).

#include <algorithm>

#include "prover/processors/induction/lemma_search.hpp"
#include "prover/processors/pairs/reduction_pair.hpp"
#include "prover/processors/processors.hpp"
#include "support/stack.hpp"

namespace po::prove {
namespace {

constexpr unsigned kMostEarlierPairs = 3;

std::string show_evaluations(const System& system, const Evaluations& evaluations) {
  std::string text;
  for (const auto& [kind, call, result] : evaluations) {
    text += (text.empty() ? "    " : ",  ") + show(system, call);
    text += kind == Evaluation::Kind::kStuck
                ? " is stuck"
                : (kind == Evaluation::Kind::kAny ? " ->* " : " =>* ") + show(system, result);
  }
  return text + '\n';
}

class InductionStep : public Inference {
 public:
  InductionStep(FoundOrder order, verify::Induction induction)
      : order_(std::move(order)), induction_(std::move(induction)) {}

  void verify(const verify::Claim& claim) const override {
    verify::induction(claim, order_.family, order_.model, induction_);
  }

  [[nodiscard]] std::string describe(const Goal& /*goal*/,
                                     const Workspace& workspace) const override {
    std::string text = "Induction: the pairs and their usable rules decrease weakly in this " +
                       order_.describe(workspace) +
                       "  A stuck call has the value 0. In a chain, the calls of this pair always "
                       "lose value, so it is removed:\n" +
                       workspace.list({&induction_.pair, 1}) +
                       "  With =>* for an evaluation that loses none, no line below can hold. Each "
                       "step of its first call leads to one of them again.\n";
    for (const Evaluations& lemma : induction_.lemmas)
      text += show_evaluations(workspace.system(), lemma);
    return text;
  }

 private:
  FoundOrder order_;
  verify::Induction induction_;
};

bool has_call_below_root(Term term, const RuleSet& rules, const Terms& terms) {
  return std::ranges::any_of(terms.subterms(term),
                             [&](Term part) { return part != term && rules.is_defined(part); });
}

/// That a call in `term`, or one at most `depth` rules away, can lose value.
Node may_lose(Term term, int depth, const RuleSet& rules, Bank& bank, OrderSearch& search) {
  bank.tick(10);
  Formula& formula = search.constraint().formula;
  std::vector<Node> ways;
  for (std::uint32_t at = 0; at < bank.terms().arguments(term).size(); ++at) {
    const Node inner = with_stack(
        [&] { return may_lose(bank.terms().arguments(term)[at], depth, rules, bank, search); });
    ways.push_back(
        formula.all({search.encoding().is_monotone_in(bank.terms().head(term), at), inner}));
  }
  if (rules.is_defined(term))
    ways.push_back(formula.negate_leaf(search.encoding().adds_nothing(bank.terms().head(term))));
  for (const std::uint32_t index : rules.with_root(term)) {
    const Rule& rule = rules.rules()[index];
    ways.push_back(search.decreases(rule, true));
    if (depth > 0) ways.push_back(may_lose(rule.right, depth - 1, rules, bank, search));
  }
  return formula.any(ways);
}

/// It counts each constructor but the constants. Other orders lose value only by accident.
std::optional<FoundOrder> size_order(const Goal& goal, const Rule& pair, Workspace& workspace) {
  OrderSearch search(workspace);
  Lowered& constraint = search.constraint();
  if (!search.require_decrease(goal.pairs, false)) return std::nullopt;
  require_usable_rules(goal, workspace, search);
  constraint.conjuncts.push_back(may_lose(pair.right, 1, *goal.rule_set, workspace, search));
  for (const Rule& rule : goal.rules()) {
    for (const Term part : workspace.terms().subterms(rule.left)) {
      if (part == rule.left || workspace.terms().is_variable(part)) continue;
      const Symbol root = workspace.terms().head(part);
      const std::uint32_t arity = workspace.system().arities[root];
      const Node is_free = search.encoding().adds_nothing(root);
      constraint.conjuncts.push_back(arity == 0 ? is_free
                                                : constraint.formula.negate_leaf(is_free));
      for (std::uint32_t at = 0; at < arity; ++at)
        constraint.conjuncts.push_back(search.encoding().is_monotone_in(root, at));
    }
  }
  return search.solve("induction");
}

/// Whether no chain has `start`, as seen from at most `before` more pairs in front of it.
bool is_in_no_chain(const std::optional<EvaluationCases::Clause>& start, unsigned before,
                    const Goal& goal, EvaluationCases& cases, LemmaSearch& search) {
  if (!start || search.refutes(start->body)) return true;
  return before > 0 && std::ranges::all_of(goal.pairs, [&](const Rule& pair) {
           return is_in_no_chain(cases.after(pair, *start), before - 1, goal, cases, search);
         });
}

}  // namespace

std::unique_ptr<Inference> induction(const Goal& goal, Workspace& workspace) {
  RuleSet& rules = *goal.rule_set;
  const Terms& terms = workspace.terms();
  const auto matches_calls = [&](const Rule& rule) {
    return has_call_below_root(rule.left, rules, terms);
  };
  if (!rules.is_innermost() || std::ranges::any_of(joined(goal.pairs, goal.rules()), matches_calls))
    return nullptr;
  for (const Rule& pair : goal.pairs) {
    if (!has_call_below_root(pair.right, rules, terms)) continue;
    std::optional<FoundOrder> order = size_order(goal, pair, workspace);
    if (!order) continue;
    const auto comparer = order->comparer(workspace);
    EvaluationCases cases(workspace, rules, order->model, *comparer);
    LemmaSearch search(workspace, cases);
    if (!is_in_no_chain(cases.lossless(pair), kMostEarlierPairs, goal, cases, search)) continue;
    workspace.lift_budget();
    order->symbols = symbols_of(
        terms, joined(goal.pairs, usable_rules(rules, goal.pairs, workspace, &order->model)));
    auto step = std::make_unique<InductionStep>(
        std::move(*order), verify::Induction{pair, kMostEarlierPairs, search.lemmas()});
    step->subgoals.push_back(goal.with_pairs(goal.pairs));
    std::erase(step->subgoals[0].pairs, pair);
    return step;
  }
  return nullptr;
}

}  // namespace po::prove
