#include "prover/order_search.hpp"

#include <algorithm>
#include <map>

#include "backends/writers/writers.hpp"
#include "driver/report/report.hpp"

namespace po::prove {
namespace {

/// A constraint that could not be solved in the time granted would only starve the other steps.
std::size_t affordable_comparisons(const Deadline& deadline) {
  constexpr double kPerSecond = 10'000;
  constexpr double kUsualSeconds = 60;
  return static_cast<std::size_t>(kPerSecond *
                                  std::max(deadline.seconds().value_or(kUsualSeconds), 5.0));
}

/// Of the rules with one left side only the largest counts, since the pairs of one rule nest.
std::size_t estimate_comparisons(const Terms& terms, std::span<const Rule> rules) {
  std::map<Term, std::size_t> largest_right;
  for (const Rule& rule : rules) {
    largest_right[rule.left] =
        std::max<std::size_t>(largest_right[rule.left], terms.size(rule.right));
  }
  std::size_t total = 0;
  for (const auto& [left, size] : largest_right) total += terms.size(left) * size;
  return total;
}

}  // namespace

std::unique_ptr<Comparer> FoundOrder::checker(const Workspace& workspace) const {
  return family_of(family).methods.realise(
      {workspace.system().terms, model, total_precedence(model.ranks), workspace.deadline()});
}

bool FoundOrder::orients(const Split& split, std::span<const Rule> others,
                         const Workspace& workspace) const {
  family_of(family).methods.check(
      family, std::span(workspace.system().arities).first(model.statuses.size()), model);
  const auto order = checker(workspace);
  const auto weakly = [&](const Rule& rule) { return order->decreases_weakly(rule); };
  return std::ranges::all_of(split.removed,
                             [&](const Rule& rule) { return order->decreases_strictly(rule); }) &&
         std::ranges::all_of(split.remaining, weakly) && std::ranges::all_of(others, weakly);
}

std::string FoundOrder::describe(const Workspace& workspace) const {
  const System& system = workspace.system();
  std::vector<Symbol> ranked;
  std::string statuses;
  for (const Symbol symbol : symbols) {
    const Status& status = model.statuses[symbol];
    if (!status.collapses) ranked.push_back(symbol);
    if (system.arities[symbol] == 0) continue;
    statuses += (statuses.empty() ? "" : ", ") + poc_name(system.symbols[symbol]) + ": " +
                show_status(status);
  }
  std::string text;
  if (!ranked.empty())
    text += "  precedence: " + show_ranking(system.symbols, model.ranks, ranked) + '\n';
  if (!statuses.empty()) text += "  arguments: " + statuses + '\n';
  return text;
}

OrderSearch::OrderSearch(Workspace& workspace, Order family)
    : workspace_(workspace),
      family_(family),
      encoding_(family_of(family).methods.encode({family, workspace.system(), constraint_,
                                                  workspace.deadline(), Laziness::kEager,
                                                  affordable_comparisons(workspace.deadline())})) {}

bool OrderSearch::require_progress(std::span<const Rule> rules) {
  const std::size_t affordable = affordable_comparisons(workspace_.deadline());
  if (estimate_comparisons(workspace_.terms(), rules) > affordable) {
    throw LimitError("a step would pass the limit of " + std::to_string(affordable) +
                     " comparisons of subterms that --timeout sets");
  }
  std::vector<Node> strict;
  for (const Rule& rule : rules) {
    constraint_.conjuncts.push_back(decreases(rule, false));
    if (constraint_.conjuncts.back() == kFalse) return false;
    strict.push_back(decreases(rule, true));
  }
  constraint_.conjuncts.push_back(constraint_.formula.any(strict));
  return constraint_.conjuncts.back() != kFalse;
}

std::optional<FoundOrder> OrderSearch::solve(std::string_view step) {
  encoding_->finish();
  return solve_for_order(workspace_, step, family_, constraint_);
}

std::optional<FoundOrder> solve_for_order(Workspace& workspace, std::string_view step, Order family,
                                          const Lowered& constraint) {
  std::optional<Model> model = workspace.solve(step, constraint);
  if (!model) return std::nullopt;
  const System& system = workspace.system();
  family_of(family).methods.decode(
      {family, system.symbols, system.arities, constraint.booleans, constraint.unknowns}, *model);
  return FoundOrder{family, std::move(*model), {}};
}

}  // namespace po::prove
