// Vivification and variable elimination, which run together with the reduction of learned clauses.
// Each gets a share of the work that the search has done so far, so an easy problem pays for
// neither.

#include <algorithm>

#include "backends/search/cdcl/cdcl.hpp"

namespace po::search {

void Cdcl::inprocess(const Deadline& deadline) {
  backtrack(0);
  if (!propagate()) return learn();
  if (!strategy_.is_lazy) {
    vivify_clauses((ticks() - ticks_at_vivifying_) / 25);
    ticks_at_vivifying_ = ticks();
  }
  if (is_refuted_) return;
  reduce();
  if (strategy_.eliminates && !strategy_.is_lazy &&
      ticks() >= eliminations_.due + interval_ / 32 * clauses_.end())
    eliminate(deadline);
}

// The literals of a clause are made false one by one. If propagation fails early, only those to
// blame are kept (Luo, Li, Xiao, Manyà and Lü, 2017).
void Cdcl::vivify(std::span<const Lit> clause) {
  Lit implied = kNone;
  for (const Lit literal : clause) {
    if (trail_.fails(literal)) continue;
    if (trail_.holds(literal)) {
      conflict_.assign(1, implied = literal);
      break;
    }
    trail_.open_level();
    trail_.assign(negated(literal), Trail::kDecided);
    if (!propagate()) break;
  }
  // The clause itself is watched, so the loop has ended at a true literal or at a conflict.
  learned_.clear();
  find_decisions(conflict_, learned_);
  for (Lit& decision : learned_) decision = negated(decision);
  if (implied != kNone) learned_.push_back(implied);
  backtrack(0);
}

void Cdcl::vivify_clauses(std::size_t budget) {
  std::vector<std::pair<std::uint64_t, Clause>> candidates;
  for (Clause clause = 0; clause < clauses_.end(); clause = clauses_.next(clause)) {
    const ClauseStore::Quality quality = clauses_.quality(clause);
    const std::uint32_t size = size32(clauses_.literals(clause));
    if (quality.glue > 0 && quality.glue <= kSecondTier && quality.is_vivified == 0 && size > 2)
      candidates.emplace_back(pack(quality.glue, size), clause);
  }
  std::ranges::sort(candidates);
  // These decisions do not aim at a model, so their phases are not saved.
  const bool saved_phases = std::exchange(saves_phases_, false);
  std::vector<Lit> copy;
  for (const std::size_t end = ticks() + budget; const auto& [rank, clause] : candidates) {
    if (is_refuted_ || ticks() >= end) break;
    copy.assign(clauses_.literals(clause).begin(), clauses_.literals(clause).end());
    if (std::ranges::any_of(copy, [&](Lit literal) { return trail_.holds(literal); })) continue;
    std::ranges::sort(copy, std::greater(), [&](Lit each) { return activity(variable_of(each)); });
    vivify(copy);
    ClauseStore::Quality quality = clauses_.quality(clause);
    quality.is_vivified = 1;
    clauses_.set_quality(clause, quality);
    if (learned_.size() >= copy.size()) continue;

    clauses_.discard(clause);
    if (tracer_ != nullptr) tracer_->derive(learned_);
    quality.glue = std::min<std::uint32_t>(quality.glue, std::max(size32(learned_), 2U) - 1) &
                   ClauseStore::kMostGlue;
    export_learned(quality.glue);
    if (learned_.size() > 1) {
      attach(learned_, quality);
    } else {
      if (!learned_.empty()) trail_.assign(learned_[0], Trail::kDecided);
      is_refuted_ = learned_.empty() || !propagate();
    }
  }
  saves_phases_ = saved_phases;
}

// Right after collect_garbage(), so no clause is satisfied.
void Cdcl::eliminate(const Deadline& deadline) {
  constexpr std::size_t kTimesAsLong = 8;
  eliminations_.due = kTimesAsLong * ticks();
  std::vector<bool> is_free(trail_.variables());
  for (Variable variable = 0; variable < is_free.size(); ++variable) {
    const Choice& choice = choices_[variable];
    is_free[variable] =
        choice.role == Role::kDecision && !choice.is_frozen && trail_.is_open(positive(variable));
  }
  if (std::ranges::count(is_free, true) == 0) return;

  Eliminator eliminator(std::move(is_free), tracer_);
  for (Clause clause = 0; clause < clauses_.end(); clause = clauses_.next(clause)) {
    if (clauses_.quality(clause).glue != 0) continue;
    added_.clear();
    std::ranges::copy_if(clauses_.literals(clause), std::back_inserter(added_),
                         [&](Lit literal) { return trail_.is_open(literal); });
    eliminator.add(added_);
  }
  ticks_ += eliminator.run(eliminations_.runs++ == 0 ? 0 : 4, eliminated_, deadline);

  for (const Variable variable : eliminator.eliminated())
    choices_[variable].role = Role::kEliminated;
  const auto is_gone = [&](Lit each) {
    return choices_[variable_of(each)].role == Role::kEliminated;
  };
  for (Clause clause = 0; clause < clauses_.end(); clause = clauses_.next(clause)) {
    if (clauses_.quality(clause).glue == 0 ||
        std::ranges::any_of(clauses_.literals(clause), is_gone))
      clauses_.discard(clause);
  }
  collect_garbage();
  eliminator.for_each_clause([&](std::span<const Lit> clause) { insert_clause(clause, 0); });
}

// Brings back the clauses of an eliminated variable. They may have variables that were eliminated
// later, and those come back too.
void Cdcl::restore(Variable variable) {
  backtrack(0);
  std::vector<std::vector<Lit>> clauses;
  std::vector<Variable> pending{variable};
  choices_[variable].role = Role::kDecision;
  while (!pending.empty()) {
    const Variable next = pending.back();
    pending.pop_back();
    choices_[next].is_frozen = true;
    queue_.insert(next);
    for (std::vector<Lit>& clause : eliminated_.take(next)) {
      for (const Lit literal : clause) {
        Role& role = choices_[variable_of(literal)].role;
        if (role != Role::kEliminated) continue;
        role = Role::kDecision;
        pending.push_back(variable_of(literal));
      }
      clauses.push_back(std::move(clause));
    }
  }
  for (const std::vector<Lit>& clause : clauses) insert_clause(clause, 0);
}

}  // namespace po::search
