#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "backends/search/trail.hpp"
#include "support/deadline.hpp"

namespace po::search {

/// The literals and bounds from which a propagator derived something. The search replaces each
/// bound by literals, by asking the propagator that raised it.
struct Reason {
  struct Need {
    std::uint32_t event;
    Gap value;  ///< As much of the event's value as matters.
    friend bool operator<(const Need& a, const Need& b) {
      return std::pair(a.event, a.value) < std::pair(b.event, b.value);
    }
  };

  /// `literal` is true.
  void add(Lit literal) {
    if (literal != kAlways) clause.push_back(negated(literal));
  }
  /// `bound` is at least `value`.
  void add(Bound bound, Gap value) {
    std::uint32_t at = trail.last_event_of(bound);
    while (trail.event(at).earlier != kNone && trail.event(trail.event(at).earlier).value >= value)
      at = trail.event(at).earlier;
    if (at < first_event) return;
    // A bound literal makes the clause shorter and more general than the reason for the bound
    // would.
    const Lit literal = literal_for({bound, value}, trail.event(at).value);
    literal != kNone ? add(literal) : needs.push_back({at, value});
  }
  /// A true literal that says at least `claim`, and no more than the value `most`; or kNone.
  [[nodiscard]] Lit literal_for(BoundClaim claim, Gap most) const {
    const auto steps = trail.bound_literals().from(claim.bound, claim.value);
    const bool fits =
        !steps.empty() && steps[0].value <= most && trail.held(steps[0].literal, time);
    return fits ? steps[0].literal : kNone;
  }

  const Trail& trail;
  std::vector<Lit>& clause;  ///< Gets the negation of each literal.
  std::vector<Need>& needs;
  /// Earlier events need no explanation.
  std::uint32_t first_event;
  /// Only earlier literals may be named.
  std::uint32_t time = 0;
};

/// One kind of reasoning, which works on the trail beside the clauses and all other kinds.
class Propagator {
 public:
  /// What demand() returns when it has changed something, and the search is to go on.
  static constexpr Lit kAskAgain = kNone - 1;

  Propagator(Trail& trail, std::uint32_t id) : trail_(trail), id_(id) {}
  Propagator(const Propagator&) = delete;
  Propagator& operator=(const Propagator&) = delete;
  virtual ~Propagator() = default;

  /// Takes in what is new on the trail, and adds what follows. False at a conflict, which imply()
  /// has recorded. It may return early once it has implied a literal, and is then called again.
  virtual bool propagate() = 0;
  /// The trail has become shorter.
  virtual void backtrack() = 0;
  /// Why it implied `literal`, with that note, when the trail had `time` literals.
  virtual void explain(Lit literal, std::uint32_t note, std::uint32_t time, Reason& reason) = 0;
  /// Why the bound that it raised in `event` is at least `value`.
  virtual void explain_bound(const Trail::Event& /*event*/, Gap /*value*/, Reason& /*reason*/) {}
  /// The search is about to decide `saved`. Returns that literal or its negation, whichever is
  /// better to try.
  [[nodiscard]] virtual Lit prefer(Lit saved) const { return saved; }
  /// Called when the search has no decision of its own left: an open literal to decide, kAskAgain,
  /// or kNone if this propagator accepts the trail as a model.
  virtual Lit demand(const Deadline& /*deadline*/) { return kNone; }

  /// Its work so far, in steps of a few nanoseconds.
  [[nodiscard]] std::size_t ticks() const { return ticks_; }

 protected:
  [[nodiscard]] const Trail& trail() const { return trail_; }
  [[nodiscard]] std::uint32_t id() const { return id_; }
  bool imply(Lit literal, std::uint32_t note = 0) { return trail_.imply(literal, id_, note); }
  void raise(Bound bound, Gap value, std::uint32_t note, Lit literal = kAlways) {
    trail_.raise(bound, value, id_, note, literal);
  }
  void spend(std::size_t ticks) { ticks_ += ticks; }

 private:
  Trail& trail_;
  std::uint32_t id_;
  std::size_t ticks_ = 0;
};

}  // namespace po::search
