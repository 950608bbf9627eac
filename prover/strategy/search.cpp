// Iterative deepening over a tree of goals. Each level brings costlier techniques and four times
// the budget, and a goal starts from the lowest, so cheap searches come first everywhere. The tree
// stays between levels, and so does what is known to fail. Budgets count effort, so on one thread
// time decides only where the search stops, never what it finds.

#include "prover/strategy/search.hpp"

#include "prover/strategy/attempt.hpp"
#include "prover/terms/rewriting.hpp"
#include "support/stack.hpp"

namespace po::prove {
namespace {

using enum Technique::Role;

constexpr int kLevels = 12;
constexpr int kCheapLevels = 2;

/// Another thread has made a goal smaller, so this one starts again from the root.
struct News {};

class Search {
 public:
  Search(Workspace& workspace, Ledger& ledger)
      : workspace_(workspace), ledger_(ledger), seeks_disproof_(can_disprove(workspace.system())) {}

  Proof run(const std::function<void()>& is_hard) {
    add_node(root_goal(workspace_), {});
    int level = 0;
    try {
      for (; level < kLevels && !close_root(level) && !disproof_; ++level) {
        if (level == 0) is_hard();
      }
    } catch (const OutOfEffort&) {
      // What is open is reported.
    } catch (const LimitError&) {
      if (level < kCheapLevels || workspace_.run().deadline.is_cancelled()) throw;
    }
    return chosen_inferences();
  }

 private:
  struct Attempt {
    const Technique* technique;
    std::unique_ptr<Inference> inference;
    std::vector<std::size_t> children;
  };

  struct Node {
    Goal goal;
    unsigned sort;
    Ledger::Page& page;
    Ledger::Try hint;  ///< A search that has just worked on a larger goal.
    int level = 0;     ///< The next to try.
    std::deque<Attempt> attempts{};
    Attempt* chosen = nullptr;  ///< One that shrinks the goal, or that closed it.
    bool is_closed = false;
  };

  std::size_t add_node(Goal goal, Ledger::Try hint) {
    const Goal::History& history = goal.history;
    const unsigned sort = sorts::of(goal);
    std::uint64_t key = workspace_.fingerprint(goal.pairs, goal.rule_set->fingerprint());
    key = workspace_.fingerprint(goal.pending, key + 1);
    for (const int part : {static_cast<int>(sort), history.rounds, history.is_plain() ? 1 : 0,
                           history.is_reversed ? 1 : 0, goal.connected ? 1 : 0}) {
      key = hash_step(key, static_cast<std::uint64_t>(part));
    }
    nodes_.push_back({std::move(goal), sort, ledger_.page(key), hint});
    return nodes_.size() - 1;
  }

  bool close_root(int level) {
    while (true) {
      try {
        news_ = ledger_.news();
        return close(0, level);
      } catch (const News&) {
        continue;
      }
    }
  }

  bool close(std::size_t index, int top_level) {
    Node& node = nodes_[index];
    if (node.chosen == nullptr && workspace_.request().threads > 1) {
      const Ledger::Try known = ledger_.success(node.page);
      if (known.technique != nullptr) node.chosen = make_attempt(node, known);
    }
    for (; node.chosen == nullptr && !disproof_ && node.level <= top_level; ++node.level)
      try_level(node);
    if (node.chosen != nullptr && !node.is_closed)
      node.is_closed = close_all(*node.chosen, node.goal, top_level);
    return node.is_closed;
  }

  void try_level(Node& node) {
    if (node.level == 1 && node.hint.technique != nullptr &&
        (node.hint.technique->on & node.sort) != 0) {
      node.chosen = make_attempt(node, node.hint);
      if (node.chosen != nullptr) return;
    }
    const int own_level = node.level - node.goal.history.handicap;
    for (const Technique& technique : all_techniques()) {
      if (disproof_) return;
      if ((technique.on & node.sort) == 0 || technique.level > std::max(0, own_level) ||
          !is_allowed(technique, workspace_))
        continue;
      const auto earlier = std::ranges::find(node.attempts, &technique, &Attempt::technique);
      Attempt* attempt =
          earlier != node.attempts.end()
              ? &*earlier
              : make_attempt(node, {&technique, technique.routine ? node.level : own_level});
      if (attempt == nullptr) {
        if (technique.role == kPrepares &&
            ledger_.failure(node.page, technique) != Ledger::kExhausted)
          return;
        continue;
      }
      const bool shrinks = technique.role == kShrinks || technique.role == kPrepares;
      node.is_closed = !shrinks && close_all(*attempt, node.goal, node.level);
      if (!shrinks && !node.is_closed) continue;
      node.chosen = attempt;
      return;
    }
  }

