// Overload checking, edge finding and detectable precedences for tasks that may not overlap, in
// quadratic time (Nuijten, 1994; Vilím, 2004). If a task and those that are due by some time cannot
// all end by then, it comes after all of them, or it is absent. A task also waits for all that are
// known to precede it to end. Each reason is a window of time and the tasks within it. Upper bounds
// are lower bounds of the schedule run backwards, so one code serves both.
//
// The clauses for each pair of tasks already rule out any overlap, so on an easy schedule this
// propagator only costs time. It therefore runs on a budget of ticks. The budget grows slowly with
// the search, and by much more whenever a conflict needs one of its reasons. In a hard refutation
// it thus runs at every step, and the search takes a twentieth of the conflicts.

#include <algorithm>
#include <functional>

#include "backends/search/propagators/propagators.hpp"
#include "support/groups.hpp"
#include "support/occurrences.hpp"

namespace po::search {
namespace {

/// By insertion, unless the list is long.
template <class Item, class Key>
void sort_nearly_sorted(std::vector<Item>& items, Key key) {
  constexpr std::size_t kShort = 64;
  if (items.size() > kShort) return void(std::ranges::sort(items, {}, key));
  for (std::size_t end = 1; end < items.size(); ++end) {
    const Item item = items[end];
    std::size_t at = end;
    for (const Gap own = key(item); at > 0 && key(items[at - 1]) > own; --at)
      items[at] = items[at - 1];
    items[at] = item;
  }
}

class NoOverlapPropagator final : public Propagator {
 public:
  explicit NoOverlapPropagator(const Setting& setting)
      : Propagator(setting.cdcl.trail(), setting.id()),
        machines_(setting.constraints.machines),
        machines_of_symbol_(setting.constraints.symbols,
                            [&](auto add) {
                              for (std::uint32_t at = 0; at < machines_.size(); ++at) {
                                for (const auto& task : machines_[at].tasks) add(task.start, at);
                              }
                            }),
        ticks_per_reason_(setting.strategy.is_contrary ? 0 : kTicksPerReason) {
    PairMap literal_of_pair;
    const bool orders_any = std::ranges::any_of(
        machines_, [](const auto& each) { return each.tasks.size() <= kMostTasksToOrder; });
    for (Lit literal = 0; orders_any && literal < setting.constraints.edges.size(); ++literal) {
      const Atom* edge = setting.constraints.edge_of(literal);
      if (edge != nullptr && edge->strict()) literal_of_pair.set(edge->lower, edge->upper, literal);
    }
    for (std::uint32_t at = 0; at < machines_.size(); ++at) {
      by_release_.insert(by_release_.end(), 2, ids_below(machines_[at].tasks.size()));
      orders_.push_back(orders_on(machines_[at], literal_of_pair, setting.constraints));
      machines_of_literal_.add(machines_[at].guard, at);
      for (const auto& task : machines_[at].tasks) machines_of_literal_.add(task.presence, at);
    }
  }

  bool propagate() override {
    const auto wake = [&](std::uint32_t machine) { changed_.insert(machine); };
    earned_ += trail().events() - seen_events_;
    for (; seen_ < trail().size(); ++seen_) machines_of_literal_.for_each(trail()[seen_], wake);
    for (; seen_events_ < trail().events(); ++seen_events_)
      std::ranges::for_each(machines_of_symbol_[trail().event(seen_events_).bound / 2], wake);
    while (
        !changed_.empty() && trail().events() == seen_events_ && trail().size() == seen_ &&
        (ticks() < earned_ || (trail().level() <= 1 && ticks() < 10 * earned_ + kTicksNearRoot))) {
      const std::uint32_t id = changed_.pop();
      if (!trail().holds(machines_[id].guard)) continue;
      if (!sweep(id, false) || !sweep(id, true)) {
        earned_ += kTicksPerConflict;
        return false;
      }
    }
    return true;
  }

  void backtrack() override {
    seen_ = std::min(seen_, trail().size());
    seen_events_ = std::min(seen_events_, trail().events());
    for (; !deductions_.empty() && deductions_.back().time > trail().size(); deductions_.pop_back())
      premises_.resize(deductions_.back().first_premise);
  }

  void explain(Lit /*literal*/, std::uint32_t note, std::uint32_t /*time*/,
               Reason& reason) override {
    if (earned_ < ticks() + kMostSaved) earned_ += ticks_per_reason_;
    const std::size_t end =
        note + 1 < deductions_.size() ? deductions_[note + 1].first_premise : premises_.size();
    for (std::size_t at = deductions_[note].first_premise; at < end; ++at) {
      const Premise& premise = premises_[at];
      reason.add(premise.literal);
      if (premise.bound != kNone) reason.add(premise.bound, premise.value);
    }
  }

  void explain_bound(const Trail::Event& event, Gap /*value*/, Reason& reason) override {
    explain(kNever, event.note, 0, reason);
  }

