#include "prover/strategy.hpp"

#include <array>

#include "support/stack.hpp"

namespace po::prove {
namespace {

/// What to do if a step's subgoals cannot be proved.
enum class OnFailure : std::uint8_t {
  kStop,     ///< The step only made the goal smaller, so no other would do better.
  kTryNext,  ///< Keep it for the report, unless a later technique succeeds.
  kUndo,     ///< It was a gamble, and would only obscure what remains.
};
using enum OnFailure;

struct Technique {
  std::string_view name;
  Goal::Kind kind;
  std::unique_ptr<Step> (*apply)(const Goal&, Workspace&);
  OnFailure on_failure;
};

// The strategy: for each goal, the first of these that applies.
constexpr std::array kStrategy{
    Technique{"empty", Goal::Kind::kSystem, nothing_left, kStop},
    Technique{"removal", Goal::Kind::kSystem, rule_removal, kStop},
    Technique{"pairs", Goal::Kind::kSystem, dependency_pairs, kTryNext},
    Technique{"reversal", Goal::Kind::kSystem, string_reversal, kStop},
    Technique{"empty", Goal::Kind::kPairs, nothing_left, kStop},
    Technique{"graph", Goal::Kind::kPairs, dependency_graph, kStop},
    Technique{"subterm", Goal::Kind::kPairs, subterm_criterion, kStop},
    Technique{"size", Goal::Kind::kPairs, size_change, kStop},
    Technique{"reduction", Goal::Kind::kPairs, reduction_pair, kStop},
    Technique{"instance", Goal::Kind::kPairs, instantiation, kUndo},
    Technique{"narrowing", Goal::Kind::kPairs, narrowing, kUndo},
};

class Search {
 public:
  explicit Search(Workspace& workspace) : workspace_(workspace) {}

  Proof run(Goal goal) {
    proof_.nodes.push_back({std::move(goal), nullptr, {}});
    if (!close(0) && limit_) throw LimitError(*limit_);
    return without_dead_ends();
  }

 private:
  bool close(std::size_t index) {
    Proof::Node& node = proof_.nodes[index];
    for (const Technique& technique : kStrategy) {
      std::unique_ptr<Step> step =
          technique.kind == node.goal.kind ? attempt(technique, node.goal) : nullptr;
      if (!step) continue;
      std::vector<std::size_t> children;
      for (const Goal& subgoal : step->subgoals) {
        children.push_back(proof_.nodes.size());
        proof_.nodes.push_back({subgoal, nullptr, {}});
      }
      const bool closed = close_all(children);
      if (closed || (!node.step && technique.on_failure != kUndo)) {
        node.step = std::move(step);
        node.children = std::move(children);
      }
      if (closed || technique.on_failure == kStop) return closed;
    }
    return false;
  }

  /// Small goals first: one failure settles the matter, and theirs come cheapest.
  bool close_all(std::vector<std::size_t> indices) {
    std::stable_sort(indices.begin(), indices.end(), [&](std::size_t a, std::size_t b) {
      return proof_.nodes[a].goal.pairs.size() < proof_.nodes[b].goal.pairs.size();
    });
    return std::ranges::all_of(
        indices, [&](std::size_t index) { return with_stack([&] { return close(index); }); });
  }

  /// A formula that grows too large rules out one technique, not the others.
  std::unique_ptr<Step> attempt(const Technique& technique, const Goal& goal) {
    workspace_.deadline().check();
    const Stats::Phase phase(workspace_.run().stats, technique.name);
    try {
      std::unique_ptr<Step> step = technique.apply(goal, workspace_);
      phase.count("applied", step ? 1 : 0);
      return step;
    } catch (const LimitError& error) {
      workspace_.deadline().check();
      limit_ = error.what();
      return nullptr;
    }
  }

  Proof without_dead_ends() {
    Proof kept;
    kept.nodes.push_back(std::move(proof_.nodes.front()));
    for (std::size_t next = 0; next < kept.nodes.size();) {
      for (std::size_t& child : kept.nodes[next++].children) {
        kept.nodes.push_back(std::move(proof_.nodes[child]));
        child = kept.nodes.size() - 1;
      }
    }
    return kept;
  }

  Workspace& workspace_;
  Proof proof_;
  std::optional<std::string> limit_;
};

}  // namespace

Proof search_proof(Goal goal, Workspace& workspace) {
  return Search(workspace).run(std::move(goal));
}

}  // namespace po::prove