  /// One failure settles the matter, unless a later goal may hold a loop.
  bool close_all(const Attempt& attempt, const Goal& goal, int level) {
    bool all = true;
    std::vector<std::size_t> children = attempt.children;
    std::ranges::stable_sort(children, {},
                             [&](std::size_t child) { return nodes_[child].goal.pairs.size(); });
    for (const std::size_t child : children) {
      all = with_stack([&] { return close(child, level); }) && all;
      if (disproof_ || (!all && !(seeks_disproof_ && goal.history.is_plain()))) return false;
    }
    return all;
  }

  Attempt* make_attempt(Node& node, Ledger::Try next) {
    const Technique& technique = *next.technique;
    if (workspace_.request().threads > 1 && news_ != ledger_.news()) throw News();
    // Between two successes of a hint, another order would spend its lead again, mostly in vain.
    const bool waits = node.hint.technique != nullptr && technique.run == node.hint.technique->run;
    if (node.goal.history.handicap == 0 && !waits)
      next.level = std::max(next.level, technique.lead);
    std::unique_ptr<Inference> inference = attempt(next, node.goal, node.page, ledger_, workspace_);
    if (!inference) return nullptr;
    if (inference->disproves()) {
      disproof_ = std::move(inference);
      return nullptr;
    }
    std::vector<std::size_t> children;
    const bool is_hint =
        technique.role == kShrinks && technique.order && next.level > technique.lead;
    const Ledger::Try hint = is_hint                      ? next
                             : technique.role == kGambles ? Ledger::Try()
                                                          : node.hint;
    for (const Goal& subgoal : inference->subgoals) children.push_back(add_node(subgoal, hint));
    return &node.attempts.emplace_back(
        Attempt{&technique, std::move(inference), std::move(children)});
  }

  Proof chosen_inferences() {
    Proof proof{{}, std::move(disproof_)};
    std::vector<std::size_t> sources{0};
    for (std::size_t next = 0; next < sources.size(); ++next) {
      Node& node = nodes_[sources[next]];
      const auto shown = std::ranges::find_if(
          node.attempts, [](const Attempt& each) { return each.technique->role == kBranches; });
      Attempt* attempt = node.chosen != nullptr         ? node.chosen
                         : shown != node.attempts.end() ? &*shown
                                                        : nullptr;
      Proof::Node& kept = proof.nodes.emplace_back(Proof::Node{std::move(node.goal), nullptr, {}});
      if (attempt == nullptr) continue;
      kept.inference = std::move(attempt->inference);
      for (const std::size_t child : attempt->children) {
        kept.children.push_back(sources.size());
        sources.push_back(child);
      }
    }
    return proof;
  }

  Workspace& workspace_;
  Ledger& ledger_;
  bool seeks_disproof_;
  unsigned news_ = 0;
  std::deque<Node> nodes_;
  std::unique_ptr<Inference> disproof_;
};

}  // namespace

Goal root_goal(Workspace& workspace) {
  const System& system = workspace.system();
  std::vector<Rule> rules = system.rules;
  if (system.has_theories()) {
    for (Rule& rule : rules) rule.weak = false;
    std::ranges::copy(system.equations, std::back_inserter(rules));
  }
  Goal goal = Goal{Goal::Kind::kSystem, nullptr}.with_system(workspace, std::move(rules),
                                                             rewriting_of(system));
  if (system.is_conditional()) goal.kind = Goal::Kind::kConditional;
  return goal;
}

Proof search_proof(Workspace& workspace, Ledger& ledger, const std::function<void()>& is_hard) {
  return Search(workspace, ledger).run(is_hard);
}

}  // namespace po::prove
