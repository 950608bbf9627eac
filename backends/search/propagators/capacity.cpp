// Time-tabling, with the reasons of Schutt, Feydy, Stuckey and Wallace (2011). The *compulsory
// part* of a task is the time in which it runs wherever it starts. Those parts add up to a profile,
// and a task must keep clear of where that leaves it no room. Upper bounds are lower bounds of the
// schedule run backwards, so one code serves both. Near the root it also checks that the work that
// must be done within each window of time fits there.

#include <algorithm>
#include <array>

#include "backends/search/propagators/propagators.hpp"
#include "support/groups.hpp"
#include "support/occurrences.hpp"
#include "support/rational.hpp"
#include "support/sort_unique.hpp"

namespace po::search {
namespace {

class CapacityPropagator final : public Propagator {
 public:
  explicit CapacityPropagator(const Setting& setting)
      : Propagator(setting.cdcl.trail(), setting.id()),
        resources_(setting.constraints.resources),
        resources_of_symbol_(setting.constraints.symbols, [&](auto add) {
          for (std::uint32_t at = 0; at < resources_.size(); ++at) {
            for (const Task& task : resources_[at].tasks) add(task.start, at);
          }
        }) {
    for (std::uint32_t at = 0; at < resources_.size(); ++at) {
      resources_of_literal_.add(resources_[at].guard, at);
      for (const Task& task : resources_[at].tasks) resources_of_literal_.add(task.presence, at);
    }
  }

  bool propagate() override {
    const auto wake = [&](std::uint32_t resource) { changed_.insert(resource); };
    for (; seen_ < trail().size(); ++seen_) resources_of_literal_.for_each(trail()[seen_], wake);
    for (; seen_events_ < trail().events(); ++seen_events_)
      std::ranges::for_each(resources_of_symbol_[trail().event(seen_events_).bound / 2], wake);
    while (!changed_.empty() && trail().events() == seen_events_) {
      const std::uint32_t resource = changed_.pop();
      if (trail().holds(resources_[resource].guard) && !sweep(resource)) return false;
    }
    return true;
  }

  void backtrack() override {
    seen_ = std::min(seen_, trail().size());
    seen_events_ = std::min(seen_events_, trail().events());
    while (!deductions_.empty() && deductions_.back().time > trail().size()) deductions_.pop_back();
  }

  void explain(Lit literal, std::uint32_t note, std::uint32_t /*time*/, Reason& reason) override {
    const Deduction& deduction = deductions_[note];
    if (deduction.from < deduction.until) return blame_work(deduction, reason);
    const Gap point = deduction.from;
    blame_profile(deduction, point, point, reason);
    if (literal != kNever) add_cover(task_of(deduction), false, point, point, reason);
  }

  // A smaller step needs the profile at fewer points.
  void explain_bound(const Trail::Event& event, Gap value, Reason& reason) override {
    const Deduction& deduction = deductions_[event.note];
    const Task& task = task_of(deduction);
    const Gap shift = shift_of(task, deduction.is_backwards);
    const Gap last = std::max(deduction.from, value + shift - 1);
    const Gap first = std::min(deduction.until, last);
    blame_profile(deduction, first, last, reason);
    reason.add(task.presence);
    reason.add(event.bound, first + 1 - task.duration - shift);
  }

 private:
  using Task = Constraints::Resource::Task;
  static constexpr std::size_t kWorkTicksAlwaysFine = 10'000'000;

  /// From `start` until just before `end`, the compulsory parts need `load`.
  struct Segment {
    Gap start;
    Gap end;
    Gap load;
  };
  /// When a task can start, in one direction of time. Without a bound, these are far off.
  struct Window {
    Gap earliest;
    Gap latest;
  };
  /// What is needed to explain a deduction later. A new bound rests on the profile from some point
  /// between `from` and `until`. A literal or a conflict rests on the single point `from` if the
  /// two are equal, and otherwise on the work that must be done between them.
  struct Deduction {
    std::uint32_t resource;
    std::uint32_t task;  ///< The one that it is about, or kNone.
    bool is_backwards;
    Gap from;
    Gap until;
    std::uint32_t time;
    std::uint32_t events;
  };