 private:
  static constexpr std::size_t kTicksPerConflict = 2000;
  static constexpr std::size_t kTicksPerReason = 50'000;
  static constexpr std::size_t kMostSaved = 100 * kTicksPerReason;
  static constexpr std::size_t kMostTasksToOrder = 128;
  /// What follows from no decision, or from one bound on the objective, is worth far more.
  static constexpr std::size_t kTicksNearRoot = 10'000'000;

  /// A task, with time running either forwards or backwards.
  struct Interval {
    Gap release;
    Gap due;
    Gap size;
    Bound bound;  ///< That of its release.
    Lit presence;
    std::uint32_t index;  ///< On its machine.
  };
  struct Premise {
    Gap value;
    Bound bound;
    Lit literal;
  };
  struct Deduction {
    std::uint32_t time;
    std::size_t first_premise;
  };
  /// Tasks that are released at `start` or later, and cannot end before `end`.
  struct Block {
    Gap start = 0;
    Gap end = kNoBound;
  };

  /// For each two tasks, row by row, a literal that puts the first before the second, or kNever.
  /// Empty for a large machine.
  static std::vector<Lit> orders_on(const Constraints::Machine& machine,
                                    const PairMap& literal_of_pair,
                                    const Constraints& constraints) {
    std::vector<Lit> orders;
    if (machine.tasks.size() > kMostTasksToOrder) return orders;
    for (const auto& early : machine.tasks) {
      for (const auto& late : machine.tasks) {
        const Lit literal = literal_of_pair.find(early.start, late.start);
        orders.push_back(literal != kNone && constraints.edges[literal].gap >= early.size ? literal
                                                                                          : kNever);
      }
    }
    return orders;
  }

  /// Backwards, a task is released when it would end.
  static Gap shift_of(const Interval& task) { return task.bound % 2 == 0 ? 0 : task.size; }

  void gather(std::uint32_t id, bool is_backwards) {
    const Constraints::Machine& machine = machines_[id];
    std::vector<std::uint32_t>& by_release = by_release_[2 * id + (is_backwards ? 1 : 0)];
    tasks_.clear();
    dues_.clear();
    doubtful_.clear();
    longest_ = 0;
    sort_nearly_sorted(by_release, [&](std::uint32_t index) {
      const auto& task = machine.tasks[index];
      return is_backwards ? trail().value(upper_bound_of(task.start)) - task.size
                          : trail().value(lower_bound_of(task.start));
    });
    for (const std::uint32_t index : by_release) {
      const auto [start, presence, size] = machine.tasks[index];
      const Bound bound = is_backwards ? upper_bound_of(start) : lower_bound_of(start);
      const Gap least = trail().value(bound);
      const Gap negated_most = trail().value(opposite(bound));
      // Without both bounds, pushes could go round a cycle for ever.
      if (trail().fails(presence) || least == kNoBound || negated_most == kNoBound) continue;
      const Gap shift = is_backwards ? size : 0;
      const Interval task{least - shift, size - shift - negated_most, size, bound, presence, index};
      longest_ = std::max(longest_, size);
      if (trail().holds(presence)) dues_.push_back(task.due);
      (trail().holds(presence) ? tasks_ : doubtful_).push_back(task);
    }
    sort_nearly_sorted(dues_, std::identity());
    dues_.erase(std::unique(dues_.begin(), dues_.end()), dues_.end());
    // On a very large machine, only the latest due time is checked.
    constexpr std::size_t kMostSteps = 1'000'000;
    if (tasks_.size() * dues_.size() > kMostSteps) dues_.erase(dues_.begin(), dues_.end() - 1);
    spend(10 * machine.tasks.size() + tasks_.size() * dues_.size());
  }

  /// Opens a deduction from the tasks that are due by `due`: those of `block` are released within
  /// it, and those from `from` on are released from there. They need only be due by `latest`.
  std::uint32_t blame(const Constraints::Machine& machine, Gap from, Block block, Gap due,
                      Gap latest) {
    deductions_.push_back({trail().size(), premises_.size()});
    premises_.push_back({0, kNone, machine.guard});
    for (const Interval& task : tasks_) {
      if (task.due > due || task.release < std::min(from, block.start)) continue;
      const Gap release = task.release >= std::max(from, block.start) ? std::max(from, block.start)
                                                                      : std::min(from, block.start);
      premises_.push_back({release + shift_of(task), task.bound, task.presence});
      premises_.push_back({task.size - shift_of(task) - latest, opposite(task.bound), kAlways});
    }
    return size32(deductions_) - 1;
  }

  /// `all` is the block that ends last among the tasks due by `due`, whose sizes add up to `load`.
  void find_edges(const Constraints::Machine& machine, Gap due, Block all, Gap load) {
    Block earlier;
    for (const Interval& task : tasks_) {
      const Block own{task.release, task.release + load};
      if (task.due <= due) {
        if (own.end > earlier.end) earlier = own;
        load -= task.size;
        continue;
      }
      const Block crowd = own.end >= earlier.end ? own : earlier;
      if (crowd.end + task.size <= due || all.end + shift_of(task) <= trail().value(task.bound))
        continue;
      const std::uint32_t note = blame(machine, crowd.start, all, due, crowd.end + task.size - 1);
      premises_.push_back({crowd.start + shift_of(task), task.bound, task.presence});
      raise(task.bound, all.end + shift_of(task), note);
    }
  }

