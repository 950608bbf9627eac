// The workers on one group of wishes. Annealing lowers the upper bound, and cores raise the lower.
// Each visits the open parts in turn, in rounds of growing length.

#include <algorithm>
#include <list>

#include "backends/best/annealer.hpp"
#include "backends/best/core_search.hpp"
#include "backends/best/wish_parts.hpp"
#include "backends/workers/worker.hpp"
#include "middle/objectives/objectives.hpp"

namespace po::workers {
namespace {

/// What one worker needs for a visit to one part.
struct Visit {
  best::WishParts& parts;
  std::size_t part;
  std::size_t steps;
  const EngineCall& call;
  const Turn& turn;
  const Deadline& deadline;  ///< A copy of the turn's, which outlives it.
};

class Annealing {
 public:
  explicit Annealing(std::uint32_t seed) : seed_(seed) {}

  /// False if it has no use for more visits.
  bool visit(const Visit& visit) {
    const Instance& instance = visit.parts.instance(visit.part);
    if (instance.has_numbers() || instance.has_sums()) return false;
    const CostBounds bounds = visit.parts.bounds(visit.part);
    if (!annealer_) annealer_.emplace(instance, visit.parts.model(visit.part), seed_);
    if (annealer_->best_cost() > bounds.upper) annealer_->adopt(visit.parts.model(visit.part));
    const auto deliver = [&] {
      if (annealer_->best_cost() < bounds.upper) visit.parts.offer(visit.part, annealer_->best());
    };
    try {
      annealer_->run(visit.steps, bounds.lower, visit.deadline);
    } catch (const LimitError&) {
      deliver();
      throw;
    }
    deliver();
    return true;
  }

 private:
  std::uint32_t seed_;
  std::optional<best::Annealer> annealer_;
};

class Cores {
 public:
  explicit Cores(std::uint32_t /*seed*/) {}

  // The first visit only packs cycles, which gives a lower bound cheaply.
  bool visit(const Visit& visit) {
    const Instance& instance = visit.parts.instance(visit.part);
    if (!cycles_) {
      const Stats::Phase phase(visit.turn.stats, "cycles");
      cycles_ = best::pack_cycles(instance, 64 * (instance.formula().size() + 16), visit.deadline);
      Cost lower = 0;
      for (const best::WeightedCore& cycle : *cycles_) lower += cycle.weight;
      phase.count("cores", cycles_->size());
      visit.parts.raise(visit.part, lower);
      return true;
    }
    if (!search_) search_.emplace(instance, *cycles_, visit.call.options, visit.deadline);
    const std::size_t before = search_->cores();
    CostBounds bounds = visit.parts.bounds(visit.part);
    search_->run(visit.steps, bounds, [&](const Witness& found) {
      Witness witness = all_granted(instance.objectives().front().wishes);
      witness.append(found);
      visit.parts.offer(visit.part, best::valuation_for(witness, instance));
      bounds.upper = visit.parts.bounds(visit.part).upper;
    });
    visit.parts.raise(visit.part, bounds.lower);
    if (visit.turn.stats != nullptr)
      visit.turn.stats->count(visit.turn.name, {{"cores", search_->cores() - before}});
    return true;
  }

 private:
  std::optional<std::vector<best::WeightedCore>> cycles_;
  std::optional<best::CoreSearch> search_;
};

template <class Method>
class WishWorker final : public Worker {
 public:
  WishWorker(Board& board, unsigned copy) : board_(board), parts_(*board.wishes) {
    for (std::size_t part = 0; part < parts_.count(); ++part)
      open_.emplace_back(part, board.call.options.seed_of(copy));
  }

  std::size_t work(const Turn& turn) override {
    constexpr std::size_t kTicksPerStep = 3;
    deadline_ = turn.deadline;
    std::size_t steps = 0;
    while (!open_.empty() && steps * kTicksPerStep < turn.ticks) {
      deadline_.check();
      Entry& next = open_.front();
      const std::size_t least = 4 * (parts_.instance(next.part).formula().size() + 16);
      next.steps = std::max(least, std::min(2 * next.steps, turn.ticks));
      const bool goes_on =
          !parts_.bounds(next.part).have_met() &&
          next.method.visit({parts_, next.part, next.steps, board_.call, turn, deadline_});
      steps += next.steps;
      goes_on ? open_.splice(open_.end(), open_, open_.begin()) : open_.pop_front();
    }
    parts_.announce();
    return steps * kTicksPerStep;
  }
  [[nodiscard]] double share() const override { return open_.empty() ? 0 : 1; }

 private:
  struct Entry {
    Entry(std::size_t which, std::uint32_t seed) : part(which), method(seed) {}
    std::size_t part;
    Method method;
    std::size_t steps = 0;
  };

  Board& board_;
  best::WishParts& parts_;
  Deadline deadline_;
  std::list<Entry> open_;
};

}  // namespace

// The cores have one thread, and annealing all the others.
std::unique_ptr<Worker> make_annealing(Board& board, unsigned copy) {
  if (copy > 0 && copy + 1 >= board.call.options.thread_count()) return nullptr;
  return std::make_unique<WishWorker<Annealing>>(board, copy);
}

std::unique_ptr<Worker> make_cores(Board& board, unsigned copy) {
  return copy == 0 ? std::make_unique<WishWorker<Cores>>(board, copy) : nullptr;
}

}  // namespace po::workers
