// Linear constraints over literals and bounds. The *slack* of a sum is by how much it could still
// exceed its constant. A condition that weighs more than the slack must hold, and no term may give
// up more than it. A reason leaves out as much as the slack allows.

#include <algorithm>

#include "backends/search/propagators/propagators.hpp"
#include "support/division.hpp"
#include "support/groups.hpp"
#include "support/occurrences.hpp"
#include "support/rational.hpp"

namespace po::search {
namespace {

class SumsPropagator final : public Propagator {
 public:
  explicit SumsPropagator(const Setting& setting)
      : Propagator(setting.cdcl.trail(), setting.id()),
        literals_(2 * trail().variables()),
        most_raises_(setting.strategy.thresholds.raises_of_one_bound),
        raises_(setting.keeps_bounds ? std::size_t{2} * setting.constraints.symbols : 0) {
    for (const Constraints::Linear& sum : setting.constraints.sums) {
      if (!trail().fails(sum.guard)) add_row(sum, setting.constraints.origin);
    }
    losses_of_literal_ = Groups(literals_, [&](auto add) {
      for (std::uint32_t at = 0; at < losses_.size(); ++at) add(losses_[at].cause, at);
    });
    rows_of_bound_ = Groups(raises_.size(), [&](auto add) {
      for (std::uint32_t at = 0; at < rows_.size(); ++at) {
        for (const Part& part : rows_[at].parts) add(part.bound, at);
      }
    });
  }

  bool propagate() override {
    if (std::exchange(level_, trail().level()) != level_) ++round_;
    for (; seen_ < trail().size(); ++seen_) {
      for_each_loss(trail()[seen_], [&](Row& row, const Loss& loss) {
        row.surplus -= loss.weight;
        if (row.surplus < row.heaviest || !row.parts.empty()) changed_.insert(loss.row);
      });
    }
    for (; seen_events_ < trail().events(); ++seen_events_) {
      for (const std::uint32_t row : rows_of_bound_[trail().event(seen_events_).bound])
        changed_.insert(row);
    }
    while (!changed_.empty()) {
      if (!tighten(changed_.pop())) return false;
    }
    return true;
  }

  void backtrack() override {
    while (seen_ > trail().size())
      for_each_loss(trail()[--seen_],
                    [](Row& row, const Loss& loss) { row.surplus += loss.weight; });
    seen_events_ = std::min(seen_events_, trail().events());
    while (!deductions_.empty() && deductions_.back().time > trail().size()) deductions_.pop_back();
    ++round_;
  }

  void explain(Lit literal, std::uint32_t note, std::uint32_t /*time*/, Reason& reason) override {
    const Row& row = rows_[deductions_[note].row];
    const auto own = std::ranges::find(row.conditions, literal, &Condition::literal);
    if (literal != negated(row.guard)) reason.add(row.guard);
    blame(deductions_[note], literal != negated(row.guard) ? own->weight : 0, kNone, reason);
  }

  void explain_bound(const Trail::Event& event, Gap value, Reason& reason) override {
    const Row& row = rows_[deductions_[event.note].row];
    const Part& own = *std::ranges::find(row.parts, opposite(event.bound), &Part::bound);
    reason.add(row.guard);
    blame(deductions_[event.note], WideInteger{own.size} * (1 - value), own.bound, reason);
  }

 private:
  using Condition = Constraints::Linear::Condition;
  /// A term, which takes `size` times the value of `bound` from the slack.
  struct Part {
    Bound bound;
    Gap size;
  };
  struct Row {
    Lit guard;
    std::vector<Condition> conditions;  ///< The heaviest first.
    std::vector<Part> parts;
    Gap least;
    Gap surplus;  ///< The slack without the terms, as of `seen_`.
    Gap heaviest;
  };
  /// What a row loses when `cause` becomes true. Its guard costs it nothing, but wakes it.
  struct Loss {
    Lit cause;
    std::uint32_t row;
    Gap weight;
  };
  struct Deduction {
    std::uint32_t row;
    std::uint32_t time;
    std::uint32_t events;
  };
  struct Tally {
    std::size_t round = 0;
    std::size_t raises = 0;
  };

  void add_row(const Constraints::Linear& sum, Symbol origin) {
    const std::uint32_t id = size32(rows_);
    Row row{sum.guard, sum.conditions, {}, sum.least, -sum.least, 1};
    losses_.push_back({sum.guard, id, 0});
    for (const auto& [literal, weight] : sum.conditions) {
      row.surplus += weight;
      row.heaviest = std::max(row.heaviest, weight);
      losses_.push_back({negated(literal), id, weight});
    }
    for (const auto& [symbol, factor] : sum.terms) {
      if (symbol != origin)
        row.parts.push_back(
            {factor > 0 ? upper_bound_of(symbol) : lower_bound_of(symbol), std::abs(factor)});
    }
    rows_.push_back(std::move(row));
    changed_.insert(id);
  }

