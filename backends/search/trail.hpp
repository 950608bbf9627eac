#pragma once

#include <span>
#include <vector>

#include "backends/search/bound_literals.hpp"

namespace po::search {

/// The value of a bound that nothing has set. Two of these and an offset can still be added.
inline constexpr Gap kNoBound = -3 * kLongestPath - 1;

/// All that the search has decided or derived, in order: true literals, and bounds on symbols. Each
/// entry names who derived it, and its reason is worked out only if a conflict needs it.
class Trail {
 public:
  /// Reasons below this are clauses.
  static constexpr std::uint32_t kByPropagator = 1U << 31;
  static constexpr std::uint32_t kDecided = kNone;

  struct Assignment {
    std::uint32_t reason;
    std::uint32_t note;  ///< Whatever its source needs to explain it.
    std::uint32_t level;
    std::uint32_t time;  ///< Its position among the true literals.
  };
  /// One value that a bound has had. The first of each bound is at the bound's own number.
  struct Event {
    Gap value;
    Bound bound;
    std::uint32_t earlier;  ///< The previous event of that bound.
    std::uint32_t propagator;
    std::uint32_t note;
    Lit literal;  ///< Its propagator may note a literal here too.
  };
  /// A literal that a propagator implied when it was already false.
  struct Failure {
    Lit literal;
    std::uint32_t propagator;
    std::uint32_t note;
  };

  [[nodiscard]] bool holds(Lit literal) const { return values_[literal] > 0; }
  [[nodiscard]] bool fails(Lit literal) const { return values_[literal] < 0; }
  [[nodiscard]] bool is_open(Lit literal) const { return values_[literal] == 0; }
  [[nodiscard]] const Assignment& of(Lit literal) const { return assigned_[variable_of(literal)]; }
  /// Whether it was true when the trail had `time` literals.
  [[nodiscard]] bool held(Lit literal, std::uint32_t time) const {
    return holds(literal) && of(literal).time < time;
  }
  /// Whether it has its value for good.
  [[nodiscard]] bool is_fixed(Lit literal) const {
    return !is_open(literal) && of(literal).level == 0;
  }
  [[nodiscard]] std::uint32_t variables() const { return size32(assigned_); }
  [[nodiscard]] std::uint32_t size() const { return size_; }
  [[nodiscard]] Lit operator[](std::uint32_t time) const { return literals_[time]; }
  /// How many decisions it rests on.
  [[nodiscard]] std::uint32_t level() const { return size32(levels_); }
  /// The time of the decision that follows `level`.
  [[nodiscard]] std::uint32_t end_of(std::uint32_t level) const { return levels_[level].literals; }

  [[nodiscard]] bool has_bounds() const { return !bounds_.empty(); }
  [[nodiscard]] Gap value(Bound bound) const { return bounds_[bound]; }
  [[nodiscard]] std::uint32_t events() const { return size32(events_); }
  [[nodiscard]] const Event& event(std::uint32_t at) const { return events_[at]; }
  [[nodiscard]] std::uint32_t last_event_of(Bound bound) const { return last_events_[bound]; }
  /// The last event of `bound` at the time when the trail had `events` events. The next function
  /// gives its value.
  [[nodiscard]] std::uint32_t event_before(Bound bound, std::uint32_t events) const {
    std::uint32_t at = last_events_[bound];
    while (at >= events) at = events_[at].earlier;
    return at;
  }
  [[nodiscard]] Gap value_before(Bound bound, std::uint32_t events) const {
    return events_[event_before(bound, events)].value;
  }
  [[nodiscard]] const BoundLiterals& bound_literals() const { return bound_literals_; }
  /// The events before this one rest on no decision.
  [[nodiscard]] std::uint32_t fixed_events() const {
    return levels_.empty() ? events() : levels_.front().events;
  }

  /// For a propagator. False, which is a conflict, if `literal` fails.
  bool imply(Lit literal, std::uint32_t propagator, std::uint32_t note = 0) {
    if (is_open(literal)) assign(literal, kByPropagator + propagator, note);
    if (holds(literal)) return true;
    failure_ = {literal, propagator, note};
    return false;
  }
  /// For a propagator. `value` must be above the present one.
  void raise(Bound bound, Gap value, std::uint32_t propagator, std::uint32_t note,
             Lit literal = kAlways) {
    bounds_[bound] = value;
    events_.push_back(
        {value, bound, std::exchange(last_events_[bound], events()), propagator, note, literal});
  }

 private:
  friend class Cdcl;

  struct Level {
    std::uint32_t literals;
    std::uint32_t events;
  };

  Variable add_variable() {
    values_.insert(values_.end(), 2, 0);
    literals_.push_back(0);
    assigned_.emplace_back();
    return variables() - 1;
  }
  /// At level 0. It forgets all bounds, and keeps them for that many symbols.
  void reset_bounds(std::uint32_t symbols) {
    bounds_.assign(std::size_t{2} * symbols, kNoBound);
    events_.clear();
    last_events_.clear();
    for (Bound bound = 0; bound < bounds_.size(); ++bound) {
      last_events_.push_back(bound);
      events_.push_back({kNoBound, bound, kNone, kNone, 0, kAlways});
    }
  }

  void assign(Lit literal, std::uint32_t reason, std::uint32_t note = 0) {
    values_[literal] = 1;
    values_[negated(literal)] = -1;
    assigned_[variable_of(literal)] = {reason, note, level(), size_};
    literals_[size_++] = literal;
  }
  void open_level() { levels_.push_back({size_, events()}); }
  /// Calls `release` with each literal that it takes back.
  template <class Release>
  void backtrack(std::uint32_t level, Release release) {
    const Level kept = levels_[level];
    for (const Lit literal : std::span(literals_).first(size_).subspan(kept.literals)) {
      values_[literal] = values_[negated(literal)] = 0;
      release(literal);
    }
    size_ = kept.literals;
    for (; events_.size() > kept.events; events_.pop_back()) {
      const Event& last = events_.back();
      last_events_[last.bound] = last.earlier;
      bounds_[last.bound] = events_[last.earlier].value;
    }
    levels_.resize(level);
  }

  std::vector<std::int8_t> values_;
  std::vector<Assignment> assigned_;
  std::vector<Lit> literals_;  ///< It has room for every variable.
  std::uint32_t size_ = 0;
  std::vector<Level> levels_;
  Failure failure_{};

  std::vector<Gap> bounds_;
  std::vector<Event> events_;
  std::vector<std::uint32_t> last_events_;
  BoundLiterals bound_literals_;
};

}  // namespace po::search
