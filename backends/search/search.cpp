#include "backends/search/search.hpp"

#include <algorithm>

#include "backends/search/search_state.hpp"
#include "middle/ir/spell_out.hpp"
#include "support/error.hpp"

namespace po::search {

// Propagators that follow the edges take a new one as it comes. Making them anew only drops what
// has been settled, so it waits until the search has done far more work than that takes.
Lit Search::State::new_literal(Atom edge) {
  constexpr std::size_t kEventsPerSymbol = 64;
  const bool can_wait = takes_new_edges && !constraints.is_stale && cdcl.ticks() < renewal_due &&
                        std::max(edge.upper, edge.lower) < constraints.symbols &&
                        cdcl.trail().fixed_events() < kEventsPerSymbol * constraints.symbols;
  const Lit literal = positive(cdcl.add_variable(Cdcl::Role::kOnDemand));
  cdcl.freeze(variable_of(literal));
  constraints.set_edge(literal, edge);
  constraints.is_stale = !can_wait;
  return literal;
}

std::vector<std::uint32_t> Search::State::positions_of(std::span<const Lit> core) {
  for (; indexed < assumed.size(); ++indexed) {
    if (positions.size() <= assumed[indexed])
      positions.resize(std::size_t{2} * cdcl.trail().variables());
    std::uint32_t& position = positions[assumed[indexed]];
    if (position >= indexed || assumed[position] != assumed[indexed]) position = indexed;
  }
  std::vector<std::uint32_t> found;
  for (const Lit literal : core) {
    if (literal != supposed) found.push_back(positions[literal]);
  }
  return found;
}

Search::Search(const Formula& formula, const Strategy& strategy, Valuation start, ProofLog* proof)
    : state_(std::make_unique<State>(formula, strategy, std::move(start), proof)) {}

Search::~Search() = default;

bool Search::is_outdated() const {
  const State& s = *state_;
  return s.is_broken || (s.is_total && !needs_no_ties(s.formula)) ||
         (s.lazy && !s.potential->keeps_distances() && s.formula.has_offsets()) ||
         (s.lazy && s.formula.has_weighted_symbols());
}

void Search::require(std::span<const Node> nodes, const Deadline& deadline) {
  State& s = *state_;
  s.build([&] {
    const std::uint32_t before = s.cdcl.trail().variables();
    if (s.lazy && !s.has_propagators && !s.cdcl.is_refuted()) {
      s.lazy->take_facts(nodes, deadline);
      s.make_propagators(deadline);
    }
    s.translation->require(nodes, deadline);
    s.building_ticks += 20 * nodes.size() + 60 * std::size_t{s.cdcl.trail().variables() - before};
  });
}

void Search::require(Atom atom) { state_->cdcl.add_clause({state_->new_literal(atom)}); }

void Search::set_no_overlaps(std::span<const NoOverlap> no_overlaps, const Deadline& deadline) {
  State& s = *state_;
  s.build([&] {
    s.constraints.machines.clear();
    for (const NoOverlap& each : no_overlaps) {
      if (s.lazy || s.tracer || each.dimensions != 1 || each.boxes.size() < 3) continue;
      Constraints::Machine machine{s.eager->none_of(each.exceptions, deadline), {}};
      for (const auto& [sides, absences] : each.boxes)
        machine.tasks.push_back(
            {sides[0].start, s.eager->none_of(absences, deadline), sides[0].size});
      s.constraints.machines.push_back(std::move(machine));
      s.constraints.is_stale = true;
    }
  });
}

void Search::assume(std::span<const Node> nodes, const Deadline& deadline) {
  State& s = *state_;
  s.assumed.clear();
  s.indexed = 0;
  s.supposed = kNone;
  s.cdcl.on_core = nullptr;
  s.constraints.ticks_guessing = 0;
  s.refuted_range = 0;
  s.build([&] { s.translation->translate(nodes, s.assumed, deadline); });
}

void Search::suppose(std::optional<Atom> bound) {
  State& s = *state_;
  if (s.supposed != kNone) {
    s.cdcl.add_clause({negated(s.supposed)});
    s.assumed.pop_back();
    s.indexed = 0;
  }
  s.refuted_range = 0;
  s.supposed = bound ? s.assumed.emplace_back(s.new_literal(*bound)) : kNone;
}

void Search::on_core(std::function<bool(std::span<const std::uint32_t>)> take) {
  state_->cdcl.on_core = [this, take = std::move(take)](std::span<const Lit> core) {
    if (state_->rests_on_range(core)) return false;
    std::vector<std::uint32_t> found = state_->positions_of(core);
    found.front() = state_->cdcl.trail().level();
    if (!take(found)) return false;
    state_->assumed[found.front()] = kAlways;
    return true;
  };
}

std::optional<bool> Search::solve(Effort effort, const Deadline& deadline) {
  State& s = *state_;
  const std::size_t end = ticks() + std::min(effort.ticks, SIZE_MAX / 2);
  const std::size_t last_conflict = conflicts() + std::min(effort.conflicts, SIZE_MAX / 2);
  if (!s.has_propagators) require({}, deadline);
  for (;;) {
    if (s.constraints.wanted_range != 0) s.build([&] { s.assume_range(); });
    if (s.eager && s.constraints.is_stale && !s.cdcl.is_refuted())
      s.build([&] { s.make_propagators(deadline); });
    // A call always gets a little further, however much the building took.
    const std::size_t most = std::max(end - std::min(end, s.building_ticks), s.cdcl.ticks() + 1000);
    std::optional<bool> verdict;
    try {
      verdict = s.solve_within_range(
          {last_conflict, most, s.eager ? &s.constraints.is_stale : nullptr}, deadline);
    } catch (const std::exception& error) {
      // Only the deadline strikes at points from which the search can go on.
      s.is_broken = dynamic_cast<const LimitError*>(&error) == nullptr || !deadline.expired();
      throw;
    }
    if (verdict || !s.eager || !s.constraints.is_stale || ticks() > end) return verdict;
  }
}

Witness Search::witness() const {
  const State& s = *state_;
  Witness witness = s.translation->witness();
  const Trail& trail = s.cdcl.trail();

  s.constraints.pin_weighed(trail, witness.atoms);
  for (const auto& [guard, members] : s.constraints.distincts) {
    if (trail.holds(guard)) add_chain(members, s.potential->heights(), witness.atoms);
  }
  return witness;
}

std::vector<std::uint32_t> Search::failed() const {
  std::vector<std::uint32_t> positions = state_->positions_of(state_->cdcl.failed());
  std::ranges::sort(positions);
  return positions;
}

std::optional<Gap> Search::least_gap(Symbol upper, Symbol lower) const {
  const Trail& trail = state_->cdcl.trail();
  if (!trail.has_bounds() || state_->constraints.is_stale) return std::nullopt;
  const Gap least = trail.value_before(lower_bound_of(upper), trail.fixed_events());
  const Gap negated_most = trail.value_before(upper_bound_of(lower), trail.fixed_events());
  return std::min(least, negated_most) != kNoBound ? std::optional(least + negated_most)
                                                   : std::nullopt;
}

bool Search::is_refuted() const { return state_->cdcl.is_refuted(); }

void Search::steer(const Valuation& model) {
  State& s = *state_;
  if (!s.eager) return;
  s.cdcl.undo_decisions();
  s.eager->steer(model.heights, model.booleans);
  s.first_new = s.cdcl.trail().variables();
  const Symbol origin = s.constraints.origin;
  for (Lit literal = 0; origin != kNone && literal < positive(s.first_new); literal += 2) {
    const BoundClaim* claim = s.cdcl.trail().bound_literals().claim_of(literal);
    if (claim == nullptr) continue;
    const Gap value = model.heights[claim->bound / 2] - model.heights[origin];
    s.cdcl.set_phase(with_sign(literal, (claim->bound % 2 == 0 ? value : -value) >= claim->value));
  }
}

// A ranking or its mirror image has `a >= b`. The pair most in dispute halves the search best.
void Search::break_mirror_symmetry() {
  const Lit disputed = state_->eager->most_disputed();
  if (disputed != kNone) state_->cdcl.add_clause({disputed});
}

Search::Candidate Search::candidate() const {
  LazyGates& lazy = state_->lazy.value();
  return {state_->potential->heights(), lazy.booleans(), lazy.changed_symbols,
          lazy.changed_booleans, state_->potential->keeps_distances()};
}

std::size_t Search::conflicts() const { return state_->cdcl.counts().conflicts; }

std::size_t Search::ticks() const { return state_->cdcl.ticks() + state_->building_ticks; }

void Search::report(Stats* stats, std::string_view phase) {
  if (stats == nullptr) return;
  State& s = *state_;
  const Cdcl::Counts before = std::exchange(s.reported, s.cdcl.counts());
  stats->count(phase, {{"conflicts", s.reported.conflicts - before.conflicts},
                       {"propagations", s.reported.propagations - before.propagations},
                       {"clauses taken in", std::exchange(s.imported, 0)}});
  s.collect_counts();
  stats->add(std::exchange(s.counted, {}));
}

}  // namespace po::search
