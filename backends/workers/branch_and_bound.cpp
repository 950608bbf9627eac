// The least value of a distance. Each search requires for good that a model be better than the best
// so far, so all of them can share clauses. Beyond that it *supposes* a bound: a model under it
// lowers the upper bound, and a refutation raises the lower.

#include <algorithm>

#include "backends/best/incumbent.hpp"
#include "backends/workers/strategies.hpp"
#include "backends/workers/worker.hpp"

namespace po::workers {
namespace {

class BoundedSearch final : public Worker {
 public:
  /// One that `ascends` aims just above the lower bound, and any other just below the upper.
  BoundedSearch(Board& board, unsigned copy, bool ascends)
      : board_(board),
        instance_(*board.question.instance),
        incumbent_(*board.incumbent),
        distance_(instance_.objectives().front().distance),
        copy_(copy),
        ascends_(ascends) {}

  std::size_t work(const Turn& turn) override {
    const std::size_t start = search_ ? search_->ticks() : 0;
    if (!search_) build(turn.deadline);
    for (const std::size_t end = search_->ticks() + turn.ticks; search_->ticks() < end;) {
      const CostBounds bounds = incumbent_.bounds();
      if (bounds.have_met()) break;
      aim(bounds);
      search_->share(board_.memory.exchange);
      const std::optional<bool> verdict = solve_and_report(*search_, turn.ticks / 4, turn);
      if (const std::optional<Gap> least = search_->least_gap(distance_.upper, distance_.lower);
          least && distance_.level_of(*least) > bounds.lower)
        incumbent_.raise(std::min(distance_.level_of(*least), required_ + 1));
      verdict ? conclude(*verdict) : lose_patience();
    }
    return search_->ticks() - start;
  }

  [[nodiscard]] double share() const override { return ascends_ ? 0.15 : share_of_search(copy_); }
  // The other searches start late, since an easy problem needs only the first.
  [[nodiscard]] std::size_t delay() const override {
    return copy_ > 0 || ascends_ ? 200 * instance_.formula().size() : 0;
  }

 private:
  static constexpr std::size_t kLeastPatience = 200;

  void build(const Deadline& deadline) {
    search::Strategy strategy = strategy_for(ascends_ ? 2 : copy_, board_.call);
    strategy.takes_bounds = true;
    search_.emplace(instance_.formula(), strategy,
                    Valuation{std::vector<Gap>(instance_.symbol_count()), {}});
    search_->require(instance_.conjuncts(), deadline);
    search_->set_no_overlaps(instance_.no_overlaps(), deadline);
  }

  void aim(CostBounds bounds) {
    if (bounds.upper <= required_) {
      required_ = bounds.upper - 1;
      search_->require(distance_.at_most(required_));
      if (!ascends_) search_->steer(incumbent_.model().value());
    }
    if (asked_ && *asked_ >= bounds.lower && *asked_ <= required_) return;
    step_ = std::clamp<Cost>(step_, 1, std::max<Cost>(1, (bounds.upper - bounds.lower) / 2));
    asked_ = ascends_ ? bounds.lower + step_ - 1 : bounds.upper - step_;
    search_->suppose(*asked_ < required_ ? std::optional(distance_.at_most(*asked_))
                                         : std::nullopt);
    asked_at_ = search_->conflicts();
  }

  // Steps grow while the answers come easily, and shrink where they stop doing so.
  void conclude(bool has_model) {
    if (has_model) {
      Witness witness = search_->witness();
      witness.atoms.push_back(distance_.at_most(*asked_));
      incumbent_.offer(best::valuation_for(witness, instance_));
    } else {
      incumbent_.raise((search_->is_refuted() ? required_ : *asked_) + 1);
    }
    step_ = has_model != ascends_ ? 2 * step_ : step_ / 2;
    asked_.reset();
  }

  void lose_patience() {
    if (step_ == 1 || search_->conflicts() < asked_at_ + kLeastPatience + asked_at_ / 8) return;
    step_ /= 4;
    asked_.reset();
  }

  Board& board_;
  const Instance& instance_;
  best::Incumbent& incumbent_;
  const Distance& distance_;
  unsigned copy_;
  bool ascends_;
  std::optional<search::Search> search_;
  Cost required_ = INT64_MAX;
  std::optional<Cost> asked_;
  std::size_t asked_at_ = 0;  ///< How many conflicts there had been.
  Cost step_ = kGreatestCost;
};

}  // namespace

std::unique_ptr<Worker> make_descent(Board& board, unsigned copy) {
  return std::make_unique<BoundedSearch>(board, copy, false);
}

std::unique_ptr<Worker> make_lower_bound(Board& board, unsigned copy) {
  return copy == 0 ? std::make_unique<BoundedSearch>(board, copy, true) : nullptr;
}

}  // namespace po::workers
