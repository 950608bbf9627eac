#include "prover/processors/order_search.hpp"

#include <algorithm>

#include "support/spelling.hpp"

namespace po::prove {
namespace {

constexpr std::size_t kComparisonsPerEffort = 10;
constexpr std::size_t kTicksPerNode = 5;

}  // namespace

std::unique_ptr<Comparer> FoundOrder::comparer(const Workspace& workspace) const {
  return family_of(family).methods.realise(
      {workspace.terms(), model, total_precedence(model.ranks), workspace.deadline()});
}

std::string FoundOrder::describe(const Workspace& workspace) const {
  const System& system = workspace.system();
  std::vector<Symbol> ranked;
  std::string statuses;
  std::string functions;
  for (const Symbol symbol : symbols) {
    const std::string& name = system.symbols[symbol];
    const Status* status = model.statuses.empty() ? nullptr : &model.statuses[symbol];
    if (!model.ranks.empty() && (status == nullptr || !status->collapses)) ranked.push_back(symbol);
    if (status != nullptr && system.arities[symbol] > 0) {
      statuses += (statuses.empty() ? "" : ", ") + poc_name(name) + ": " + show_status(*status);
    }
    if (!model.functions.empty())
      functions += "  " + show_function(name, model.functions[symbol]) + '\n';
  }
  std::string text = describe_order(family) + ".\n";
  if (!ranked.empty())
    text += "  precedence: " + show_ranking(system.symbols, model.ranks, ranked) + '\n';
  if (!statuses.empty()) text += "  arguments: " + statuses + '\n';
  if (!model.weights.empty()) text += "  " + show_weights(system.symbols, model, symbols) + '\n';
  return text + functions;
}

OrderSearch::OrderSearch(Workspace& workspace)
    : workspace_(workspace),
      encoding_(family_of(workspace.order)
                    .methods.encode({workspace.order, workspace.system(), constraint_,
                                     workspace.deadline(), Laziness::kEager,
                                     kComparisonsPerEffort * workspace.effort_left()})) {}

Node OrderSearch::decreases(const Rule& rule, bool strict) {
  const Node node = encoding_->compare(rule.left, rule.right, strict);
  const std::size_t size =
      constraint_.formula.size() + std::as_const(constraint_.formula).numbers().count();
  workspace_.tick(kTicksPerNode * (size - std::exchange(paid_size_, size)));
  return node;
}

bool OrderSearch::require_decrease(std::span<const Rule> rules, bool progress) {
  std::vector<Node> strict;
  for (const Rule& rule : rules) {
    constraint_.conjuncts.push_back(decreases(rule, false));
    if (constraint_.conjuncts.back() == kFalse) return false;
    strict.push_back(decreases(rule, true));
  }
  constraint_.conjuncts.push_back(progress ? constraint_.formula.any(strict) : kTrue);
  return constraint_.conjuncts.back() != kFalse;
}

std::optional<FoundOrder> OrderSearch::solve(std::string_view step) {
  encoding_->finish();
  return solve_for_order(workspace_, step, workspace_.order, constraint_);
}

std::optional<FoundOrder> solve_for_order(Workspace& workspace, std::string_view step, Order family,
                                          const Lowered& constraint) {
  std::optional<Model> model = workspace.solve(step, constraint);
  if (!model) return std::nullopt;
  const System& system = workspace.system();
  family_of(family).methods.decode(
      {family, system.symbols, system.arities, constraint.booleans, constraint.unknowns}, *model);
  model->booleans = {};
  model->numbers = {};
  return FoundOrder{family, std::move(*model), {}};
}

}  // namespace po::prove
