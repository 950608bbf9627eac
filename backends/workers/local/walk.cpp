// Local search over rankings. It takes a conjunct that fails, and moves one of its symbols to the
// place where the least weight of conjuncts fails. Conjuncts that keep failing gain weight, which
// leads out of local minima (Morris, 1993). It can only find models, and it finds those of loose
// random problems in milliseconds where solvers take minutes.

#include <algorithm>
#include <random>

#include "backends/witnesses.hpp"
#include "backends/workers/local/local_search.hpp"
#include "backends/workers/local/placement.hpp"
#include "middle/graph/closure.hpp"

namespace po::workers {
namespace {

class Walk final : public LocalSearch {
 public:
  Walk(const Start& start, Placement placement)
      : formula_(start.instance.formula()),
        placement_(std::move(placement)),
        random_(start.seed + 1),
        weights_(placement_.conjunct_count(), 1),
        failing_(placement_.conjunct_count()) {
    for (std::uint32_t conjunct = 0; conjunct < placement_.conjunct_count(); ++conjunct)
      update(conjunct);
  }

  std::optional<Witness> run(Steps& steps) override {
    while (!failing_.empty()) {
      steps.deadline.check();  // One step can take a millisecond.
      if (!steps.spend(placement_.take_work())) return std::nullopt;
      step(failing_.draw(random_()));
      if (++moves_ % (std::size_t{4} * placement_.item_count()) == 0) placement_.spread_out();
      // Old weights fade, or they would drown the present.
      if (raised_ > kLeastRaises + weights_.size() / kConjunctsPerRaise) {
        for (int& weight : weights_) weight = (weight + 1) / 2;
        raised_ = 0;
      }
    }
    return leaves_where(formula_, [&](Node leaf) { return placement_.leaf_holds(leaf); });
  }

 private:
  static constexpr std::size_t kLeastRaises = 16;
  static constexpr std::size_t kConjunctsPerRaise = 16;

  struct Move {
    std::uint32_t item;
    Placement::Height to;
    int gain;
  };

  void step(std::uint32_t conjunct) {
    Move best{kNone, 0, -1};
    std::uint32_t ties = 0;
    for (const std::uint32_t item : placement_.items_of(conjunct)) {
      const Move move = best_move(item);
      if (move.gain > best.gain) ties = 0;
      if (move.gain >= best.gain && random_() % ++ties == 0) best = move;
    }
    if (best.gain == 0) {
      ++weights_[conjunct];
      ++raised_;
    }
    placement_.move(best.item, best.to);
    for (const std::uint32_t touched : placement_.conjuncts_of(best.item)) update(touched);
  }

  /// Sweeps over the heights at which the failing weight changes.
  Move best_move(std::uint32_t item) {
    changes_.assign(1, {0, 0});
    int now = 0;
    for (const std::uint32_t conjunct : placement_.conjuncts_of(item)) {
      const int weight = weights_[conjunct];
      if (failing_.contains(conjunct)) now += weight;
      placement_.for_each_change(conjunct, item, [&](Placement::Height from, bool fails) {
        if (from == 0) {
          changes_.front().second += weight;
        } else {
          changes_.emplace_back(from, fails ? weight : -weight);
        }
      });
    }
    std::sort(changes_.begin() + 1, changes_.end());
    changes_.emplace_back(Placement::kTop, 0);
    Move best{item, 0, -1};
    std::uint32_t ties = 0;
    int failing = 0;
    for (std::size_t at = 0; at + 1 < changes_.size(); ++at) {
      failing += changes_[at].second;
      const Placement::Height width = changes_[at + 1].first - changes_[at].first;
      if (width == 0 || now - failing < best.gain) continue;
      if (now - failing > best.gain) ties = 0;
      if (random_() % ++ties != 0) continue;
      best = {item, changes_[at].first + static_cast<Placement::Height>(random_() % width),
              now - failing};
    }
    return best;
  }

  void update(std::uint32_t conjunct) { failing_.set(conjunct, !placement_.holds(conjunct)); }

  const Formula& formula_;
  Placement placement_;
  std::minstd_rand random_;  // The standard fixes its sequence, so the output repeats everywhere.
  std::vector<int> weights_;
  std::size_t raised_ = 0;
  std::size_t moves_ = 0;
  FailingSet failing_;
  std::vector<std::pair<Placement::Height, int>> changes_;
};

std::size_t budget_for_walk(const Instance& instance) {
  // It turns one Boolean at a time, so where those dominate a SAT solver is much the faster.
  const Formula& formula = instance.formula();
  std::size_t literals = 0;
  std::size_t atoms = 0;
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    literals += formula.is_literal(node) ? 1U : 0U;
    atoms += formula.is_atom(node) ? 1U : 0U;
  }
  if (literals > atoms) return 0;
  // Solvers are quick on few symbols, and the walk should not take longer than they would.
  constexpr std::size_t kManySymbols = 100;
  constexpr std::size_t kLiteralsPerSymbol = 8;
  constexpr std::size_t kMostWork = 200'000'000;
  const std::size_t symbols = std::min(
      kManySymbols, Closure::Scope::of(instance.symbol_count(), instance.atoms()).symbols.size());
  if (symbols < kManySymbols && literals > kLiteralsPerSymbol * symbols) return 0;
  return std::min(kMostWork, 3 * size_for_budget(instance) * symbols * symbols);
}

constexpr LocalSearchKind kWalkKind{
    [](const Start& start) -> std::unique_ptr<LocalSearch> {
      std::optional<Placement> placement = Placement::of(start.instance);
      return placement ? std::make_unique<Walk>(start, std::move(*placement)) : nullptr;
    },
    budget_for_walk, 1, 1};

}  // namespace

std::unique_ptr<Worker> make_walk(Board& board, unsigned copy) {
  return make_local_worker(board, copy, Board::Stage::kSimplified, false, kWalkKind);
}

}  // namespace po::workers
