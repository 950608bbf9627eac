// Recognises a capacity that is written out as load checks. gather() guesses which checks belong
// together, by whether they agree on the demands of the tasks. prove() then confirms the guess:
// each check says what the capacity says of its moment, it leaves out only tasks that the facts
// keep from running then, and there is a check for every time at which a task can start. That is
// enough, since the load rises only when a task starts.

#include "middle/resources/capacities.hpp"

#include <algorithm>
#include <map>
#include <optional>

#include "middle/graph/longest_paths.hpp"

namespace po {
namespace {

class CapacityFinder {
 public:
  CapacityFinder(const Instance& instance, std::vector<LoadCheck> checks, std::size_t budget,
                 const Deadline& deadline)
      : checks_(std::move(checks)),
        checks_at_(instance.symbol_count(),
                   [&](auto add) {
                     for (std::uint32_t at = 0; at < checks_.size(); ++at)
                       add(checks_[at].moment.symbol, at);
                   }),
        is_used_(checks_.size()),
        facts_(instance.facts()),
        paths_(instance.symbol_count(), facts_),
        distances_from_(instance.symbol_count()),
        budget_(budget),
        deadline_(deadline) {}

  std::vector<FoundCapacity> run() {
    std::vector<FoundCapacity> found;
    for (std::uint32_t seed = 0; seed < checks_.size() && work() < budget_; ++seed) {
      if (is_used_[seed]) continue;
      gather(seed);
      if (std::optional<FoundCapacity> capacity = prove()) found.push_back(std::move(*capacity));
    }
    return found;
  }

  [[nodiscard]] std::size_t work() const { return work_ + paths_.work(); }

 private:
  using Task = LoadCheck::Task;
  using Moment = LoadCheck::Moment;

  void take(std::uint32_t at) {
    is_used_[at] = true;
    chosen_.emplace(checks_[at].moment, at);
    for (const auto& [task, demand] : checks_[at].loads) {
      if (demands_.emplace(task, demand).second) unchecked_.push_back(task);
    }
  }

  /// How many tasks of `check` the capacity at hand has, less how many it lacks. Nothing if the two
  /// disagree on a demand.
  std::optional<std::ptrdiff_t> agreement(const LoadCheck& check) {
    std::ptrdiff_t score = 0;
    for (const auto& [task, demand] : check.loads) {
      ++work_;
      const auto known = demands_.find(task);
      if (known != demands_.end() && known->second != demand) return std::nullopt;
      score += known != demands_.end() ? 1 : -1;
    }
    return score;
  }

  /// The limit that `check` speaks of, if it leaves out the tasks that are sure to run then.
  [[nodiscard]] Gap limit_of(const LoadCheck& check) const {
    Gap limit = check.room;
    for (auto own = demands_.lower_bound({{check.moment.symbol, INT64_MIN}, 0, {}});
         own != demands_.end() && own->first.start.symbol == check.moment.symbol; ++own) {
      if (runs_at(own->first, check.moment) && !counts_itself(check, own->first))
        limit += own->second;
    }
    return limit;
  }
  static bool runs_at(const Task& task, Moment moment) {
    return task.start.symbol == moment.symbol && task.start.delay <= moment.delay &&
           moment.delay < task.start.delay + task.duration;
  }
  static bool counts_itself(const LoadCheck& check, const Task& task) {
    return !check.certain.empty() && check.certain.front().task.absences == task.absences;
  }

  /// For each moment at `symbol` that has no check yet, takes the one that agrees best.
  void take_best_at(Symbol symbol, std::optional<Gap>& limit) {
    std::map<Gap, std::pair<std::ptrdiff_t, std::uint32_t>> best;
    for (const std::uint32_t at : checks_at_[symbol]) {
      deadline_.poll();
      ++work_;
      const LoadCheck& check = checks_[at];
      if (is_used_[at] || chosen_.contains(check.moment) || (limit && limit != limit_of(check)))
        continue;
      const std::optional<std::ptrdiff_t> score = agreement(check);
      if (!score || *score < 0) continue;
      auto& entry = best.try_emplace(check.moment.delay, *score, at).first->second;
      if (*score > entry.first) entry = {*score, at};
    }
    for (const auto& [delay, entry] : best) {
      if (!limit) limit = limit_of(checks_[entry.second]);
      take(entry.second);
    }
  }

  void gather(std::uint32_t seed) {
    chosen_.clear();
    demands_.clear();
    take(seed);
    std::optional<Gap> limit;
    while (!unchecked_.empty()) {
      const Symbol symbol = unchecked_.back().start.symbol;
      unchecked_.pop_back();
      take_best_at(symbol, limit);
    }
    limit = limit_of(checks_[seed]);
    take_best_at(checks_[seed].moment.symbol, limit);
    unchecked_.clear();
  }

