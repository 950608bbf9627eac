// A task has a *head*, before which it cannot start, and a *tail*, which must follow its end. The
// tasks with at least some head and some tail need the time for their work between the two. Tasks
// that may run on any of k machines count as if they shared a capacity of k.

#include "middle/resources/load_bound.hpp"

#include <algorithm>
#include <map>

#include "middle/graph/longest_paths.hpp"
#include "middle/resources/alternatives.hpp"
#include "support/division.hpp"
#include "support/rational.hpp"
#include "support/sort_unique.hpp"

namespace po {
namespace {

class LoadBound {
 public:
  LoadBound(const Instance& instance, std::vector<Gap> heads, std::vector<Gap> tails)
      : instance_(instance), heads_(std::move(heads)), tails_(std::move(tails)) {}

  std::optional<Gap> run(const Deadline& deadline) {
    const Formula& formula = instance_.formula();
    for (const Node conjunct : instance_.conjuncts()) {
      if (formula.is_capacity(conjunct)) weigh(formula.as_capacity(conjunct));
    }
    gather_jobs();
    std::map<Machines, Capacity> pools;
    Machines all;
    for (const Job& job : jobs_) {
      if (job.machines.size() == 1 || pools.size() < kMostPools) pools.try_emplace(job.machines);
      all.insert(all.end(), job.machines.begin(), job.machines.end());
    }
    if (!all.empty()) pools.try_emplace(as_set(std::move(all)));
    for (auto& [machines, pool] : pools) {
      deadline.check();
      pool.limit = std::ssize(machines);
      for (const Job& job : jobs_) {
        if (std::ranges::includes(machines, job.machines))
          pool.tasks.push_back({job.start, 0, job.size, 1, kFalse});
      }
      weigh(pool);
    }
    return best_;
  }

 private:
  static constexpr std::size_t kMostPools = 200;
  static constexpr std::size_t kMostTails = 64;
  using Machines = std::vector<std::uint32_t>;
  /// It takes up at least `size` on one of the machines.
  struct Job {
    Symbol start;
    Gap size;
    Machines machines;
  };

  static Machines as_set(Machines machines) {
    sort_unique(machines);
    return machines;
  }

  void gather_jobs() {
    std::map<Node, Job> unless;
    for (std::uint32_t machine = 0; const NoOverlap& each : instance_.no_overlaps()) {
      if (each.dimensions != 1 || !each.exceptions.empty()) continue;
      for (const auto& [sides, absences] : each.boxes) {
        const Job job{sides[0].start, sides[0].size, {machine}};
        if (absences.empty()) jobs_.push_back(job);
        if (absences.size() == 1) unless.try_emplace(absences.front(), job);
      }
      ++machine;
    }
    for (const Alternatives& choice :
         unless.empty() ? std::vector<Alternatives>() : find_alternatives(instance_)) {
      Job whole{kNone, kLongestPath, {}};
      for (const Alternatives::Option& option : choice.options) {
        const auto job = unless.find(option.negation);
        if (job == unless.end() || (whole.start != kNone && whole.start != job->second.start))
          break;
        whole.start = job->second.start;
        whole.size = std::min(whole.size, job->second.size);
        whole.machines.push_back(job->second.machines.front());
      }
      if (whole.machines.size() == choice.options.size())
        jobs_.push_back({whole.start, whole.size, as_set(whole.machines)});
    }
  }

  void weigh(const Capacity& capacity) {
    struct Work {
      Gap head;
      Gap tail;
      WideInteger amount;
    };
    std::vector<Work> works;
    std::vector<Gap> tails;
    for (const auto& [start, delay, duration, demand, absence] : capacity.tasks) {
      if (absence != kFalse || heads_[start] == kUnreached || tails_[start] == kUnreached) continue;
      works.push_back({heads_[start] + delay, tails.emplace_back(tails_[start] - delay - duration),
                       WideInteger{duration} * demand});
    }
    std::ranges::sort(works, std::greater(), &Work::head);
    std::ranges::sort(tails);
    for (std::size_t at = 0; at < tails.size(); at += 1 + at / kMostTails) {
      WideInteger total = 0;
      for (const auto& [head, tail, amount] : works) {
        if (tail < tails[at]) continue;
        total += amount;
        const WideInteger length = head + divide_rounding_up(total, capacity.limit) + tails[at];
        best_ = std::max(best_.value_or(INT64_MIN),
                         static_cast<Gap>(std::min<WideInteger>(length, kLongestPath)));
      }
    }
  }

  const Instance& instance_;
  std::vector<Gap> heads_;
  std::vector<Gap> tails_;  ///< From the start of each.
  std::vector<Job> jobs_;
  std::optional<Gap> best_;
};

}  // namespace

std::optional<Gap> load_bound(const Instance& instance, Symbol upper, Symbol lower,
                              const Deadline& deadline) {
  const std::vector<Atom> facts = instance.facts();
  const std::vector<Atom> turned = reversed(facts);
  const std::uint32_t symbols = instance.symbol_count();
  return LoadBound(instance, LongestPaths(symbols, facts).from(lower, deadline),
                   LongestPaths(symbols, turned).from(upper, deadline))
      .run(deadline);
}

}  // namespace po
