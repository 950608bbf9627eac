// Unit propagation with two watched literals, the calls of the propagators, and their lazy reasons.

#include <algorithm>
#include <array>
#include <chrono>

#include "backends/search/cdcl/cdcl.hpp"

namespace po::search {
namespace {

/// A literal that is not false, beyond the watched two, or null. The search starts at `position`.
Lit* find_replacement(std::span<Lit> clause, std::uint32_t& position, const std::int8_t* values) {
  Lit* const start = clause.data() + position;
  Lit* const end = clause.data() + clause.size();
  Lit* found = start;
  while (found != end && values[*found] < 0) ++found;
  if (found == end) {
    found = clause.data() + 2;
    while (found != start && values[*found] < 0) ++found;
    if (found == start) return nullptr;
  }
  position = static_cast<std::uint32_t>(found - clause.data());
  return found;
}

}  // namespace

inline bool Cdcl::visit_watches(Lit falsified) {
  const std::span<Watch> watches = watches_[falsified];
  const std::int8_t* const values = trail_.values_.data();
  Watch* kept = watches.data();
  const Watch* next = kept;
  const Watch* const end = kept + watches.size();
  std::size_t ticks = 2 + watches.size() / 2;
  bool is_consistent = true;
  while (next != end) {
    const Watch watch = *kept++ = *next++;
    if (values[watch.blocker] > 0) continue;
    Lit other = watch.blocker;
    if (!watch.is_binary) {
      ticks += 3;
      const std::span<Lit> clause = clauses_.literals(watch.clause);
      kept[-1].blocker = other = clause[0] ^ clause[1] ^ falsified;
      if (values[other] > 0) continue;
      if (Lit* found = find_replacement(clause, clauses_.position(watch.clause), values)) {
        clause[0] = other;
        clause[1] = std::exchange(*found, falsified);
        watches_.add(clause[1], *--kept);
        continue;
      }
    }
    if (values[other] < 0) {
      const std::span<const Lit> clause = clauses_.literals(watch.clause);
      conflict_.assign(clause.begin(), clause.end());
      note_use(watch.clause);
      kept = std::copy(next, end, kept);
      is_consistent = false;
      break;
    }
    trail_.assign(other, watch.is_binary ? kBinary : watch.clause, falsified);
    __builtin_prefetch(watches_[negated(other)].data());
  }
  watches_.truncate(falsified, kept - watches.data());
  ticks_ += ticks;
  return is_consistent;
}

bool Cdcl::propagate_clauses() {
  const std::uint32_t first = watched_;
  bool is_consistent = true;
  while (is_consistent && watched_ < trail_.size())
    is_consistent = visit_watches(negated(trail_[watched_++]));
  counts_.propagations += watched_ - first;
  return is_consistent;
}

bool Cdcl::run_propagator(std::uint32_t id) {
  using Clock = std::chrono::steady_clock;
  constexpr std::uint32_t kCallsPerSample = 17;
  Member& member = propagators_[id];
  const std::uint32_t literals = trail_.size();
  const std::uint32_t events = trail_.events();
  const bool is_timed = strategy_.is_timed && ++member.calls % kCallsPerSample == 0;
  const Clock::time_point start = is_timed ? Clock::now() : Clock::time_point();
  const bool is_consistent = member.propagator->propagate();
  if (is_timed)
    member.counts.seconds +=
        kCallsPerSample * std::chrono::duration<double>(Clock::now() - start).count();
  member.counts.propagations += trail_.size() - literals + trail_.events() - events;

  // Conflict analysis never asks for a reason at level 0, so the proof must get it now.
  for (std::uint32_t time = literals; tracer_ != nullptr && level() == 0 && time < trail_.size();
       ++time) {
    trace_reason(trail_[time]);
    tracer_->derive(std::array{trail_[time]});
  }
  if (is_consistent) return true;
  ++member.counts.conflicts;
  const auto [literal, propagator, note] = trail_.failure_;
  conflict_.assign(literal == kNever ? 0 : 1, literal);
  explain(propagator, literal, note, trail_.size(), conflict_);
  if (tracer_ != nullptr) tracer_->lemma(conflict_);
  return false;
}

// The clauses run first, and then the propagators from the cheapest on. Whenever one derives
// something, the round starts again.
bool Cdcl::propagate() {
  if (!propagate_clauses()) return false;
  for (std::uint32_t id = 0; id < propagators_.size();) {
    const std::uint32_t events = trail_.events();
    if (!run_propagator(id)) return false;
    const bool has_literals = watched_ < trail_.size();
    if (has_literals && !propagate_clauses()) return false;
    id = has_literals || trail_.events() != events ? 0 : id + 1;
  }
  return true;
}

// Appends the reason of a propagator to `clause`, and replaces each bound in it by the reason for
// that bound. The latest bound goes first, so each is explained once, for the greatest value that
// is needed.
void Cdcl::explain(std::uint32_t id, Lit literal, std::uint32_t note, std::uint32_t time,
                   std::vector<Lit>& clause) {
  Reason reason{trail_, clause, needs_, tracer_ != nullptr ? 0 : trail_.fixed_events(), time};
  propagators_[id].propagator->explain(literal, note, time, reason);
  std::uint32_t last = kNone;
  for (std::ptrdiff_t ordered = 0; !needs_.empty();) {
    while (ordered < std::ssize(needs_)) std::push_heap(needs_.begin(), needs_.begin() + ++ordered);
    std::pop_heap(needs_.begin(), needs_.begin() + ordered--);
    const auto [at, value] = needs_.back();
    needs_.pop_back();
    ticks_ += 4;
    const Trail::Event& event = trail_.event(at);
    if (std::exchange(last, at) != at && event.propagator != kNone)
      propagators_[event.propagator].propagator->explain_bound(event, value, reason);
  }
}

std::span<const Lit> Cdcl::reason_for(Lit literal) {
  Trail::Assignment& assignment = trail_.assigned_[variable_of(literal)];
  if (assignment.reason < Trail::kByPropagator) return clauses_.literals(assignment.reason);
  if (assignment.reason == kBinary) return {&assignment.note, 1};
  if (assignment.reason < kTraced) {
    if (explanations_.size() < trail_.size()) explanations_.resize(trail_.size());
    std::vector<Lit>& clause = explanations_[assignment.time];
    clause.assign(1, trail_[assignment.time]);
    explain(std::exchange(assignment.reason, kExplained) - Trail::kByPropagator, clause.front(),
            assignment.note, assignment.time, clause);
  }
  return explanations_[assignment.time];
}

void Cdcl::trace_reason(Lit literal) {
  std::uint32_t& reason = trail_.assigned_[variable_of(literal)].reason;
  if (reason < Trail::kByPropagator || reason >= kBinary || reason == kTraced) return;
  tracer_->lemma(reason_for(literal));
  reason = kTraced;
}

}  // namespace po::search
