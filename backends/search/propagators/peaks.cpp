// Makes the decisions that the capacities need once every literal has a value. It looks for the
// first *peak* in the values that `simplex` has given: a moment at which the running tasks need too
// much.
//
// Where the windows are short, each possible start has a literal, and the most urgent task of the
// peak is fixed at its present start. With wide windows that would take a conflict for each unit of
// time, so it orders tasks instead. Intervals that overlap in pairs share a moment, so some two
// tasks of the peak must follow each other. It adds that clause. The number of such clauses does
// not depend on the windows.

#include <algorithm>

#include "backends/search/propagators/propagators.hpp"
#include "support/sort_unique.hpp"

namespace po::search {
namespace {

class PeaksPropagator final : public Propagator {
 public:
  explicit PeaksPropagator(const Setting& setting)
      : Propagator(setting.cdcl.trail(), setting.id()),
        cdcl_(setting.cdcl),
        constraints_(setting.constraints),
        has_all_starts_(constraints_.symbols),
        edges_left_(kFewEdges + setting.open_edges / 2) {
    add_start_literals(setting.strategy.thresholds.start_literals);
  }

  bool propagate() override { return true; }
  void backtrack() override {}
  void explain(Lit /*literal*/, std::uint32_t /*note*/, std::uint32_t /*time*/,
               Reason& /*reason*/) override {}

  Lit demand(const Deadline& /*deadline*/) override {
    Peak first;
    for (const Constraints::Resource& resource : constraints_.resources) {
      if (trail().holds(resource.guard)) find_earlier_peak(resource, first);
    }
    if (first.resource == nullptr) return kNone;
    const Lit start = most_urgent_start(first);
    return start != kNone ? start : separate(first);
  }

 private:
  using Task = Constraints::Resource::Task;
  static constexpr std::size_t kFewEdges = 200;
  static constexpr std::size_t kWidestWindow = 2000;

  struct Peak {
    Gap time = INT64_MAX;
    const Constraints::Resource* resource = nullptr;
  };

  [[nodiscard]] Gap start_of(const Task& task) const {
    return constraints_.values[task.start] + task.delay;
  }
  [[nodiscard]] Gap least(Symbol symbol) const { return trail().value(lower_bound_of(symbol)); }
  [[nodiscard]] Gap most(Symbol symbol) const { return -trail().value(upper_bound_of(symbol)); }
  [[nodiscard]] bool runs_at(const Task& task, Gap time) const {
    return !trail().fails(task.presence) && start_of(task) <= time &&
           time < start_of(task) + task.duration;
  }

  void add_start_literals(std::size_t budget) {
    std::vector<Symbol> starts;
    for (const Constraints::Resource& resource : constraints_.resources) {
      for (const Task& task : resource.tasks) starts.push_back(task.start);
    }
    sort_unique(starts);
    for (const Symbol start : starts) {
      const auto width = static_cast<std::size_t>(most(start) - least(start));
      if (width > std::min(budget, kWidestWindow)) return;
      budget -= width;
    }
    for (const Symbol start : starts) {
      has_all_starts_[start] = true;
      for (Gap time = least(start) + 1; time <= most(start); ++time)
        cdcl_.bound_literal({lower_bound_of(start), time});
    }
  }

  void find_earlier_peak(const Constraints::Resource& resource, Peak& first) {
    changes_.clear();
    for (const Task& task : resource.tasks) {
      if (trail().fails(task.presence) || start_of(task) >= first.time) continue;
      changes_.emplace_back(start_of(task), task.demand);
      changes_.emplace_back(start_of(task) + task.duration, -task.demand);
    }
    std::ranges::sort(changes_);
    spend(resource.tasks.size() + 10 * changes_.size());
    Gap load = 0;
    for (const auto& [time, change] : changes_) {
      load += change;
      if (load <= resource.limit) continue;
      first = {time, &resource};
      return;
    }
  }

  Lit most_urgent_start(const Peak& peak) {
    Symbol urgent = kNone;
    for (const Task& task : peak.resource->tasks) {
      const Symbol start = task.start;
      if (has_all_starts_[start] && runs_at(task, peak.time) && least(start) < most(start) &&
          (urgent == kNone || most(start) < most(urgent)))
        urgent = start;
    }
    if (urgent == kNone) return kNone;
    const Gap value = constraints_.values[urgent];
    return cdcl_.bound_literal(value < most(urgent) ? BoundClaim{upper_bound_of(urgent), -value}
                                                    : BoundClaim{lower_bound_of(urgent), value});
  }

  // A new edge works at once. Only its refutation by the bounds waits for new propagators.
  Lit literal_for(Atom edge) {
    if (edge.upper == edge.lower) return edge.strict() ? kNever : kAlways;
    const auto [known, is_new] =
        constraints_.precedences.try_emplace({edge.upper, edge.lower, edge.gap});
    if (!is_new) return known->second;
    const Lit literal = known->second = positive(cdcl_.add_variable(Cdcl::Role::kWhenActive));
    const bool was_stale = constraints_.is_stale;
    constraints_.set_edge(literal, edge);
    constraints_.set_edge(negated(literal), edge.complement());
    edges_left_ -= std::min<std::size_t>(edges_left_, 1);
    constraints_.is_stale = was_stale || edges_left_ == 0;
    return literal;
  }

  /// Of the ways to break up the peak, it tries that which delays a task least.
  Lit separate(const Peak& peak) {
    std::vector<const Task*> crowd;
    std::vector<Lit> clause{negated(peak.resource->guard)};
    Gap room = peak.resource->limit;
    for (const Task& task : peak.resource->tasks) {
      if (room < 0 || !runs_at(task, peak.time)) continue;
      room -= crowd.emplace_back(&task)->demand;
      clause.push_back(negated(task.presence));
    }
    Lit best = kNone;
    std::pair<Gap, Gap> least_price;
    std::size_t open = 0;
    for (const Task* early : crowd) {
      for (const Task* late : crowd) {
        if (early == late) continue;
        const Lit follows = clause.emplace_back(
            literal_for({late->start, early->start, early->delay + early->duration - late->delay}));
        if (!trail().is_open(follows)) continue;
        ++open;
        const std::pair price(start_of(*early) + early->duration - most(late->start),
                              start_of(*early) + early->duration - start_of(*late));
        if (best != kNone && price >= least_price) continue;
        best = follows;
        least_price = price;
      }
    }
    spend(20 * clause.size());
    if (open > 1) return best;
    cdcl_.add_clause(clause);
    return kAskAgain;
  }

  Cdcl& cdcl_;
  Constraints& constraints_;
  std::vector<bool> has_all_starts_;  ///< By symbol.
  std::size_t edges_left_;
  std::vector<std::pair<Gap, Gap>> changes_;
};

}  // namespace

std::unique_ptr<Propagator> make_peaks(Setting& setting) {
  if (setting.constraints.resources.empty()) return nullptr;
  return std::make_unique<PeaksPropagator>(setting);
}

}  // namespace po::search