  /// Backwards, a task starts when it would end.
  static Gap shift_of(const Task& task, bool is_backwards) {
    return is_backwards ? -task.delay - task.duration : task.delay;
  }
  static Bound release_of(const Task& task, bool is_backwards) {
    return is_backwards ? upper_bound_of(task.start) : lower_bound_of(task.start);
  }
  [[nodiscard]] const Task& task_of(const Deduction& deduction) const {
    return resources_[deduction.resource].tasks[deduction.task];
  }
  [[nodiscard]] Window window_of(const Task& task, bool is_backwards) const {
    const Bound bound = release_of(task, is_backwards);
    const Gap shift = shift_of(task, is_backwards);
    return {trail().value(bound) + shift, shift - trail().value(opposite(bound))};
  }
  [[nodiscard]] Window window_then(const Task& task, const Deduction& when) const {
    const Bound bound = release_of(task, when.is_backwards);
    const Gap shift = shift_of(task, when.is_backwards);
    return {trail().value_before(bound, when.events) + shift,
            shift - trail().value_before(opposite(bound), when.events)};
  }

  std::uint32_t deduce(std::uint32_t resource, std::uint32_t task, bool is_backwards, Gap from,
                       Gap until) {
    deductions_.push_back(
        {resource, task, is_backwards, from, until, trail().size(), trail().events()});
    return size32(deductions_) - 1;
  }

  /// Adds the bounds that make the task run at `first` and at `last`.
  static void add_cover(const Task& task, bool is_backwards, Gap first, Gap last, Reason& reason) {
    const Bound bound = release_of(task, is_backwards);
    const Gap shift = shift_of(task, is_backwards);
    reason.add(bound, last + 1 - task.duration - shift);
    reason.add(opposite(bound), shift - first);
  }

  // The greatest demands come first, so that few tasks are named.
  void blame_profile(const Deduction& when, Gap first, Gap last, Reason& reason) {
    const auto& [guard, tasks, limit] = resources_[when.resource];
    reason.add(guard);
    Gap room = limit - (when.task != kNone ? tasks[when.task].demand : 0);
    for (std::uint32_t at = 0; room >= 0; ++at) {
      const Task& task = tasks[at];
      spend(3);
      // Its compulsory part was no longer then than it is now.
      const auto covers = [&](Window window) {
        return window.latest <= first && window.earliest + task.duration > last;
      };
      if (at == when.task || !covers(window_of(task, when.is_backwards)) ||
          !trail().held(task.presence, when.time) || !covers(window_then(task, when)))
        continue;
      reason.add(task.presence);
      add_cover(task, when.is_backwards, first, last, reason);
      room -= task.demand;
    }
  }

  void blame_work(const Deduction& when, Reason& reason) {
    reason.add(resources_[when.resource].guard);
    for (const Task& task : resources_[when.resource].tasks) {
      const auto [earliest, latest] = window_of(task, false);
      if (!trail().holds(task.presence) || earliest < when.from ||
          latest + task.duration > when.until)
        continue;
      reason.add(task.presence);
      reason.add(lower_bound_of(task.start), when.from - task.delay);
      reason.add(upper_bound_of(task.start), task.delay + task.duration - when.until);
    }
  }

  /// Leaves only the segments in which some task might not fit.
  bool build_profile(std::uint32_t id) {
    const auto& [guard, tasks, limit] = resources_[id];
    changes_.clear();
    windows_.clear();
    for (const Task& task : tasks) {
      const auto [earliest, latest] = windows_.emplace_back(window_of(task, false));
      if (latest >= earliest + task.duration || !trail().holds(task.presence)) continue;
      changes_.emplace_back(latest, task.demand);
      changes_.emplace_back(earliest + task.duration, -task.demand);
    }
    std::ranges::sort(changes_, {}, &std::pair<Gap, Gap>::first);
    spend(4 * tasks.size() + 8 * changes_.size());
    profile_.clear();
    Gap load = 0;
    for (std::size_t at = 0; at + 1 < changes_.size(); ++at) {
      load += changes_[at].second;
      const Segment segment{changes_[at].first, changes_[at + 1].first, load};
      if (segment.start == segment.end || load + tasks.front().demand <= limit) continue;
      const Gap middle = segment.start + (segment.end - segment.start) / 2;
      if (load > limit) return imply(kNever, deduce(id, kNone, false, middle, middle));
      profile_.push_back(segment);
    }
    return true;
  }

