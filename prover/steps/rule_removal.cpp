// If every rule decreases weakly in a monotone order, those that decrease strictly can apply only
// finitely often, and can be removed. That holds for relative rules too.

#include "driver/report/report.hpp"
#include "prover/order_search.hpp"
#include "prover/step.hpp"

namespace po::prove {
namespace {

class RuleRemoval : public Step {
 public:
  RuleRemoval(FoundOrder order, Split split) : order_(std::move(order)), split_(std::move(split)) {}

  bool is_sound(const Goal& goal, Workspace& workspace) const override {
    return order_.family.filter != Filter::kArguments && split_.covers(goal.rules()) &&
           subgoals.at(0).rules() == split_.remaining && order_.orients(split_, {}, workspace);
  }

  [[nodiscard]] std::string describe(const Goal& /*goal*/,
                                     const Workspace& workspace) const override {
    return "Rule removal: every rule decreases weakly in this " + describe_order(order_.family) +
           ".\n" + order_.describe(workspace) + "  These decrease strictly, and are removed:\n" +
           workspace.list(split_.removed);
  }

  void certify(const Goal& goal, CpfWriter& cpf, const Subproof& subproof) const override {
    cpf.element("ruleRemoval", [&] {
      cpf.order(order_.family, order_.model, order_.symbols);
      cpf.system_rules(cpf.listed(split_.remaining, split_.removed), is_relative(goal.rules()));
      subproof(0);
    });
  }

 private:
  FoundOrder order_;
  Split split_;
};

/// Plain LPO for all the rules at once, whose lowering copes with far deeper terms.
std::optional<FoundOrder> find_plain_order(Workspace& workspace) {
  const Order family{OrderKind::kLpo, workspace.run().settings.order.quasi};
  const System& system = workspace.system();
  return solve_for_order(workspace, "rule-removal", family,
                         lower_rules(system, ids_below(system.rules.size()), family,
                                     encode_path_order, Laziness::kTables, workspace.deadline()));
}

std::optional<FoundOrder> find_order(const Goal& goal, Workspace& workspace) {
  Order family = workspace.run().settings.order;
  family.filter = Filter::kUnarySymbols;
  try {
    OrderSearch search(workspace, family);
    search.require_progress(goal.rules());
    return search.solve("rule-removal");
  } catch (const LimitError&) {
    if (!family.lexicographic() || goal.rules() != workspace.system().rules) throw;
    std::optional<FoundOrder> plain = find_plain_order(workspace);
    if (!plain) throw;
    return plain;
  }
}

}  // namespace

std::unique_ptr<Step> rule_removal(const Goal& goal, Workspace& workspace) {
  std::optional<FoundOrder> order = find_order(goal, workspace);
  if (!order) return nullptr;

  order->symbols = symbols_of(workspace.terms(), goal.rules());
  const auto checker = order->checker(workspace);
  Split split(goal.rules(), [&](const Rule& rule) { return checker->decreases_strictly(rule); });
  Goal rest = workspace.system_goal(split.remaining);
  rest.reversed = goal.reversed;
  auto step = std::make_unique<RuleRemoval>(std::move(*order), std::move(split));
  step->subgoals.push_back(std::move(rest));
  return step;
}

}  // namespace po::prove
