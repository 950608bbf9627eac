// One greedy descent: make each open choice in the way that best fits the facts so far, and
// propagate. It never goes back on a choice, and so either finds a model quickly or gives up.
// Loosely constrained problems, database histories among them, rarely need more.

#include <algorithm>
#include <limits>

#include "backends/witnesses.hpp"
#include "backends/workers/local/local_search.hpp"
#include "middle/graph/propagator.hpp"

namespace po::workers {
namespace {

class Guess final : public LocalSearch {
 public:
  explicit Guess(const Instance& instance) : instance_(instance), formula_(instance.formula()) {}

  std::optional<Witness> run(Steps& steps) override {
    std::optional<Propagator> propagator = Propagator::of(instance_, steps.deadline);
    if (!propagator || !propagator->start()) return std::nullopt;
    estimate_fit(*propagator);
    std::size_t charged = propagator->work();
    // The list grows as choices are made.
    for (std::size_t next = 0; next < propagator->required().size();) {
      const Node node = propagator->required()[next++];
      if (formula_.kind(node) != Kind::kOr) continue;
      if (!choose(node, *propagator, steps)) return std::nullopt;
      const std::size_t before = std::exchange(charged, propagator->work());
      if (!steps.spend(charged - before)) return std::nullopt;
    }
    return leaves_where(formula_, [&](Node leaf) { return holds_already(leaf, *propagator); });
  }
  [[nodiscard]] bool is_stuck() const override { return true; }

 private:
  /// The fit of an atom is the number of symbols below its upper end, less the number below its
  /// lower end.
  void estimate_fit(const Propagator& propagator) {
    std::vector<int> height(instance_.symbol_count());
    for (Symbol symbol = 0; symbol < height.size(); ++symbol) {
      height[symbol] = static_cast<int>(propagator.closure().count_below(symbol));
    }
    fit_.resize(formula_.node_count());
    const auto fit_of = [&](Node node) { return fit_[node]; };
    for (Node node = kFirstNode; node < formula_.node_count(); ++node) {
      const std::span<const Node> operands = formula_.operands(node);
      if (formula_.is_atom(node)) {
        fit_[node] = height[formula_.as_atom(node).upper] - height[formula_.as_atom(node).lower];
      } else if (formula_.is_gate(node)) {
        fit_[node] =
            fit_of(formula_.kind(node) == Kind::kAnd ? std::ranges::min(operands, {}, fit_of)
                                                     : std::ranges::max(operands, {}, fit_of));
      }
    }
  }

  [[nodiscard]] bool holds_already(Node node, const Propagator& propagator) const {
    return propagator.is_required(node) ||
           (formula_.is_atom(node) && propagator.closure().entails(formula_.as_atom(node)));
  }

  bool choose(Node gate, Propagator& propagator, Steps& steps) {
    const std::span<const Node> operands = formula_.operands(gate);
    while (steps.spend(operands.size())) {
      Node best = kNone;
      for (const Node operand : operands) {
        if (holds_already(operand, propagator)) return true;
        if (propagator.is_dead(operand)) continue;
        if (best == kNone || fit_[operand] > fit_[best]) best = operand;
      }
      propagator.checkpoint();
      if (propagator.require(best)) {
        propagator.commit();
        return true;
      }
      propagator.rollback();
      if (!propagator.forbid(best)) break;
    }
    return false;
  }

  const Instance& instance_;
  const Formula& formula_;
  std::vector<int> fit_;
};

constexpr LocalSearchKind kGuessKind{
    [](const Start& start) -> std::unique_ptr<LocalSearch> {
      return std::make_unique<Guess>(start.instance);
    },
    [](const Instance& instance) { return 200 * size_for_budget(instance); }, 2, 0};

}  // namespace

std::unique_ptr<Worker> make_guess(Board& board, unsigned copy) {
  // On a simplified question it has already run, in presolve_briefly().
  if (board.question.is_simplified && !board.is_brief) return nullptr;
  return make_local_worker(board, copy, Board::Stage::kSimplified, false, kGuessKind);
}

}  // namespace po::workers
