// Puts one capacity in place of the counts that spell it out. Their quadratic number of atoms goes
// with them, and the search can reason about all the tasks at once. The instance has the same
// models.

#include "middle/resources/capacities.hpp"

#include <algorithm>

#include "middle/passes/pass.hpp"

namespace po::passes {

bool capacities(const PassContext& context) {
  Instance& instance = context.instance;
  std::vector<FoundCapacity> found = find_capacities(instance, context.budget, context.deadline);
  // A capacity that replaces no count would be found and added again in every round.
  if (instance.formula().has(Kind::kCapacity))
    std::erase_if(found, [](const FoundCapacity& each) { return each.counts.empty(); });
  if (found.empty()) return false;

  Formula formula = instance.formula();
  std::vector<Node> conjuncts(instance.conjuncts().begin(), instance.conjuncts().end());
  std::vector<Node> replacements(formula.node_count(), kNone);
  for (auto& [loads, limit, exceptions, counts] : found) {
    Capacity capacity{{}, limit};
    for (const auto& [task, demand] : loads)
      capacity.tasks.push_back(
          {task.start.symbol, task.start.delay, task.duration, demand, formula.any(task.absences)});
    exceptions.push_back(formula.capacity(std::move(capacity)));
    conjuncts.push_back(formula.any(exceptions));
    for (const Node count : counts) replacements[count] = kTrue;
  }
  context.stats.count("capacities found", found.size());
  instance.replace_formula(formula, conjuncts, context.deadline, std::move(replacements));
  return true;
}

}  // namespace po::passes
