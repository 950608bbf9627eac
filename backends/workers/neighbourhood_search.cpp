// Large neighbourhood search (Shaw, 1998). It frees a part of the best model, and gives the small
// instance that this leaves to a short search of its own. It also takes a model that is only as
// good, which lets it wander. A part grows while its searches finish, and shrinks while they do
// not.

#include <algorithm>
#include <array>

#include "backends/best/incumbent.hpp"
#include "backends/workers/neighbourhood.hpp"
#include "backends/workers/strategies.hpp"
#include "middle/objectives/objectives.hpp"

namespace po::workers {
namespace {

class NeighbourhoodSearch final : public Worker {
 public:
  NeighbourhoodSearch(Board& board, unsigned copy)
      : board_(board),
        instance_(*board.question.instance),
        objective_(instance_.objectives().front()),
        seed_(board.call.options.seed_of(copy)) {
    fractions_.fill(std::clamp(kFirstSymbols / instance_.symbol_count(), 0.001, 0.2));
  }

  std::size_t work(const Turn& turn) override {
    if (!neighbourhoods_) neighbourhoods_.emplace(instance_, seed_);
    std::size_t ticks = 0;
    while (ticks < turn.ticks && !board_.is_settled()) ticks += visit(turn);
    fruitless_ticks_ += ticks;
    return ticks;
  }

  [[nodiscard]] double share() const override {
    return kLeastShare + 2 / (1 + static_cast<double>(fruitless_ticks_) / kPatience);
  }
  // An easy problem is over before this.
  [[nodiscard]] std::size_t delay() const override {
    return 200 * instance_.formula().size() + 10 * board_.call.options.thresholds.ticks_alone;
  }

 private:
  static constexpr double kFirstSymbols = 30;
  static constexpr double kLeastShare = 0.1;
  static constexpr double kPatience = 5e7;
  static constexpr std::size_t kConflicts = 150;
  static constexpr Cost kLongestStep = 1 << 20;

  std::size_t visit(const Turn& turn) {
    if (const Cost best = board_.incumbent->bounds().upper; best < cost_) {
      model_ = board_.incumbent->model().value();
      cost_ = cost_of(objective_, model_);
    }
    const std::size_t shape = ++visits_ % Neighbourhoods::kShapes;
    double& fraction = fractions_[shape];
    const Neighbourhoods::Part part = neighbourhoods_->around(
        model_, static_cast<Neighbourhoods::Shape>(shape), fraction, turn.deadline);

    search::Strategy strategy = strategy_for(0, board_.call);
    strategy.mode = search::Strategy::Mode::kFocused;
    strategy.takes_bounds = true;
    strategy.eliminates = strategy.is_timed = false;
    strategy.seed = seed_ + visits_;
    search::Search search(part.instance.formula(), strategy,
                          {std::vector<Gap>(instance_.symbol_count()), {}});
    search.require(part.instance.conjuncts(), turn.deadline);
    if (visits_ % 2 == 0) search.steer(model_);
    const bool has_finished = descend(search, part, turn);
    fraction = has_finished ? std::min(1.0, fraction * 1.08) : fraction / 1.08;
    search.report(turn.stats, turn.name);
    return 6 * instance_.formula().size() + 2 * search.ticks();
  }

  /// Returns whether it has shown that the part has nothing better.
  bool descend(search::Search& search, const Neighbourhoods::Part& part, const Turn& turn) {
    const std::size_t most_ticks = 400 * (part.instance.formula().size() + 10 * kConflicts);
    for (Cost asked = cost_ - (visits_ % 2 == 0 ? 1 : 0), step = 1;; step *= 2) {
      const Atom bound = objective_.distance.at_most(asked);
      search.require(bound);
      std::optional<bool> verdict;
      try {
        verdict = search.solve({most_ticks, kConflicts}, turn.deadline);
      } catch (const Undecided&) {
        return false;
      }
      if (verdict != true) return verdict.has_value();
      Witness witness = search.witness();
      witness.atoms.push_back(bound);
      witness.literals.insert(witness.literals.end(), part.fixed.begin(), part.fixed.end());
      model_ = best::valuation_for(witness, instance_);
      const Cost cost = cost_of(objective_, model_);
      if (cost < std::exchange(cost_, cost)) {
        board_.incumbent->offer(model_);
        fruitless_ticks_ /= 2;
        if (turn.stats != nullptr) turn.stats->count(turn.name, {{"models found", 1}});
      }
      if (board_.is_settled() || step > kLongestStep) return true;
      asked = std::max(cost_ - std::max<Cost>(1, step / 2), board_.incumbent->bounds().lower);
    }
  }

  Board& board_;
  const Instance& instance_;
  const Objective& objective_;
  std::uint32_t seed_;
  std::optional<Neighbourhoods> neighbourhoods_;
  std::array<double, Neighbourhoods::kShapes> fractions_{};
  Valuation model_;
  Cost cost_ = INT64_MAX;
  std::uint32_t visits_ = 0;
  std::size_t fruitless_ticks_ = 0;
};

}  // namespace

std::unique_ptr<Worker> make_neighbourhoods(Board& board, unsigned copy) {
  if (copy > 0 && 2 * copy >= board.call.options.thread_count()) return nullptr;
  return std::make_unique<NeighbourhoodSearch>(board, copy);
}

}  // namespace po::workers
