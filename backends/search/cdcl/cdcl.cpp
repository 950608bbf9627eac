// Decisions, restarts and phases. The two modes, the target phases and the rephasing are those of
// CaDiCaL (Biere and Fleury, 2020).

#include "backends/search/cdcl/cdcl.hpp"

#include <algorithm>

namespace po::search {

Cdcl::Cdcl(const Strategy& strategy, Tracer* tracer)
    : strategy_(strategy),
      tracer_(tracer),
      random_(strategy.seed + 1),
      is_stable_(strategy.mode == Strategy::Mode::kStable),
      saves_phases_(strategy.saves_phases) {
  trail_.assign(positive(add_variable(Role::kOnDemand)), Trail::kDecided);
}

Variable Cdcl::add_variable(Role role) {
  const Variable variable = trail_.add_variable();
  watches_.add_variable();
  marks_.push_back(Mark::kUnseen);
  choices_.push_back({role});
  queue_.add_variable(strategy_.seed == 0 ? 0 : static_cast<float>(random_() % 4096) * 1e-8F);
  if (role == Role::kDecision) queue_.insert(variable);
  return variable;
}

Lit Cdcl::bound_literal(BoundClaim claim) {
  if (const Lit known = trail_.bound_literals_.find(claim); known != kNone) return known;
  // The initial phase of the variable says that the symbol lies below the threshold.
  const Lit literal = with_sign(positive(add_variable(Role::kWhenActive)), claim.bound % 2 == 0);
  trail_.bound_literals_.add(claim, literal);
  return literal;
}

void Cdcl::freeze(Variable variable) {
  choices_[variable].is_frozen = true;
  if (choices_[variable].role == Role::kEliminated) restore(variable);
}

void Cdcl::make_passive(Lit literal) {
  Choice& choice = choices_[variable_of(literal)];
  choice.role = Role::kOnDemand;
  choice.passive = sign_of(literal);
  set_phase(negated(literal));
}

void Cdcl::make_decision(Variable variable) {
  choices_[variable].role = Role::kDecision;
  choices_[variable].passive = 0;
  queue_.insert(variable);
}

void Cdcl::set_phase(Lit literal) {
  Choice& choice = choices_[variable_of(literal)];
  choice.original = choice.saved = sign_of(literal);
  choice.target = choice.best = 0;
}

void Cdcl::clear_propagators() {
  backtrack(0);
  for (const Member& member : propagators_) ticks_ += member.propagator->ticks();
  propagators_.clear();
  trail_.reset_bounds(0);
}

void Cdcl::add_propagator(std::unique_ptr<Propagator> propagator) {
  propagators_.push_back({std::move(propagator)});
}

std::size_t Cdcl::ticks() const {
  std::size_t total = ticks_;
  for (const Member& member : propagators_) total += member.propagator->ticks();
  return total;
}

std::vector<bool> Cdcl::model() const {
  std::vector<bool> values(trail_.variables());
  for (Variable variable = 0; variable < values.size(); ++variable) {
    const Lit literal = positive(variable);
    values[variable] =
        trail_.is_open(literal) ? choices_[variable].passive < 0 : trail_.holds(literal);
  }
  eliminated_.complete(values);
  return values;
}

bool Cdcl::is_candidate(Variable variable) const {
  const Role role = choices_[variable].role;
  if (role == Role::kWhenActive) return queue_.is_active(variable);
  return role == Role::kDecision ||
         (role == Role::kOnDemand && strategy_.is_lazy && queue_.is_recent(variable));
}

void Cdcl::backtrack(std::uint32_t to_level) {
  if (level() <= to_level) return;
  ticks_ += trail_.size() - trail_.end_of(to_level);
  trail_.backtrack(to_level, [&](Lit literal) {
    const Variable variable = variable_of(literal);
    if (saves_phases_) choices_[variable].saved = sign_of(literal);
    if (is_candidate(variable)) queue_.insert(variable);
  });
  watched_ = std::min(watched_, trail_.size());
  for (const Member& member : propagators_) member.propagator->backtrack();
}

Variable Cdcl::most_active() {
  for (; !queue_.empty(); queue_.pop()) {
    ticks_ += 4;
    const Variable top = queue_.top();
    if (trail_.is_open(positive(top)) && choices_[top].role != Role::kEliminated) return top;
  }
  return kNone;
}

Lit Cdcl::next_decision(const Deadline& deadline) {
  if (const Variable variable = most_active(); variable != kNone) {
    const Choice& choice = choices_[variable];
    const std::int8_t phase = is_stable_ && choice.target != 0 ? choice.target : choice.saved;
    Lit literal = with_sign(positive(variable), phase > 0);
    for (const Member& member : propagators_) literal = member.propagator->prefer(literal);
    return literal;
  }
  for (const Member& member : propagators_) {
    const Lit demanded = member.propagator->demand(deadline);
    if (demanded != kNone) return demanded;
  }
  return kNone;
}

std::optional<bool> Cdcl::decide(const Deadline& deadline) {
  const Lit choice =
      level() < assumptions_.size() ? assumptions_[level()] : next_decision(deadline);
  if (choice == kNone) return true;
  if (choice == Propagator::kAskAgain) return std::nullopt;
  if (trail_.fails(choice)) {
    failed_.assign(1, choice);
    find_decisions({&choice, 1}, failed_);
    if (!on_core || !on_core(failed_)) return false;
    assumptions_[level()] = kAlways;
    failed_.clear();
    return std::nullopt;
  }
  trail_.open_level();
  if (trail_.is_open(choice)) trail_.assign(choice, Trail::kDecided);
  return std::nullopt;
}

// Decisions that would be made again at once stay (van der Tak, Ramos and Heule, 2011).
void Cdcl::restart() {
  restarts_.note_restart(is_stable_);
  std::uint32_t kept = std::min(level(), size32(assumptions_));
  if (const Variable next = most_active(); next != kNone) {
    while (kept < level() && activity(variable_of(trail_[trail_.end_of(kept)])) > activity(next))
      ++kept;
  }
  backtrack(kept);
}

void Cdcl::note_consistent_trail() {
  const std::uint32_t size = trail_.end_of(level() - 1);
  if (!is_stable_ || size <= target_size_) return;
  const bool is_best = size > best_size_;
  for (std::uint32_t time = trail_.end_of(0); time < size; ++time) {
    Choice& choice = choices_[variable_of(trail_[time])];
    choice.target = sign_of(trail_[time]);
    if (is_best) choice.best = choice.target;
  }
  target_size_ = size;
  best_size_ = std::max(best_size_, size);
}

// Resets the saved phases, to the best ones and to the original ones in turn.
void Cdcl::rephase() {
  backtrack(0);
  rephasings_.due = counts_.conflicts + interval_ * (++rephasings_.runs + 1);
  if (!is_stable_) return;
  const bool takes_best = rephasings_.runs % 2 == 0;
  for (Choice& choice : choices_) {
    if (!takes_best) choice.saved = choice.original;
    if (takes_best && choice.best != 0) choice.saved = choice.best;
    choice.target = 0;
  }
  target_size_ = 0;
  if (takes_best) best_size_ = 0;
}

void Cdcl::switch_mode() {
  const std::size_t round = ++mode_switches_.runs / 2 + 1;
  mode_switches_.due = counts_.conflicts + 2 * interval_ * round * round;
  if (strategy_.mode == Strategy::Mode::kAlternating) is_stable_ = !is_stable_;
}

// If the last question began with the same assumptions, their levels stay on the trail.
void Cdcl::take_assumptions(std::span<const Lit> assumptions) {
  const auto [old, changed] = std::ranges::mismatch(assumptions_, assumptions);
  if (old == assumptions_.end() && changed == assumptions.end()) return;
  backtrack(static_cast<std::uint32_t>(old - assumptions_.begin()));
  assumptions_.assign(assumptions.begin(), assumptions.end());
  for (const Lit literal : std::span(changed, assumptions.end())) freeze(variable_of(literal));
}

std::optional<bool> Cdcl::solve(std::span<const Lit> assumptions, const Limit& limit,
                                const Deadline& deadline) {
  take_assumptions(assumptions);
  failed_.clear();
  for (std::size_t next_check = 0; !is_refuted_;) {
    if (!propagate()) {
      learn();
      continue;
    }
    constexpr std::size_t kTicksPerCheck = 10'000;
    const std::size_t now = ticks();
    if (now >= next_check) {
      deadline.check();
      next_check = now + kTicksPerCheck;
    }
    if (counts_.conflicts > limit.conflicts || now > limit.ticks ||
        (limit.pause != nullptr && *limit.pause))
      return std::nullopt;
    if (counts_.conflicts >= reductions_.due) {
      inprocess(deadline);
    } else if (counts_.conflicts >= rephasings_.due) {
      rephase();
    } else if (counts_.conflicts >= mode_switches_.due) {
      switch_mode();
    } else if (restarts_.is_due(is_stable_)) {
      restart();
    } else if (const std::optional<bool> verdict = decide(deadline)) {
      return verdict;
    }
  }
  return false;
}

}  // namespace po::search
