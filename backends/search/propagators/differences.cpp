// Pushes bounds along the true edges, and refutes the atoms that the bounds leave no room for. One
// symbol is the origin, from which all bounds count. A new edge closes a cycle when its push comes
// back to it. A reason is a path to the origin and back, which is found only when analysis asks for
// it, and is weakened by as much as the refuted atom allows (Feydy, Schutt and Stuckey, 2008).

#include <algorithm>

#include "backends/search/propagators/propagators.hpp"
#include "middle/graph/longest_paths.hpp"

namespace po::search {
namespace {

/// The symbol that most bounds would count from. A fact weighs more than an atom that may fail.
Symbol choose_origin(const Setting& setting) {
  if (setting.constraints.origin != kNone) return setting.constraints.origin;
  constexpr std::size_t kFactWeight = 16;
  std::vector<std::size_t> weights(setting.constraints.symbols);
  const auto weigh = [&](Atom edge, std::size_t weight) {
    if (edge.upper == kNone) return;
    weights[edge.upper] += weight;
    weights[edge.lower] += weight;
  };
  for (const Edge& edge : setting.fixed) weigh(edge.atom, kFactWeight);
  for (const Atom& edge : setting.constraints.edges) weigh(edge, 1);
  for (const Constraints::Linear& sum : setting.constraints.sums) {
    // The symbol for zero is the last, and so wins a tie.
    for (const auto& [symbol, factor] : sum.terms) weights[symbol] += kFactWeight;
    if (!sum.terms.empty()) ++weights[std::ranges::max(sum.terms, {}, &Sum::Term::symbol).symbol];
  }
  const auto origin = static_cast<Symbol>(std::ranges::max_element(weights) - weights.begin());
  if (setting.constraints.weighs_symbols) setting.constraints.origin = origin;
  return origin;
}

class Differences final : public Propagator {
 public:
  explicit Differences(const Setting& setting)
      : Propagator(setting.cdcl.trail(), setting.id()),
        constraints_(setting.constraints),
        arcs_(std::size_t{2} * constraints_.symbols),
        choices_(arcs_.size()),
        seen_(trail().size()),
        first_derived_(trail().events() + 2),
        most_events_(setting.strategy.thresholds.events_always_fine +
                     4 * (setting.fixed.size() + setting.open_edges)) {
    const auto add = [](auto& lists, Atom edge, Lit literal) {
      lists[lower_bound_of(edge.lower)].push_back({edge.gap, lower_bound_of(edge.upper), literal});
      lists[upper_bound_of(edge.upper)].push_back({edge.gap, upper_bound_of(edge.lower), literal});
    };
    for (const auto& [atom, literal] : setting.fixed) add(arcs_, atom, literal);
    for (Lit literal = 0; literal < constraints_.edges.size(); ++literal) {
      const Atom* edge = constraints_.edge_of(literal);
      if (edge != nullptr && trail().is_open(literal)) add(choices_, *edge, literal);
    }
    set_first_bounds(setting.fixed, choose_origin(setting));
    choose_phases(setting);
  }

  bool propagate() override {
    if (!constraints_.allows_bounds) return true;
    const std::uint32_t size = trail().size();
    if (seen_events_ < trail().events() && !(push(seen_events_, kNone) && refute_choices()))
      return false;
    while (seen_ < size && trail().size() == size) {
      const Lit literal = trail()[seen_++];
      const Atom* edge = constraints_.edge_of(literal);
      if (edge != nullptr && !assume(*edge, literal)) return false;
      // A chain that grows from the wrong end would take quadratic space.
      if (trail().events() <= most_events_ || constraints_.weighs_symbols) continue;
      constraints_.allows_bounds = false;
      constraints_.is_stale = true;
      break;
    }
    return true;
  }

  void backtrack() override {
    seen_ = std::min(seen_, trail().size());
    seen_events_ = std::min(seen_events_, trail().events());
    for (; !added_.empty() && added_.back() >= seen_; added_.pop_back()) {
      const Atom edge = constraints_.edges[trail()[added_.back()]];
      arcs_[lower_bound_of(edge.lower)].pop_back();
      arcs_[upper_bound_of(edge.upper)].pop_back();
    }
  }

