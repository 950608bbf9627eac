// Narrows the left side of each condition in turn until it unifies with the right side. A loop may
// then use the instances that this gives like unconditional rules.

#include "prover/processors/disproofs/met_rules.hpp"

#include <algorithm>

#include "prover/terms/rewriting.hpp"

namespace po::prove {
namespace {

/// For each rule. Loops tend to need only the smallest instances.
constexpr std::size_t kMostNarrowings = 30;

/// An instance of a conditional rule, while one of its conditions is being evaluated.
struct PartlyMet {
  Rule rule;
  std::vector<std::pair<Rule, std::vector<verify::RewriteStep>>> conditions{};
  std::size_t met = 0;

  [[nodiscard]] Term term() const {
    const auto& [sides, steps] = conditions[met];
    return steps.empty() ? sides.left : steps.back().result;
  }

  [[nodiscard]] PartlyMet under(Unifier& unifier) const {
    PartlyMet instance = *this;
    instance.rule = unifier.own(rule);
    for (auto& [sides, steps] : instance.conditions) {
      sides = unifier.own(sides);
      for (verify::RewriteStep& step : steps) step.result = unifier.own(step.result);
    }
    return instance;
  }

  [[nodiscard]] MetRule so_far(std::uint32_t origin) const {
    return {met == conditions.size() ? rule : Rule{rule.left, conditions[met].first.left},
            origin,
            {conditions.begin(), conditions.begin() + static_cast<std::ptrdiff_t>(met)}};
  }
};

void evaluate_conditions(std::uint32_t origin, const RuleSet& rules, Bank& bank,
                         std::vector<MetRule>& found) {
  using enum Unifier::Side;
  std::vector<PartlyMet> queue{{bank.system().rules[origin]}};
  for (const auto& [left, right] : bank.system().conditions[origin])
    queue[0].conditions.push_back({{left, right}, {}});
  Unifier unifier(bank);
  for (std::size_t next = 0; next < std::min(queue.size(), kMostNarrowings); ++next) {
    const PartlyMet state = queue[next];
    if (unifier.unify({state.term(), kOwn}, {state.conditions[state.met].first.right, kOwn})) {
      PartlyMet further = state.under(unifier);
      ++further.met;
      found.push_back(further.so_far(origin));
      if (further.met < further.conditions.size()) queue.push_back(std::move(further));
    }
    for_each_position(bank, state.term(), [&](Term term, const Path& path) {
      for (const std::uint32_t used : rules.with_root(term)) {
        const Rule& rule = rules.rules()[used];
        if (queue.size() >= kMostNarrowings || !unifier.unify(term, rule.left)) continue;
        PartlyMet narrowed = state.under(unifier);
        const Term result = replace(bank, narrowed.term(), path, unifier.other(rule.right));
        narrowed.conditions[state.met].second.push_back({path, rule, result});
        queue.push_back(std::move(narrowed));
      }
    });
  }
}

}  // namespace

MetRule first_move(const System& system, std::uint32_t rule) {
  if (!system.is_conditional() || system.conditions[rule].empty())
    return {system.rules[rule], rule};
  return {{system.rules[rule].left, system.conditions[rule][0].left}, rule};
}

std::vector<MetRule> meet_conditions(const RuleSet& unconditional, Bank& bank) {
  const System& system = bank.system();
  std::vector<MetRule> found;
  for (std::uint32_t rule = 0; rule < system.rules.size(); ++rule) {
    if (system.conditions[rule].empty()) continue;
    found.push_back(first_move(system, rule));
    evaluate_conditions(rule, unconditional, bank, found);
  }
  std::stable_partition(found.begin(), found.end(), [&](const MetRule& met) {
    return met.conditions.size() == system.conditions[met.origin].size();
  });
  return found;
}

}  // namespace po::prove