  /// Makes an optional task absent if it does not fit beside the tasks that are due by `due`.
  void find_absences(const Constraints::Machine& machine, Gap due, Block all) {
    spend(doubtful_.size());
    for (const Interval& task : doubtful_) {
      if (task.due > due || task.release < all.start || all.end + task.size <= due ||
          !trail().is_open(task.presence))
        continue;
      const std::uint32_t note = blame(machine, all.start, all, due, all.end + task.size - 1);
      premises_.push_back({all.start + shift_of(task), task.bound, kAlways});
      premises_.push_back({1 - shift_of(task) - all.end, opposite(task.bound), kAlways});
      imply(negated(task.presence), note);
    }
  }

  /// A precedence is known by its literal, or *detected*: the other task must start before this one
  /// can end.
  void follow_predecessors(std::uint32_t id, const Interval& task, bool is_backwards) {
    const std::size_t count = machines_[id].tasks.size();
    const auto order = [&](const Interval& other) {
      return orders_[id][is_backwards ? task.index * count + other.index
                                      : other.index * count + task.index];
    };
    const auto precedes = [&](const Interval& other) {
      return trail().holds(order(other)) ||
             (other.due - other.size < task.release + task.size && &other != &task);
    };
    Block last;
    Gap load = 0;
    for (std::size_t at = tasks_.size(); at-- > 0;) {
      if (!precedes(tasks_[at])) continue;
      load += tasks_[at].size;
      if (tasks_[at].release + load > last.end)
        last = {tasks_[at].release, tasks_[at].release + load};
    }
    if (last.end == kNoBound || last.end + shift_of(task) <= trail().value(task.bound)) return;

    deductions_.push_back({trail().size(), premises_.size()});
    premises_.push_back({0, kNone, machines_[id].guard});
    Gap latest = kNoBound;
    for (const Interval& other : tasks_) {
      if (other.release < last.start || !precedes(other)) continue;
      premises_.push_back({last.start + shift_of(other), other.bound, other.presence});
      if (trail().holds(order(other))) {
        premises_.push_back({0, kNone, order(other)});
      } else {
        latest = std::max(latest, other.due - other.size);
        premises_.push_back(
            {other.size - shift_of(other) - other.due, opposite(other.bound), kAlways});
      }
    }
    premises_.push_back({latest + 1 - task.size + shift_of(task),
                         latest != kNoBound ? task.bound : kNone, task.presence});
    raise(task.bound, last.end + shift_of(task), size32(deductions_) - 1);
  }

  bool sweep(std::uint32_t id, bool is_backwards) {
    const Constraints::Machine& machine = machines_[id];
    gather(id, is_backwards);
    if (!orders_[id].empty()) {
      spend(tasks_.size() * tasks_.size());
      for (const Interval& task : tasks_) follow_predecessors(id, task, is_backwards);
    }
    for (const Gap due : dues_) {
      Block all;
      Gap load = 0;
      for (std::size_t at = tasks_.size(); at-- > 0;) {
        const Interval* task = &tasks_[at];
        if (task->due > due) continue;
        load += task->size;
        if (task->release + load > all.end) all = {task->release, task->release + load};
      }
      if (all.end > due) return imply(kNever, blame(machine, all.start, all, due, all.end - 1));
      if (all.end + longest_ <= due) continue;
      find_edges(machine, due, all, load);
      find_absences(machine, due, all);
    }
    return true;
  }

  std::vector<Constraints::Machine> machines_;
  std::vector<std::vector<Lit>> orders_;
  std::vector<std::vector<std::uint32_t>> by_release_;  ///< For each machine and direction.
  Groups machines_of_symbol_;
  Occurrences machines_of_literal_;
  std::size_t ticks_per_reason_;
  IdSet changed_;
  std::uint32_t seen_ = 0;
  std::uint32_t seen_events_ = 0;
  std::size_t earned_ = 200'000;  ///< In ticks. Each new bound brings one more.

  std::vector<Interval> tasks_;     ///< By release.
  std::vector<Interval> doubtful_;  ///< Those that may yet be absent.
  Gap longest_ = 0;
  std::vector<Gap> dues_;
  std::vector<Deduction> deductions_;
  std::vector<Premise> premises_;
};

}  // namespace

std::unique_ptr<Propagator> make_no_overlap(Setting& setting) {
  if (!setting.keeps_bounds || setting.writes_proof || setting.constraints.machines.empty())
    return nullptr;
  return std::make_unique<NoOverlapPropagator>(setting);
}

}  // namespace po::search
