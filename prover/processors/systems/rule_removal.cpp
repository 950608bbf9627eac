// If every rule decreases weakly in a monotone order, those that decrease strictly can apply only
// finitely often, and can be removed. That holds for relative rules too (Geser, 1990).

#include "orders/path/encoding.hpp"
#include "prover/processors/order_search.hpp"
#include "prover/processors/processors.hpp"
#include "prover/verify/orders.hpp"

namespace po::prove {
namespace {

class RuleRemoval : public Inference {
 public:
  RuleRemoval(FoundOrder order, Split split) : order_(std::move(order)), split_(std::move(split)) {}

  void verify(const verify::Claim& claim) const override {
    verify::rule_removal(claim, order_.family, order_.model);
  }

  [[nodiscard]] std::string describe(const Goal& /*goal*/,
                                     const Workspace& workspace) const override {
    return "Rule removal: every rule decreases weakly in this " + order_.describe(workspace) +
           "  These decrease strictly, and are removed:\n" + workspace.list(split_.removed);
  }

  void certify(const Goal& goal, CpfWriter& cpf, const Subproof& subproof) const override {
    cpf.rule_removal([&] { order_.certify(cpf); }, split_.remaining, split_.removed,
                     is_relative(goal.rules()), [&] { subproof(0); });
  }

 private:
  FoundOrder order_;
  Split split_;
};

std::unique_ptr<Inference> remove_with(std::optional<FoundOrder> order, const Goal& goal,
                                       Workspace& workspace) {
  if (!order) return nullptr;
  order->symbols = symbols_of(workspace.terms(), goal.rules());
  const auto comparer = order->comparer(workspace);
  Split split(goal.rules(), [&](const Rule& rule) { return comparer->decreases_strictly(rule); });
  if (split.removed.empty()) return nullptr;
  Goal rest = goal.with_rules(workspace, split.remaining);
  auto step = std::make_unique<RuleRemoval>(std::move(*order), std::move(split));
  step->subgoals.push_back(std::move(rest));
  return step;
}

}  // namespace

std::unique_ptr<Inference> rule_removal(const Goal& goal, Workspace& workspace) {
  OrderSearch search(workspace);
  search.require_decrease(goal.rules());
  // Under a replacement map, the order need only be monotone where steps happen (Lucas, 2002).
  if (!workspace.order.is_monotone()) {
    for (const Symbol symbol : symbols_of(workspace.terms(), goal.rules())) {
      for (std::uint32_t at = 0; at < workspace.system().arities[symbol]; ++at) {
        if (workspace.system().is_replacing(symbol, at))
          search.constraint().conjuncts.push_back(search.encoding().is_monotone_in(symbol, at));
      }
    }
  }
  return remove_with(search.solve("rule-removal"), goal, workspace);
}

// Plain LPO for all the input's rules at once, whose lowering copes with far deeper terms.
std::unique_ptr<Inference> rule_removal_by_lpo(const Goal& goal, Workspace& workspace) {
  const System& system = workspace.system();
  if (!workspace.order.lexicographic() || goal.rules() != system.rules) return nullptr;
  const Order family{OrderKind::kLpo, workspace.order.quasi};
  const Lowered constraint =
      lower_rules(system, ids_below(system.rules.size()), family, encode_path_order,
                  Laziness::kTables, workspace.deadline());
  return remove_with(solve_for_order(workspace, "rule-removal", family, constraint), goal,
                     workspace);
}

}  // namespace po::prove
