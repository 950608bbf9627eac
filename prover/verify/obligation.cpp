#include "prover/verify/obligation.hpp"

#include <algorithm>

namespace po::verify {

void Claim::expect(Kind kind, std::initializer_list<Rewriting> rewritings) const {
  require(goal.kind == kind && std::ranges::count(rewritings, goal.rewriting) > 0,
          "the theorem is about another kind of problem");
}

void Claim::expect_minimal(std::initializer_list<Rewriting> rewritings) const {
  expect(Kind::kPairs, rewritings);
  require(goal.minimal, "the theorem needs minimal chains");
}

const Obligation& Claim::subgoal(Kind kind, Rewriting rewriting) const {
  require(subgoals.size() == 1 && subgoals[0].kind == kind && subgoals[0].rewriting == rewriting,
          "the subgoal is another kind of problem");
  return subgoals[0];
}

const Obligation& Claim::subgoal() const {
  const Obligation& only = subgoal(goal.kind, goal.rewriting);
  require(only.innermost_rules == goal.innermost_rules && only.minimal == goal.minimal,
          "the subgoal is about other chains");
  return only;
}

std::vector<Rule> removed(std::span<const Rule> before, std::span<const Rule> after) {
  const RuleTable old_rules(before);
  const RuleTable new_rules(after);
  require(std::ranges::all_of(after, [&](const Rule& rule) { return old_rules.has(rule); }),
          "the subgoal has a rule or a pair of its own");
  std::vector<Rule> gone;
  std::ranges::copy_if(before, std::back_inserter(gone),
                       [&](const Rule& rule) { return !new_rules.has(rule); });
  return gone;
}

void nothing_left(const Claim& claim) {
  const Obligation& goal = claim.goal;
  require(goal.kind != Kind::kConditional &&
              std::ranges::all_of(goal.kind == Kind::kPairs ? goal.pairs : goal.rules, &Rule::weak),
          "a strict rule or pair is left");
}

void any_strategy(const Claim& claim) {
  claim.expect(Kind::kSystem, {Rewriting::kOutermost, Rewriting::kContextSensitive});
  require(claim.subgoal(Kind::kSystem, Rewriting::kFull).rules == claim.goal.rules,
          "the rules have changed");
}

}  // namespace po::verify
