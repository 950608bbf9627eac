// Which given facts and rules conflict.

#include <algorithm>

#include "backends/engine/engine.hpp"
#include "driver/compile.hpp"
#include "driver/explain/explain.hpp"
#include "driver/on_demand/given.hpp"
#include "orders/families.hpp"

namespace po {
namespace {

bool can_be_oriented(const Problem& problem, std::span<const std::uint32_t> rules, const Run& run) {
  run.deadline.check();
  return decide(translate(problem, rules, run).instance, run.call()).model.has_value();
}

void replace_given(Problem& problem, std::vector<GivenFact> facts) {
  std::get<System>(problem.content).given =
      std::make_shared<const GivenFacts>(GivenFacts{std::move(facts)});
}

/// Drops each given fact that the failure does not need.
void drop_needless_facts(Problem& problem, const Run& run) {
  const std::vector<std::uint32_t> rules = ids_below(problem.item_count());
  for (std::size_t at = problem.system()->given->facts.size(); at-- > 0;) {
    const std::vector<GivenFact> facts = problem.system()->given->facts;
    std::vector<GivenFact> fewer = facts;
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(at));
    replace_given(problem, std::move(fewer));
    if (can_be_oriented(problem, rules, run)) replace_given(problem, facts);
  }
}

std::string list_conflict(const Problem& problem, const Conflict& conflict) {
  std::string text =
      conflict.given.empty() ? "These rules conflict, whatever is given, and no fewer of them do:\n"
      : conflict.core->empty() ? "These given facts cannot hold, whatever the rules are:\n"
                               : "These given facts and rules conflict, and no fewer of them do:\n";
  for (const std::string& fact : conflict.given) text += "  given: " + fact + '\n';
  return text + list_items(problem, *conflict.core);
}

}  // namespace

void explain_failure_with_given(const Problem& problem, Conflict& conflict, const Run& run) {
  Problem reduced = problem;
  if (can_be_oriented(reduced, {}, run)) {
    drop_needless_facts(reduced, run);
    Conflict among_rules;
    explain_failure(reduced, among_rules, run);
    conflict.core = among_rules.core;
  } else {
    auto& system = std::get<System>(reduced.content);
    system.rules.clear();
    system.defects.clear();
    drop_needless_facts(reduced, run);
    conflict.core.emplace();
  }
  for (const GivenFact& fact : reduced.system()->given->facts)
    conflict.given.push_back(fact.show());
  conflict.explanation += list_conflict(problem, conflict);
  if (conflict.given.empty()) conflict.explanation += describe_cycle(reduced, *conflict.core, run);
  if (run.settings.order.quasi || family_of(run.settings.order).has(Family::kNoTies)) return;
  Settings quasi = run.settings;
  quasi.order.quasi = true;
  conflict.quasi_exists =
      can_be_oriented(problem, ids_below(problem.item_count()), {quasi, run.deadline});
  if (*conflict.quasi_exists) conflict.explanation += "A quasi-precedence exists: try --quasi.\n";
}

}  // namespace po
