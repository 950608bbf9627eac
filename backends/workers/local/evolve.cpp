// A genetic search for a schedule with capacities. Its first schedule takes the tasks by their
// latest starts, and is there at once. A child takes the order of one parent within a stretch of
// time, and that of the other elsewhere (Debels and Vanhoucke, 2007). It only finds models.

#include <algorithm>
#include <random>

#include "backends/workers/local/completion.hpp"
#include "backends/workers/local/disjunctive_graph.hpp"
#include "backends/workers/local/serial_schedule.hpp"
#include "middle/graph/longest_paths.hpp"
#include "support/rational.hpp"

namespace po::workers {
namespace {

class Evolution final : public LocalSearch {
 public:
  Evolution(const Start& start, Shop shop)
      : shop_(std::move(shop)),
        completion_(start, shop_),
        scheduler_(shop_),
        random_(start.seed + 1),
        tails_(shop_.size()) {
    for (Symbol task = 0; task < shop_.size(); ++task) tails_[task] = -shop_.latest_starts[task];
    const std::vector<Atom> turned = reversed(shop_.precedences);
    is_stuck_ = !LongestPaths(shop_.size(), turned).raise(tails_, start.deadline);
    // Tasks that no deadline reaches come last, but in their own order.
    const auto [least, most] = std::ranges::minmax(tails_);
    for (Gap& tail : tails_) tail = tail < -kLongestPath ? tail - least : tail - most;
    span_ = std::ranges::max(tails_) - std::ranges::min(tails_) + 1;
  }

  std::optional<Witness> run(Steps& steps) override {
    while (!is_stuck() && steps.left > 0) {
      steps.deadline.check();
      Schedule child = population_.size() < size_ ? newcomer() : offspring();
      is_stuck_ = !scheduler_.build(child);
      if (is_stuck_) break;
      if (child.lateness > -kLongestPath) scheduler_.justify(child);
      admit(child);
      if (completion_.wants(child.lateness))
        completion_.offer(shop_.valuation(child.starts, child.modes), child.lateness);
      const std::size_t spent = scheduler_.take_steps();
      steps.spend(spent);
      if (std::optional<Witness> witness = completion_.poll(spent, steps)) return witness;
      if (completion_.take_change()) population_.clear();
    }
    return std::nullopt;
  }
  [[nodiscard]] bool is_stuck() const override { return is_stuck_ || completion_.has_given_up(); }

  void tighten(Atom bound) override {
    const Gap change = completion_.tighten(bound);
    for (Schedule& each : population_) each.lateness += change;
  }

 private:
  using Schedule = SerialScheduler::Schedule;
  /// Two schedules are alike if their tasks lie less than this part of the whole apart, on average.
  static constexpr Gap kLikeness = 40;
  static constexpr std::size_t kFirstSize = 16;
  static constexpr std::size_t kLargestSize = 256;
  static constexpr std::size_t kPatiencePerMember = 60;

  Gap below(Gap limit) { return static_cast<Gap>(random_() % static_cast<std::uint64_t>(limit)); }

  Schedule newcomer() {
    Schedule schedule{tails_, std::vector(shop_.size(), SerialScheduler::kFastest)};
    const Gap noise = population_.empty() ? 1 : 1 + below(span_);
    for (Gap& priority : schedule.starts) priority = below(noise) - priority;
    return schedule;
  }

  const Schedule& parent() {
    const Schedule& one = population_[random_() % population_.size()];
    const Schedule& other = population_[random_() % population_.size()];
    return one.lateness <= other.lateness ? one : other;
  }

  Schedule offspring() {
    Schedule child = parent();
    const Schedule& donor = population_[random_() % population_.size()];
    const Gap length = std::ranges::max(child.starts) + 1;
    const Gap width = length / 4 + below(length / 2 + 1);
    const Gap from = below(length + width / 2) - width * 3 / 4;
    for (Symbol task = 0; task < shop_.size(); ++task) {
      Gap& priority = child.starts[task];
      if (priority < from || priority > from + width) {
        priority += priority < from ? -length : length;
      } else {
        priority = donor.starts[task];
        child.modes[task] = donor.modes[task];
      }
    }
    for (int mutations = 0; mutations < 2; ++mutations) {
      const auto task = static_cast<Symbol>(below(shop_.size()));
      child.starts[task] += below(length / 2 + 1) - length / 4;
      const auto mode = static_cast<std::uint32_t>(random_() % (shop_.modes[task].size() + 1));
      child.modes[task] = mode < shop_.modes[task].size() ? mode : SerialScheduler::kFastest;
    }
    return child;
  }

  // A child competes with the member that is most like it, which keeps the others diverse. Once
  // nothing improves, a larger population starts afresh.
  void admit(const Schedule& child) {
    if (population_.size() < size_) return population_.push_back(child);
    const auto distance = [&](const Schedule& other) {
      WideInteger total = 0;
      for (Symbol task = 0; task < shop_.size(); ++task)
        total += std::min(std::abs(other.starts[task] - child.starts[task]), span_);
      return total;
    };
    const auto [best, worst] = std::ranges::minmax_element(population_, {}, &Schedule::lateness);
    stale_ = child.lateness < best->lateness ? 0 : stale_ + 1;
    if (child.lateness <= worst->lateness) {
      const auto twin = std::ranges::min_element(population_, {}, distance);
      Schedule& rival =
          distance(*twin) < WideInteger{span_} * shop_.size() / kLikeness ? *twin : *worst;
      if (child.lateness <= rival.lateness) rival = child;
    }
    if (stale_ < kPatiencePerMember * size_) return;
    population_.clear();
    size_ = std::min(2 * size_, kLargestSize);
    stale_ = 0;
  }

  Shop shop_;
  Completion completion_;
  SerialScheduler scheduler_;
  std::mt19937_64 random_;
  std::vector<Gap> tails_;
  Gap span_ = 1;

  std::vector<Schedule> population_;
  std::size_t size_ = kFirstSize;
  std::size_t stale_ = 0;
  bool is_stuck_ = false;
};

constexpr LocalSearchKind kEvolveKind{
    [](const Start& start) -> std::unique_ptr<LocalSearch> {
      std::optional<Shop> shop = Shop::of(start.instance, start.bound);
      // On machines alone, `sequence` does far better.
      if (!shop || DisjunctiveGraph::of(*shop)) return nullptr;
      return std::make_unique<Evolution>(start, std::move(*shop));
    },
    [](const Instance& instance) {
      // Without a capacity, the complete search is the better use of a thread.
      return (instance.formula().has(Kind::kCapacity) ? 1000 : 20) * size_for_budget(instance);
    },
    2, 100, true};

}  // namespace

std::unique_ptr<Worker> make_evolve(Board& board, unsigned copy) {
  return make_local_worker(board, copy, Board::Stage::kResourcesFound, true, kEvolveKind);
}

}  // namespace po::workers
