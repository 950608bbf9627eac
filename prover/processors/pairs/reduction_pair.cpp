// If the pairs and their usable rules decrease weakly in an order that need not be monotone,
// the pairs that decrease strictly can be removed. Which rules are usable depends on the arguments
// that the order ignores, so both are unknowns of one constraint (Codish, Schneider-Kamp, Lagoon,
// Thiemann and Giesl, 2006). Where chains need not be minimal, every rule is usable.

#include "prover/processors/pairs/reduction_pair.hpp"

#include <algorithm>
#include <set>

#include "prover/processors/processors.hpp"
#include "prover/verify/orders.hpp"
#include "support/stack.hpp"

namespace po::prove {
namespace {

/// The arguments of the pairs' right sides in which steps may happen.
std::set<std::pair<Symbol, std::uint32_t>> active_arguments(const Goal& goal, const Bank& bank) {
  std::set<std::pair<Symbol, std::uint32_t>> found;
  for (const Rule& pair : goal.pairs) {
    const Symbol root = bank.terms().head(pair.right);
    for (std::uint32_t at = 0; at < bank.system().arities[root]; ++at) {
      if (bank.system().is_replacing(root, at)) found.emplace(root, at);
    }
  }
  return found;
}

/// What usable_rules() finds, as a constraint, with a Boolean for each rule that may be usable.
class UsableRulesEncoding {
 public:
  UsableRulesEncoding(const Goal& goal, Bank& bank, OrderSearch& search)
      : goal_(goal),
        bank_(bank),
        terms_(bank.terms()),
        search_(search),
        formula_(search.constraint().formula),
        usable_(goal.rules().size(), kNone) {}

  void require() {
    if (goal_.rewriting() == Rewriting::kContextSensitive) return require_all_or_none();
    std::vector<Node>& conjuncts = search_.constraint().conjuncts;
    if (!goal_.minimal) {
      for (const Rule& rule : goal_.rules()) conjuncts.push_back(search_.decreases(rule, false));
      return;
    }
    for (const Rule& pair : goal_.pairs) conjuncts.push_back(has_its_rules(pair.right, pair.left));
    for (std::size_t next = 0; next < candidates_.size();) {
      const std::uint32_t index = candidates_[next++];
      const Rule& rule = goal_.rules()[index];
      const Node duty =
          formula_.all({search_.decreases(rule, false), has_its_rules(rule.right, rule.left)});
      conjuncts.push_back(formula_.any({formula_.negate_leaf(usable_[index]), duty}));
    }
  }

 private:
  /// Under a replacement map, the order has no say in which rules are usable, unless it regards
  /// only frozen arguments of the pairs.
  void require_all_or_none() {
    std::vector<Node> ignored;
    for (const auto& [symbol, argument] : active_arguments(goal_, bank_))
      ignored.push_back(search_.encoding().ignores(symbol, argument));
    const Node needs_none = formula_.all(ignored);
    if (needs_none == kTrue) return;
    std::vector<Node> decreases;
    for (const Rule& rule : usable_rules(*goal_.rule_set, goal_.pairs, bank_))
      decreases.push_back(search_.decreases(rule, false));
    search_.constraint().conjuncts.push_back(formula_.any({needs_none, formula_.all(decreases)}));
  }

  Node is_usable(std::uint32_t rule) {
    if (usable_[rule] == kNone) {
      usable_[rule] = search_.constraint().boolean("usable." + std::to_string(rule + 1));
      candidates_.push_back(rule);
    }
    return usable_[rule];
  }

  Node has_its_rules(Term term, Term left) {
    if (terms_.is_variable(term)) return kTrue;
    if (!goal_.rule_set->is_innermost()) left = 0;
    if (const Node known = known_.find(term, left); known != kNone) return known;
    std::vector<Node> needs;
    for (const std::uint32_t rule : goal_.rule_set->applicable(term, left))
      needs.push_back(is_usable(rule));
    for (std::uint32_t at = 0; at < terms_.arguments(term).size(); ++at) {
      const Node inner =
          with_stack([&] { return has_its_rules(terms_.arguments(term)[at], left); });
      if (inner == kTrue) continue;
      needs.push_back(formula_.any({search_.encoding().ignores(terms_.head(term), at), inner}));
    }
    const Node node = formula_.all(needs);
    known_.set(term, left, node);
    return node;
  }

  const Goal& goal_;
  Bank& bank_;
  const Terms& terms_;
  OrderSearch& search_;
  Formula& formula_;
  std::vector<Node> usable_;
  std::vector<std::uint32_t> candidates_;
  PairMap known_;
};

class ReductionPair : public Inference {
 public:
  ReductionPair(FoundOrder order, Split split, std::vector<Rule> usable)
      : order_(std::move(order)), split_(std::move(split)), usable_(std::move(usable)) {}

  void verify(const verify::Claim& claim) const override {
    verify::reduction_pair(claim, order_.family, order_.model);
  }

  [[nodiscard]] std::string describe(const Goal& /*goal*/,
                                     const Workspace& workspace) const override {
    return "Reduction pair: the pairs and their usable rules decrease weakly in this " +
           order_.describe(workspace) +
           (usable_.empty() ? "  No rule is usable.\n"
                            : "  The usable rules:\n" + workspace.list(usable_)) +
           "  These pairs decrease strictly, and are removed:\n" + workspace.list(split_.removed);
  }

  void certify(const Goal& /*goal*/, CpfWriter& cpf, const Subproof& subproof) const override {
    cpf.element(cpf.tag("redPairUrProc", "acRedPairProc"), [&] {
      order_.certify(cpf);
      cpf.rules("dps", cpf.listed(split_.remaining, split_.removed));
      cpf.rules("usableRules", usable_);
      subproof(0);
    });
  }

 private:
  FoundOrder order_;
  Split split_;
  std::vector<Rule> usable_;
};

}  // namespace

void require_usable_rules(const Goal& goal, Bank& bank, OrderSearch& search) {
  UsableRulesEncoding(goal, bank, search).require();
}

std::unique_ptr<Inference> reduction_pair(const Goal& goal, Workspace& workspace) {
  OrderSearch search(workspace);
  if (search.require_decrease(goal.pairs)) require_usable_rules(goal, workspace, search);
  std::optional<FoundOrder> order = search.solve("reduction-pair");
  if (!order) return nullptr;
  workspace.lift_budget();

  const bool sees_steps = std::ranges::any_of(active_arguments(goal, workspace), [&](auto each) {
    return order->model.regards(each.first, each.second);
  });
  std::vector<Rule> usable;
  if (!goal.minimal) {
    usable = goal.rules();
  } else if (sees_steps) {
    usable = usable_rules(*goal.rule_set, goal.pairs, workspace, &order->model);
  }
  order->symbols = symbols_of(workspace.terms(), joined(goal.pairs, usable));
  const auto comparer = order->comparer(workspace);
  Split split(goal.pairs, [&](const Rule& pair) { return comparer->decreases_strictly(pair); });
  Goal rest = goal.with_pairs(split.remaining);
  auto step =
      std::make_unique<ReductionPair>(std::move(*order), std::move(split), std::move(usable));
  step->subgoals.push_back(std::move(rest));
  return step;
}

}  // namespace po::prove
