// Overload checking and edge finding for tasks that may not overlap, in quadratic time (Nuijten,
// 1994). If a task and those that are due by some time cannot all end by then, it comes after all
// of them. Each reason is a window of time and the tasks within it. Upper bounds are lower bounds
// of the schedule run backwards, so one code serves both.
//
// The clauses of each pair say all that is needed, and on an easy schedule this only costs time. So
// it runs on credit, which the search grants slowly, and each of its conflicts generously.

#include <algorithm>

#include "backends/search/propagators/propagators.hpp"
#include "support/groups.hpp"
#include "support/occurrences.hpp"

namespace po::search {
namespace {

class NoOverlapPropagator final : public Propagator {
 public:
  explicit NoOverlapPropagator(const Setting& setting)
      : Propagator(setting.cdcl.trail(), setting.id()),
        machines_(setting.constraints.machines),
        machines_of_symbol_(setting.constraints.symbols, [&](auto add) {
          for (std::uint32_t at = 0; at < machines_.size(); ++at) {
            for (const auto& task : machines_[at].tasks) add(task.start, at);
          }
        }) {
    for (std::uint32_t at = 0; at < machines_.size(); ++at) {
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
        !changed_.empty() && trail().events() == seen_events_ &&
        (ticks() < earned_ || (trail().level() <= 1 && ticks() < 10 * earned_ + kTicksNearRoot))) {
      const Constraints::Machine& machine = machines_[changed_.pop()];
      if (!trail().holds(machine.guard)) continue;
      if (!sweep(machine, false) || !sweep(machine, true)) {
        earned_ += kTicksPerConflict;
        return false;
      }
    }
    return true;
  }

  void backtrack() override {
    seen_ = std::min(seen_, trail().size());
    seen_events_ = std::min(seen_events_, trail().events());
    for (; !deductions_.empty() && deductions_.back().event >= trail().events();
         deductions_.pop_back())
      premises_.resize(deductions_.back().first_premise);
  }

  void explain(Lit /*literal*/, std::uint32_t note, std::uint32_t /*time*/,
               Reason& reason) override {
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
  /// What follows from no decision, or from one bound on the objective, is worth far more.
  static constexpr std::size_t kTicksNearRoot = 10'000'000;

  /// A task as one direction of time has it.
  struct Interval {
    Gap release;
    Gap due;
    Gap size;
    Bound bound;  ///< That of its release.
    Lit presence;
  };
  struct Premise {
    Gap value;
    Bound bound;
    Lit literal;
  };
  struct Deduction {
    std::uint32_t event;
    std::size_t first_premise;
  };
  /// Tasks that are released at `start` or later, and cannot end before `end`.
  struct Block {
    Gap start = 0;
    Gap end = kNoBound;
  };

  /// Backwards, a task is released when it would end.
  static Gap shift_of(const Interval& task) { return task.bound % 2 == 0 ? 0 : task.size; }

  void gather(const Constraints::Machine& machine, bool is_backwards) {
    tasks_.clear();
    dues_.clear();
    for (const auto& [start, presence, size] : machine.tasks) {
      const Bound bound = is_backwards ? upper_bound_of(start) : lower_bound_of(start);
      const Gap least = trail().value(bound);
      const Gap negated_most = trail().value(opposite(bound));
      // Without both bounds, pushes could go round a cycle for ever.
      if (!trail().holds(presence) || least == kNoBound || negated_most == kNoBound) continue;
      const Gap shift = is_backwards ? size : 0;
      tasks_.push_back({least - shift, size - shift - negated_most, size, bound, presence});
      dues_.push_back(tasks_.back().due);
    }
    std::ranges::sort(tasks_, {}, &Interval::release);
    std::ranges::sort(dues_);
    dues_.erase(std::unique(dues_.begin(), dues_.end()), dues_.end());
    // On a very large machine, the latest must do.
    constexpr std::size_t kMostSteps = 1'000'000;
    if (tasks_.size() * dues_.size() > kMostSteps) dues_.erase(dues_.begin(), dues_.end() - 1);
    spend(10 * machine.tasks.size() + tasks_.size() * dues_.size());
  }

  /// Opens a deduction from the tasks that are due by `due`: those of `block` are released within
  /// it, and those from `from` on are released from there. They need only be due by `latest`.
  std::uint32_t blame(const Constraints::Machine& machine, Gap from, Block block, Gap due,
                      Gap latest) {
    deductions_.push_back({trail().events(), premises_.size()});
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

  bool sweep(const Constraints::Machine& machine, bool is_backwards) {
    gather(machine, is_backwards);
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
      find_edges(machine, due, all, load);
    }
    return true;
  }

  std::vector<Constraints::Machine> machines_;
  Groups machines_of_symbol_;
  Occurrences machines_of_literal_;
  IdSet changed_;
  std::uint32_t seen_ = 0;
  std::uint32_t seen_events_ = 0;
  std::size_t earned_ = 200'000;  ///< In ticks. Each new bound brings one more.

  std::vector<Interval> tasks_;  ///< By release.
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
