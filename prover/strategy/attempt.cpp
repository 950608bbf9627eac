#include "prover/strategy/attempt.hpp"

#include <fmt/core.h>

#include "orders/families.hpp"

namespace po::prove {
namespace {

constexpr std::size_t kFirstBudget = 400;
/// For a whole search that has no time limit.
constexpr std::size_t kEffortWithoutLimit = 250'000;

/// The technique's family as the user's options narrow it; nothing if they rule it out.
std::optional<Order> family_for(Order order, const Workspace& workspace) {
  const Order asked = workspace.run().settings.order;
  const bool is_path = !family_of(order).has_weights();
  if (!workspace.request().all_orders) {
    // The rows of LPO with status serve for whichever path order is asked for.
    const bool stands_in = order.kind == OrderKind::kLpos && !family_of(asked).has_weights();
    if (order.kind != asked.kind && !stands_in) return std::nullopt;
    if (family_of(asked).methods.certify == nullptr && workspace.request().certifiable)
      return std::nullopt;
    order.kind = asked.kind;
    order.dimension = asked.dimension;
  }
  order.quasi = order.quasi && asked.quasi;
  if (!is_path) order.bits = asked.bits;
  return order;
}

std::size_t budget_for(Ledger::Try what, const Workspace& workspace) {
  // Few loops are long, so their search gets a smaller share.
  const std::size_t budget = (kFirstBudget << (2 * what.level)) /
                             (what.technique->role == Technique::Role::kRefutes ? 4 : 1);
  if (workspace.deadline().seconds()) return budget;
  if (workspace.effort_spent() >= kEffortWithoutLimit) throw OutOfEffort();
  return std::min(budget, kEffortWithoutLimit - workspace.effort_spent());
}

void announce(Ledger::Try what, const Goal& goal, const Workspace& workspace) {
  if (!workspace.announces || !workspace.request().announce) return;
  const bool has_pairs = goal.kind == Goal::Kind::kPairs;
  workspace.request().announce(
      fmt::format("level {}: {} on {} {}", what.level, what.technique->name,
                  (has_pairs ? goal.pairs : goal.rules()).size(), has_pairs ? "pairs" : "rules"));
}

}  // namespace

bool is_allowed(const Technique& technique, const Workspace& workspace) {
  const Request& request = workspace.request();
  if ((request.certifiable && !technique.certifiable) ||
      std::ranges::count(request.disabled, technique.name) > 0) {
    return false;
  }
  if (technique.order && !family_for(*technique.order, workspace)) return false;
  if (technique.role != Technique::Role::kRefutes) return true;
  return can_disprove(workspace.system()) &&
         (technique.heeds_strategy || workspace.system().restrictions == Restrictions());
}

std::unique_ptr<Inference> attempt(Ledger::Try what, const Goal& goal, Ledger::Page& page,
                                   Ledger& ledger, Workspace& workspace) {
  const Technique& technique = *what.technique;
  const std::optional<std::stop_source> claim = ledger.claim(page, what);
  if (!claim) return nullptr;
  const Deadline deadline = workspace.deadline();
  deadline.check();
  const std::size_t budget = budget_for(what, workspace);
  announce(what, goal, workspace);

  const Stats::Phase phase(workspace.stats, technique.name);
  workspace.order = technique.order ? family_for(*technique.order, workspace).value() : Order();
  workspace.allow(budget);
  if (workspace.request().threads > 1) workspace.set_deadline(deadline.or_when(claim->get_token()));
  const std::size_t spent = workspace.effort_spent();
  std::unique_ptr<Inference> inference;
  try {
    workspace.tick(goal.pairs.size() + goal.rules().size());
    inference = technique.run(goal, workspace);
    workspace.set_deadline(deadline);
    if (inference) inference->technique = technique.name;
    if (!inference) what.level = Ledger::kExhausted;
  } catch (const LimitError&) {
    workspace.set_deadline(deadline);
    deadline.check();
    // A lowering that meets its limit has not paid for its work.
    workspace.tick(std::min(workspace.effort_left(), budget) / 2 * Meter::kTicksPerEffort);
  }
  inference ? ledger.note_success(page, *claim, what) : ledger.note_failure(page, *claim, what);
  phase.count("applied", inference ? 1 : 0);
  phase.count("steps", workspace.effort_spent() - spent);
  return inference;
}

}  // namespace po::prove