  /// `own` is its window when the profile was built.
  void push(std::uint32_t id, std::uint32_t index, bool is_backwards, Window own) {
    const Task& task = resources_[id].tasks[index];
    const Bound bound = release_of(task, is_backwards);
    const Gap shift = shift_of(task, is_backwards);
    if (trail().value(bound) == kNoBound) return;
    Gap earliest = trail().value(bound) + shift;
    for (auto segment = std::ranges::upper_bound(profile_, earliest, {}, &Segment::end);
         segment != profile_.end() && segment->start < earliest + task.duration; ++segment) {
      spend(1);
      const bool is_own =
          segment->start >= own.latest && segment->end <= own.earliest + task.duration;
      if (is_own || segment->load + task.demand <= resources_[id].limit) continue;
      const Gap reached = std::min(segment->end, earliest + task.duration) - 1;
      raise(bound, segment->end - shift, deduce(id, index, is_backwards, segment->start, reached));
      earliest = segment->end;
      if (earliest > own.latest) return;
    }
  }

  /// A task whose compulsory part would not fit is absent.
  void rule_out(std::uint32_t id, std::uint32_t index) {
    const Task& task = resources_[id].tasks[index];
    const auto [earliest, latest] = windows_[index];
    for (auto segment = std::ranges::upper_bound(profile_, latest, {}, &Segment::end);
         segment != profile_.end(); ++segment) {
      const Gap point = std::max(latest, segment->start);
      if (point >= earliest + task.duration) return;
      if (segment->load + task.demand <= resources_[id].limit) continue;
      imply(negated(task.presence), deduce(id, index, false, point, point));
      return;
    }
  }

  bool sweep(std::uint32_t id) {
    if (!build_profile(id)) return false;
    const auto& [guard, tasks, limit] = resources_[id];
    Gap highest = 0;
    for (const Segment& segment : profile_) highest = std::max(highest, segment.load);
    for (const bool is_backwards : {false, true}) {
      for (std::uint32_t at = 0; at < tasks.size() && highest + tasks[at].demand > limit; ++at) {
        const Task& task = tasks[at];
        const auto [earliest, latest] = windows_[at];
        if (trail().holds(task.presence) && earliest < latest) {
          push(id, at, is_backwards,
               is_backwards ? Window{-latest - task.duration, -earliest - task.duration}
                            : windows_[at]);
        } else if (trail().is_open(task.presence) && !is_backwards) {
          rule_out(id, at);
        }
      }
      std::ranges::reverse(profile_);
      for (Segment& segment : profile_) segment = {-segment.end, -segment.start, segment.load};
    }
    const bool can_afford = work_ticks_ < kWorkTicksAlwaysFine + ticks() / 8;
    return trail().level() > 1 || trail().events() != seen_events_ || !can_afford || work_fits(id);
  }

  bool work_fits(std::uint32_t id) {
    const auto& [guard, tasks, limit] = resources_[id];
    std::vector<std::uint32_t> by_release;
    std::vector<Gap> dues;
    for (std::uint32_t at = 0; at < tasks.size(); ++at) {
      const Symbol start = tasks[at].start;
      if (!trail().holds(tasks[at].presence) || trail().value(lower_bound_of(start)) == kNoBound ||
          trail().value(upper_bound_of(start)) == kNoBound)
        continue;
      by_release.push_back(at);
      dues.push_back(windows_[at].latest + tasks[at].duration);
    }
    std::ranges::sort(by_release, std::greater(),
                      [&](std::uint32_t at) { return windows_[at].earliest; });
    sort_unique(dues);
    work_ticks_ += by_release.size() * dues.size();
    spend(by_release.size() * dues.size());
    for (const Gap due : dues) {
      WideInteger work = 0;
      for (const std::uint32_t at : by_release) {
        const auto [earliest, latest] = windows_[at];
        if (latest + tasks[at].duration > due) continue;
        work += WideInteger{tasks[at].duration} * tasks[at].demand;
        if (work > WideInteger{limit} * (due - earliest))
          return imply(kNever, deduce(id, kNone, false, earliest, due));
      }
    }
    return true;
  }

  std::vector<Constraints::Resource> resources_;
  Groups resources_of_symbol_;
  Occurrences resources_of_literal_;
  IdSet changed_;
  std::uint32_t seen_ = 0;
  std::uint32_t seen_events_ = 0;
  std::size_t work_ticks_ = 0;

  std::vector<Window> windows_;
  std::vector<std::pair<Gap, Gap>> changes_;
  std::vector<Segment> profile_;
  std::vector<Deduction> deductions_;
};

}  // namespace

std::unique_ptr<Propagator> make_capacity(Setting& setting) {
  if (setting.constraints.resources.empty()) return nullptr;
  return std::make_unique<CapacityPropagator>(setting);
}

}  // namespace po::search
