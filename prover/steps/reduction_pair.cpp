// If the pairs and their usable rules decrease weakly in a path order with an argument filter,
// the pairs that decrease strictly can be removed. Which rules are usable depends on the filter,
// so both are unknowns of one constraint (Codish, Schneider-Kamp, Lagoon, Thiemann and Giesl,
// 2006).

#include <algorithm>

#include "driver/report/report.hpp"
#include "prover/order_search.hpp"
#include "prover/step.hpp"
#include "support/stack.hpp"

namespace po::prove {
namespace {

/// The rules that can rewrite what the filter keeps of the right sides.
std::vector<Rule> usable_rules(const Goal& goal, const Terms& terms,
                               std::span<const Status> statuses) {
  std::vector<bool> usable(goal.rules().size());
  std::vector<Term> pending;
  for (const Rule& pair : goal.pairs) pending.push_back(pair.right);
  for (PairMap seen; !pending.empty();) {
    const Term term = pending.back();
    pending.pop_back();
    if (terms.is_variable(term) || seen.find(term, 0) != kNone) continue;
    seen.set(term, 0, 0);
    for (const std::uint32_t at : statuses[terms.head(term)].positions)
      pending.push_back(terms.arguments(term)[at]);
    for (const std::uint32_t rule : goal.rule_set->applicable(term)) {
      usable[rule] = true;
      pending.push_back(goal.rules()[rule].right);
    }
  }
  std::vector<Rule> rules;
  for (std::size_t rule = 0; rule < usable.size(); ++rule) {
    if (usable[rule]) rules.push_back(goal.rules()[rule]);
  }
  return rules;
}

/// The same closure as a constraint, with a Boolean for each rule that may be usable.
class UsableRulesEncoding {
 public:
  UsableRulesEncoding(const Goal& goal, const Terms& terms, OrderSearch& search)
      : goal_(goal),
        terms_(terms),
        search_(search),
        formula_(search.constraint().formula),
        usable_(goal.rules().size(), kNone) {}

  void require() {
    std::vector<Node>& conjuncts = search_.constraint().conjuncts;
    for (const Rule& pair : goal_.pairs) conjuncts.push_back(has_its_rules(pair.right));
    for (std::size_t next = 0; next < candidates_.size();) {
      const std::uint32_t index = candidates_[next++];
      const Rule& rule = goal_.rules()[index];
      const Node duty = formula_.all({search_.decreases(rule, false), has_its_rules(rule.right)});
      conjuncts.push_back(formula_.any({formula_.negate_leaf(usable_[index]), duty}));
    }
  }

 private:
  Node is_usable(std::uint32_t rule) {
    if (usable_[rule] == kNone) {
      const Boolean variable =
          search_.constraint().booleans.intern("usable." + std::to_string(rule + 1));
      usable_[rule] = formula_.literal({variable, true});
      candidates_.push_back(rule);
    }
    return usable_[rule];
  }

  Node has_its_rules(Term term) {
    if (terms_.is_variable(term)) return kTrue;
    if (const Node known = known_.find(term, 0); known != kNone) return known;
    std::vector<Node> needs;
    for (const std::uint32_t rule : goal_.rule_set->applicable(term))
      needs.push_back(is_usable(rule));
    for (std::uint32_t at = 0; at < terms_.arguments(term).size(); ++at) {
      const Node inner = with_stack([&] { return has_its_rules(terms_.arguments(term)[at]); });
      needs.push_back(formula_.any({search_.encoding().ignores(terms_.head(term), at), inner}));
    }
    const Node node = formula_.all(needs);
    known_.set(term, 0, node);
    return node;
  }

  const Goal& goal_;
  const Terms& terms_;
  OrderSearch& search_;
  Formula& formula_;
  std::vector<Node> usable_;
  std::vector<std::uint32_t> candidates_;
  PairMap known_;
};

class ReductionPair : public Step {
 public:
  ReductionPair(FoundOrder order, Split split, std::vector<Rule> usable)
      : order_(std::move(order)), split_(std::move(split)), usable_(std::move(usable)) {}

  bool is_sound(const Goal& goal, Workspace& workspace) const override {
    return split_.covers(goal.pairs) && subgoals.at(0).pairs == split_.remaining &&
           order_.orients(split_, usable_rules(goal, workspace.terms(), order_.model.statuses),
                          workspace);
  }

  [[nodiscard]] std::string describe(const Goal& /*goal*/,
                                     const Workspace& workspace) const override {
    return "Reduction pair: the pairs and their usable rules decrease weakly in this " +
           describe_order(order_.family) + ".\n" + order_.describe(workspace) +
           (usable_.empty() ? "  No rule is usable.\n"
                            : "  The usable rules:\n" + workspace.list(usable_)) +
           "  These pairs decrease strictly, and are removed:\n" + workspace.list(split_.removed);
  }

  void certify(const Goal& /*goal*/, CpfWriter& cpf, const Subproof& subproof) const override {
    cpf.element("redPairUrProc", [&] {
      cpf.order(order_.family, order_.model, order_.symbols);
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

std::unique_ptr<Step> reduction_pair(const Goal& goal, Workspace& workspace) {
  Order family = workspace.run().settings.order;
  family.filter = Filter::kArguments;
  OrderSearch search(workspace, family);
  if (search.require_progress(goal.pairs))
    UsableRulesEncoding(goal, workspace.terms(), search).require();
  std::optional<FoundOrder> order = search.solve("reduction-pair");
  if (!order) return nullptr;

  std::vector<Rule> usable = usable_rules(goal, workspace.terms(), order->model.statuses);
  std::vector<Rule> compared = goal.pairs;
  compared.insert(compared.end(), usable.begin(), usable.end());
  order->symbols = symbols_of(workspace.terms(), compared);
  const auto checker = order->checker(workspace);
  Split split(goal.pairs, [&](const Rule& pair) { return checker->decreases_strictly(pair); });
  Goal rest = goal.with_pairs(split.remaining);
  auto step =
      std::make_unique<ReductionPair>(std::move(*order), std::move(split), std::move(usable));
  step->subgoals.push_back(std::move(rest));
  return step;
}

}  // namespace po::prove