  // The note is the number of events at the time of the deduction, or kCycle.
  void explain(Lit literal, std::uint32_t note, std::uint32_t /*time*/, Reason& reason) override {
    if (note == kCycle) {
      for (const Lit cause : cycle_) reason.add(cause);
      return;
    }
    const auto event_then = [&](Bound bound) { return trail().event_before(bound, note); };
    const Atom edge =
        literal == kNever ? Atom{crossed_, crossed_, false} : constraints_.edges[negated(literal)];
    explain_paths(event_then(lower_bound_of(edge.lower)), event_then(upper_bound_of(edge.upper)),
                  edge.gap, reason);
  }

  void explain_bound(const Trail::Event& event, Gap value, Reason& reason) override {
    if (event.note == kNone) return;
    const Trail::Event& cause = trail().event(event.note);
    reason.add(event.literal);
    reason.add(cause.bound, cause.value - (event.value - value));
  }

 private:
  /// Each edge gives two arcs. One pushes a lower bound, and the other an upper bound.
  struct Arc {
    Gap gap;
    Bound to;
    Lit literal;
  };
  static constexpr std::uint32_t kCycle = kNone;

  [[nodiscard]] Gap value(Bound bound) const { return trail().value(bound); }
  /// By how much the bounds allow more than `edge` asks. Negative if they refute it.
  [[nodiscard]] Gap room(Atom edge) const {
    return -(value(lower_bound_of(edge.lower)) + edge.gap) - value(upper_bound_of(edge.upper));
  }
  /// Pushes the bound `from` along `arc`. The note of the new event is the event that it came from.
  void carry(Bound from, const Arc& arc) {
    raise(arc.to, value(from) + arc.gap, trail().last_event_of(from), arc.literal);
  }

  // Sets the bounds that follow from the fixed edges. Longest paths give their values at once. A
  // search along the tight arcs then makes one event for each.
  void set_first_bounds(std::span<const Edge> fixed, Symbol origin) {
    const std::vector<Atom> atoms = atoms_of(fixed);
    const std::vector<Atom> turned = reversed(atoms);
    const std::array longest{LongestPaths(constraints_.symbols, atoms).from(origin, {}),
                             LongestPaths(constraints_.symbols, turned).from(origin, {})};
    seen_events_ = trail().events();
    raise(lower_bound_of(origin), 0, kNone);
    raise(upper_bound_of(origin), 0, kNone);
    for (std::uint32_t next = seen_events_; next < trail().events(); ++next) {
      const Bound from = trail().event(next).bound;
      for (const Arc& arc : arcs_[from]) {
        if (value(arc.to) == kNoBound && value(from) + arc.gap == longest[arc.to % 2][arc.to / 2])
          carry(from, arc);
      }
    }
  }

  /// Of two edges, that which leaves more room is tried first.
  void choose_phases(const Setting& setting) const {
    for (Lit literal = positive(setting.first_new); literal < constraints_.edges.size();
         literal += 2) {
      const Atom* one = constraints_.edge_of(literal);
      const Atom* other = constraints_.edge_of(negated(literal));
      if (one != nullptr && other != nullptr && *other != one->complement())
        setting.cdcl.set_phase(with_sign(literal, room(*one) >= room(*other)));
    }
  }

  /// The events from `start` on are the queue. False if the push comes back to `source`, around a
  /// cycle that it leaves in `cycle_`.
  bool push(std::uint32_t start, Bound source) {
    for (std::uint32_t next = start; next < trail().events(); ++next) {
      const Bound from = trail().event(next).bound;
      if (trail().last_event_of(from) != next) continue;
      const Gap reached = value(from);
      spend(4 + arcs_[from].size() / 2);
      for (const Arc& arc : arcs_[from]) {
        if (reached + arc.gap <= value(arc.to)) continue;
        if (arc.to != source) {
          carry(from, arc);
          continue;
        }
        cycle_.assign(1, arc.literal);
        for (std::uint32_t at = next; at != start; at = trail().event(at).note)
          cycle_.push_back(trail().event(at).literal);
        return false;
      }
    }
    return true;
  }

