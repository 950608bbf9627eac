// In an innermost chain a variable stands for a normal form, so a rule applies only where some
// right side calls it. If the order is monotone on the way to all those calls, a rule that
// decreases strictly applies finitely often, and can be removed (after the usable arguments of
// Fernandez, 2005). Elsewhere the order may ignore arguments, as any reduction pair does.

#include <algorithm>

#include "prover/processors/pairs/reduction_pair.hpp"
#include "prover/processors/processors.hpp"
#include "prover/terms/rewriting.hpp"
#include "prover/verify/orders.hpp"

namespace po::prove {
namespace {

class UsableRuleRemoval : public Inference {
 public:
  UsableRuleRemoval(FoundOrder order, std::vector<Rule> removed)
      : order_(std::move(order)), removed_(std::move(removed)) {}

  void verify(const verify::Claim& claim) const override {
    verify::usable_rule_removal(claim, order_.family, order_.model);
  }

  [[nodiscard]] std::string describe(const Goal& /*goal*/,
                                     const Workspace& workspace) const override {
    return "Usable rule removal: the pairs and their usable rules decrease weakly in this " +
           order_.describe(workspace) +
           "  These rules decrease strictly, and are called only where the order is monotone, so "
           "they are removed:\n" +
           workspace.list(removed_);
  }

 private:
  FoundOrder order_;
  std::vector<Rule> removed_;
};

/// For each rule, a Boolean which implies that it applies only where the order is monotone.
std::vector<Node> monotone_calls(const Goal& goal, Bank& bank, OrderSearch& search) {
  Lowered& constraint = search.constraint();
  Formula& formula = constraint.formula;
  std::vector<Node> flags;
  while (flags.size() < goal.rules().size())
    flags.push_back(constraint.boolean("monotone." + std::to_string(flags.size() + 1)));
  const auto add_calls = [&](const Rule& caller, Node flag) {
    std::vector<Node> above{flag};  // By depth.
    for_each_position(bank, caller.right, [&](Term term, const Path& path) {
      if (!path.empty()) {
        bank.tick(path.size() / 8);
        const Term parent =
            at_path(bank.terms(), caller.right, PathView(path).first(path.size() - 1));
        above.resize(path.size());
        above.push_back(formula.all({above.back(), search.encoding().is_monotone_in(
                                                       bank.terms().head(parent), path.back())}));
      }
      for (const std::uint32_t callee : goal.rule_set->applicable(term, caller.left)) {
        bank.tick(10);
        constraint.conjuncts.push_back(
            formula.any({formula.negate_leaf(flags[callee]), above.back()}));
      }
    });
  };
  for (const Rule& pair : goal.pairs) add_calls(pair, kTrue);
  for (std::size_t at = 0; at < flags.size(); ++at) add_calls(goal.rules()[at], flags[at]);
  return flags;
}

}  // namespace

std::unique_ptr<Inference> usable_rule_removal(const Goal& goal, Workspace& workspace) {
  if (!goal.rule_set->is_innermost()) return nullptr;
  OrderSearch search(workspace);
  if (!search.require_decrease(goal.pairs, false)) return nullptr;
  require_usable_rules(goal, workspace, search);
  Formula& formula = search.constraint().formula;
  const std::vector<Node> flags = monotone_calls(goal, workspace, search);
  std::vector<Node> removals;
  for (std::size_t at = 0; at < flags.size(); ++at)
    removals.push_back(formula.all({flags[at], search.decreases(goal.rules()[at], true)}));
  search.constraint().conjuncts.push_back(formula.any(removals));
  std::optional<FoundOrder> order = search.solve("usable-rule-removal");
  if (!order) return nullptr;
  workspace.lift_budget();

  // The families of this step are monotone in each argument that they regard.
  std::vector<Rule> sheltered;
  for (const Rule& caller : joined(goal.pairs, goal.rules())) {
    for (const Term term : workspace.terms().subterms(caller.right)) {
      for (std::uint32_t at = 0; at < workspace.terms().arguments(term).size(); ++at) {
        if (!order->model.regards(workspace.terms().head(term), at))
          sheltered.push_back({caller.left, workspace.terms().arguments(term)[at]});
      }
    }
  }
  sheltered = usable_rules(*goal.rule_set, sheltered, workspace);
  const auto comparer = order->comparer(workspace);
  Split split(goal.rules(), [&](const Rule& rule) {
    return std::ranges::count(sheltered, rule) == 0 && comparer->decreases_strictly(rule);
  });
  if (split.removed.empty()) return nullptr;
  order->symbols = symbols_of(workspace.terms(), joined(goal.pairs, goal.rules()));
  auto step = std::make_unique<UsableRuleRemoval>(std::move(*order), std::move(split.removed));
  step->subgoals.push_back(goal.with_rules(workspace, std::move(split.remaining)));
  return step;
}

}  // namespace po::prove