  /// The least that the facts let `upper` lie above `lower`, or kUnreached.
  Gap least_gap(Moment upper, Moment lower) {
    std::vector<Gap>& distances = distances_from_[lower.symbol];
    if (distances.empty()) {
      distances.assign(distances_from_.size(), kUnreached);
      distances[lower.symbol] = 0;
      if (work() >= budget_ || !paths_.raise(distances, deadline_))
        distances.assign(distances.size(), kUnreached);
      work_ += distances.size();
    }
    return distances[upper.symbol] == kUnreached
               ? kUnreached
               : distances[upper.symbol] + upper.delay - lower.delay;
  }

  /// The excuses of `check` that are not the absences of a task at its moment. Nothing unless it
  /// says just what the capacity does of that moment, while those tasks are present.
  std::optional<std::vector<Node>> exceptions_of(const LoadCheck& check, Gap limit) {
    std::vector<Node> exceptions = check.excuses;
    std::map<Task, Gap> listed;
    for (const auto& [task, demand] : check.loads) listed[task] += demand;
    std::size_t certain = 0;
    std::size_t optional = 0;
    for (const auto& [task, demand] : demands_) {
      ++work_;
      if (const auto load = listed.find(task); load != listed.end()) {
        if (load->second != demand) return std::nullopt;
      } else if (!runs_at(task, check.moment)) {
        if (least_gap(task.start, check.moment) < 1 &&
            least_gap(check.moment, task.start) < task.duration)
          return std::nullopt;
      } else if (counts_itself(check, task)) {
        certain += check.certain.front().demand == demand ? 1U : 2U;
      } else if (!task.absences.empty()) {
        // It must be the only task that needs this check.
        if (!std::ranges::includes(check.excuses, task.absences)) return std::nullopt;
        ++optional;
        std::erase_if(exceptions, [&, &own = task](Node leaf) {
          return std::ranges::count(own.absences, leaf) > 0;
        });
      }
    }
    const bool fits = certain == check.certain.size() && limit_of(check) == limit &&
                      (optional == 0 || starters_at(check.moment.symbol) == 1);
    return fits ? std::optional(exceptions) : std::nullopt;
  }

  [[nodiscard]] std::ptrdiff_t starters_at(Symbol symbol) const {
    return std::ranges::count_if(
        demands_, [&](const auto& each) { return each.first.start.symbol == symbol; });
  }

  /// Whether there is a check for each time that the facts leave `start`, counted from `origin`.
  bool is_covered(Moment start, Symbol origin) {
    const Gap first = least_gap(start, {origin, 0});
    const Gap negated_last = least_gap({origin, 0}, start);
    if (first == kUnreached || negated_last == kUnreached || first > -negated_last) return false;
    work_ += chosen_.size();
    return std::distance(chosen_.lower_bound({origin, first}),
                         chosen_.upper_bound({origin, -negated_last})) == 1 - negated_last - first;
  }

  std::optional<FoundCapacity> prove() {
    const LoadCheck& any = checks_[chosen_.begin()->second];
    FoundCapacity found{{}, limit_of(any), {}, {}};
    bool has_own_excuses = false;
    for (const auto& [moment, at] : chosen_) {
      deadline_.poll();
      const std::optional<std::vector<Node>> exceptions = exceptions_of(checks_[at], found.limit);
      if (!exceptions || (&checks_[at] != &any && *exceptions != found.exceptions))
        return std::nullopt;
      found.exceptions = *exceptions;
      has_own_excuses = has_own_excuses || *exceptions != checks_[at].excuses;
      if (!checks_[at].is_indirect) found.counts.push_back(checks_[at].count);
    }
    // With time run backwards, the last moments do as well.
    const bool has_all_ends = std::ranges::all_of(demands_, [&](const auto& each) {
      const Task& task = each.first;
      return chosen_.contains({task.start.symbol, task.start.delay + task.duration - 1});
    });
    for (const auto& [task, demand] : demands_) {
      if (!has_all_ends && !chosen_.contains(task.start) &&
          (has_own_excuses || !is_covered(task.start, any.moment.symbol)))
        return std::nullopt;
      found.loads.push_back({task, demand});
    }
    return found;
  }

  std::vector<LoadCheck> checks_;
  Groups checks_at_;
  std::vector<bool> is_used_;
  std::vector<Atom> facts_;
  LongestPaths paths_;
  std::vector<std::vector<Gap>> distances_from_;  ///< Empty until it is asked for.
  std::size_t work_ = 0;
  std::size_t budget_;
  const Deadline& deadline_;

  // The capacity at hand.
  std::map<Moment, std::uint32_t> chosen_;
  std::map<Task, Gap> demands_;
  std::vector<Task> unchecked_;
};

}  // namespace

std::vector<FoundCapacity> find_capacities(const Instance& instance, std::size_t& budget,
                                           const Deadline& deadline) {
  std::vector<LoadCheck> checks = find_load_checks(instance, deadline);
  if (checks.empty()) return {};
  std::ranges::stable_sort(checks, std::greater(),
                           [](const LoadCheck& each) { return each.loads.size(); });
  CapacityFinder finder(instance, std::move(checks), budget, deadline);
  std::vector<FoundCapacity> found = finder.run();
  budget -= std::min(budget, finder.work());
  return found;
}

}  // namespace po