  bool push_along(Bound source, const Arc& arc) {
    if (value(source) == kNoBound || value(source) + arc.gap <= value(arc.to)) return true;
    carry(source, arc);
    return push(trail().events() - 1, source);
  }

  bool refute_choices() {
    for (const std::uint32_t end = trail().events(); seen_events_ < end; ++seen_events_) {
      const Trail::Event& event = trail().event(seen_events_);
      if (trail().last_event_of(event.bound) != seen_events_) continue;
      // Only a bound from another propagator can do this.
      if (event.value + value(opposite(event.bound)) > 0) {
        crossed_ = event.bound / 2;
        return imply(kNever, end);
      }
      spend(2 + choices_[event.bound].size() / 2);
      for (const Arc& arc : choices_[event.bound]) {
        // One test that seldom succeeds, in place of two that are hard to predict.
        const Gap excess = event.value + arc.gap + value(opposite(arc.to));
        if (std::min<Gap>(excess, trail().fails(arc.literal) ? 0 : 1) > 0 &&
            !imply(negated(arc.literal), end))
          return false;
      }
    }
    return true;
  }

  bool assume(Atom edge, Lit literal) {
    spend(2);
    if (room(edge) < 0) return imply(negated(literal), trail().events());
    // If the bounds entail it, it will never push.
    if (room(edge.complement()) < 0) return true;
    const Arc upwards{edge.gap, lower_bound_of(edge.upper), literal};
    const Arc downwards{edge.gap, upper_bound_of(edge.lower), literal};
    if (!push_along(lower_bound_of(edge.lower), upwards) ||
        !push_along(upper_bound_of(edge.upper), downwards))
      return imply(negated(literal), kCycle);
    arcs_[lower_bound_of(edge.lower)].push_back(upwards);
    arcs_[upper_bound_of(edge.upper)].push_back(downwards);
    added_.push_back(seen_ - 1);
    return refute_choices();
  }

  /// Whether a bound literal can stand for the path to `event`.
  static bool has_literal(const Trail::Event& event, Gap slack, const Reason& reason) {
    return reason.literal_for({event.bound, event.value - slack}, event.value) != kNone;
  }

  // Explains why the bounds of the events `one` and `other` leave no room for `gap`. The slack is
  // spent on the later of the two paths, so that the learned clause jumps back further.
  void explain_paths(std::uint32_t one, std::uint32_t other, Gap gap, Reason& reason) {
    Gap slack = trail().event(one).value + gap + trail().event(other).value - 1;
    for (const std::uint32_t first = std::max(reason.first_event, first_derived_);;) {
      if (one < other) std::swap(one, other);
      if (one < first) return;
      spend(3);
      const Trail::Event& event = trail().event(one);
      const Gap before = trail().event(event.earlier).value;
      if (before != kNoBound && event.value - before <= slack) {
        slack -= event.value - before;
        one = event.earlier;
      } else if (event.propagator == id() && !has_literal(event, slack, reason)) {
        reason.add(event.literal);
        one = event.note;
      } else {
        // Edge finding has no shorter reason for a weaker bound.
        reason.add(event.bound,
                   event.value - (constraints_.weighs_symbols ? std::exchange(slack, 0) : 0));
        one = 0;
      }
    }
  }

  Constraints& constraints_;
  std::vector<std::vector<Arc>> arcs_;     ///< Of the true edges, by the bound that they carry.
  std::vector<std::vector<Arc>> choices_;  ///< Of all that were open at the start.
  std::vector<std::uint32_t> added_;       ///< The times of the literals that have arcs.
  std::uint32_t seen_;
  std::uint32_t seen_events_ = 0;
  std::uint32_t first_derived_;  ///< The first event after those of the origin.
  std::size_t most_events_;
  std::vector<Lit> cycle_;
  Symbol crossed_ = 0;
};

}  // namespace

std::unique_ptr<Propagator> make_differences(Setting& setting) {
  if (!setting.has_offsets || setting.finds_cycles || setting.strategy.is_lazy ||
      !setting.constraints.allows_bounds)
    return nullptr;
  setting.keeps_bounds = true;
  setting.cdcl.keep_bounds(setting.constraints.symbols);
  return std::make_unique<Differences>(setting);
}

}  // namespace po::search
