// The proof as a tree of steps, for --json.

#include <algorithm>

#include "prover/proof.hpp"
#include "support/stack.hpp"

namespace po::prove {
namespace {

/// What the goal has, and none of the subgoals. A change to another kind of goal removes nothing.
std::vector<std::string> removed_by(const Proof::Node& node, const System& system) {
  const std::vector<Goal>& subgoals = node.inference->subgoals;
  if (!subgoals.empty() && subgoals[0].kind != node.goal.kind) return {};
  std::vector<Rule> candidates = node.goal.pairs;
  std::vector<Rule> kept;
  bool changes_rules = subgoals.empty() && node.goal.kind == Goal::Kind::kSystem;
  for (const Goal& subgoal : subgoals) {
    kept.insert(kept.end(), subgoal.pairs.begin(), subgoal.pairs.end());
    changes_rules = changes_rules || subgoal.rule_set != node.goal.rule_set;
  }
  if (changes_rules) {
    std::ranges::copy(node.goal.rules(), std::back_inserter(candidates));
    for (const Goal& subgoal : subgoals)
      std::ranges::copy(subgoal.rules(), std::back_inserter(kept));
  }
  const verify::RuleTable is_kept(kept);
  std::vector<std::string> removed;
  for (const Rule& rule : candidates) {
    if (!is_kept.has(rule)) removed.push_back(show(system, rule));
  }
  return removed;
}

// A run of steps with one subgoal each stays flat: nested, it would soon be too deep for jq.
std::vector<ProofStep> steps_from(std::size_t index, const Proof& proof,
                                  const Workspace& workspace) {
  std::vector<ProofStep> steps;
  for (const Proof::Node* node = &proof.nodes[index]; node->inference;
       node = &proof.nodes[node->children[0]]) {
    steps.push_back({std::string(node->inference->technique),
                     node->inference->describe(node->goal, workspace),
                     removed_by(*node, workspace.system())});
    if (node->children.size() == 1) continue;
    for (const std::size_t child : node->children)
      steps.back().branches.push_back(
          with_stack([&] { return steps_from(child, proof, workspace); }));
    break;
  }
  return steps;
}

}  // namespace

std::vector<ProofStep> tree_of_steps(const Proof& proof, const Workspace& workspace) {
  if (!proof.disproof || !workspace.request().disproves) return steps_from(0, proof, workspace);
  return {{std::string(proof.disproof->technique),
           proof.disproof->describe(proof.nodes.front().goal, workspace)}};
}

}  // namespace po::prove