  template <class Visit>
  void for_each_loss(Lit literal, Visit visit) {
    if (literal >= literals_) return;
    spend(1 + losses_of_literal_[literal].size());
    for (const std::uint32_t at : losses_of_literal_[literal])
      visit(rows_[losses_[at].row], losses_[at]);
  }

  std::uint32_t deduce(std::uint32_t row) {
    if (note_ == kNone) {
      note_ = size32(deductions_);
      deductions_.push_back({row, trail().size(), trail().events()});
    }
    return note_;
  }

  /// `part` may take no more than `room` from the slack.
  void cap(std::uint32_t row, const Part& part, WideInteger room) {
    const Bound bound = opposite(part.bound);
    if (trail().value(bound) != kNoBound && WideInteger{part.size} * -trail().value(bound) <= room)
      return;
    const WideInteger most = divide_rounding_down(room, part.size);
    const auto value = static_cast<Gap>(std::clamp<WideInteger>(-most, kNoBound, kWidestRange + 1));
    if (value < -kLongestPath || value <= trail().value(bound)) return;
    Tally& tally = raises_[bound];
    if (std::exchange(tally.round, round_) != round_) tally.raises = 0;
    if (tally.raises++ < most_raises_) raise(bound, value, deduce(row));
  }

  bool tighten(std::uint32_t id) {
    const Row& row = rows_[id];
    if (trail().fails(row.guard)) return true;
    spend(4 + 2 * row.parts.size());
    note_ = kNone;
    WideInteger slack = row.surplus;
    const Part* unbounded = nullptr;
    for (const Part& part : row.parts) {
      if (trail().value(part.bound) != kNoBound) {
        slack -= WideInteger{part.size} * trail().value(part.bound);
      } else if (std::exchange(unbounded, &part) != nullptr) {
        return true;
      }
    }
    if (unbounded == nullptr && slack < 0) return imply(negated(row.guard), deduce(id));
    if (!trail().holds(row.guard)) return true;
    if (unbounded != nullptr) {
      cap(id, *unbounded, slack);
      return true;
    }
    for (const auto& [literal, weight] : row.conditions) {
      if (weight <= slack) break;
      spend(1);
      if (trail().is_open(literal)) imply(literal, deduce(id));
    }
    for (const Part& part : row.parts)
      cap(id, part, slack + WideInteger{part.size} * trail().value(part.bound));
    return true;
  }

  /// Why the row had less slack than `lost`, if the term of `exempt` is left out.
  void blame(const Deduction& when, WideInteger lost, Bound exempt, Reason& reason) {
    const Row& row = rows_[when.row];
    const auto had_failed = [&](Lit each) { return trail().held(negated(each), when.time); };
    spend(2 * row.conditions.size() + 6 * row.parts.size());
    WideInteger spare = lost - 1 + row.least;
    for (const auto& [literal, weight] : row.conditions) spare -= had_failed(literal) ? 0 : weight;
    for (const auto& [bound, size] : row.parts) {
      if (bound != exempt) spare += WideInteger{size} * trail().value_before(bound, when.events);
    }
    for (std::size_t at = row.conditions.size(); at-- > 0;) {
      const auto [literal, weight] = row.conditions[at];
      if (!had_failed(literal)) continue;
      if (weight <= spare && !trail().is_fixed(literal)) {
        spare -= weight;
      } else {
        reason.add(negated(literal));
      }
    }
    for (const auto& [bound, size] : row.parts) {
      if (bound == exempt) continue;
      // The spare slack is spent only where it lets the reason name an earlier event.
      const Trail::Event* event = &trail().event(trail().event_before(bound, when.events));
      while (spare > 0 && trail().event(event->earlier).value != kNoBound) {
        const Trail::Event* earlier = &trail().event(event->earlier);
        const WideInteger price = WideInteger{size} * (event->value - earlier->value);
        if (price > spare) break;
        spare -= price;
        event = earlier;
      }
      reason.add(bound, event->value);
    }
  }

  std::uint32_t literals_;  ///< Later ones are in no row.
  std::vector<Row> rows_;
  std::vector<Loss> losses_;
  Groups losses_of_literal_;
  Groups rows_of_bound_;
  IdSet changed_;
  std::uint32_t seen_ = 0;
  std::uint32_t seen_events_ = 0;
  std::vector<Deduction> deductions_;
  std::uint32_t note_ = kNone;  ///< Of the row that is being tightened.

  std::size_t most_raises_;
  std::vector<Tally> raises_;
  std::size_t round_ = 1;
  std::uint32_t level_ = 0;
};

}  // namespace

std::unique_ptr<Propagator> make_sums(Setting& setting) {
  if (setting.constraints.sums.empty()) return nullptr;
  return std::make_unique<SumsPropagator>(setting);
}

}  // namespace po::search
