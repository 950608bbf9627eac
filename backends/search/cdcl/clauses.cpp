// Adding and deleting clauses. Learned clauses are kept in three tiers, by their glue (Oh, 2015).

#include <algorithm>
#include <cmath>

#include "backends/search/cdcl/cdcl.hpp"

namespace po::search {

Clause Cdcl::attach(std::span<const Lit> clause, ClauseStore::Quality quality) {
  const Clause start = clauses_.add(clause, quality);
  const bool is_binary = clause.size() == 2;
  watches_.add(clause[0], {clause[1], start & ClauseStore::kLastClause, is_binary});
  watches_.add(clause[1], {clause[0], start & ClauseStore::kLastClause, is_binary});
  return start;
}

void Cdcl::put_to_use(std::span<const Lit> clause) {
  bool has_passive = false;
  for (const Lit literal : clause) {
    const Choice& choice = choices_[variable_of(literal)];
    const bool is_crowded = choice.passive == sign_of(literal) && std::exchange(has_passive, true);
    if (is_crowded || choice.role == Role::kIdle) make_decision(variable_of(literal));
  }
}

void Cdcl::add_clause(std::span<const Lit> clause) {
  for (std::size_t at = 0; at < clause.size() && !eliminated_.empty(); ++at) {
    if (choices_[variable_of(clause[at])].role == Role::kEliminated)
      restore(variable_of(clause[at]));
  }
  insert_clause(clause, 0);
}

bool Cdcl::import_clause(std::span<const Lit> clause, std::uint32_t glue) {
  const auto is_in_use = [&](Lit literal) {
    const Role role = choices_[variable_of(literal)].role;
    return role == Role::kDecision || role == Role::kOnDemand || trail_.is_fixed(literal);
  };
  if (!std::ranges::all_of(clause, is_in_use)) return false;
  insert_clause(clause, glue);
  return true;
}

void Cdcl::insert_clause(std::span<const Lit> clause, std::uint32_t glue) {
  added_.clear();
  for (const Lit literal : clause) {
    if (!trail_.is_fixed(literal)) {
      added_.push_back(literal);
    } else if (trail_.holds(literal)) {
      return;
    }
  }
  std::ranges::sort(added_);
  if (std::ranges::adjacent_find(added_, [](Lit a, Lit b) { return a == negated(b); }) !=
      added_.end())
    return;
  if (const auto end = std::unique(added_.begin(), added_.end()); end != added_.end()) {
    added_.erase(end, added_.end());
    // Two leaves can share a literal. The proof has only the clause with both, so the shorter one
    // must be derived.
    if (tracer_ != nullptr) tracer_->derive(added_);
  }
  if (glue == 0) put_to_use(added_);
  if (added_.size() < 2) {
    backtrack(0);
    is_refuted_ = is_refuted_ || added_.empty();
    if (!added_.empty()) trail_.assign(added_[0], Trail::kDecided);
    return;
  }

  // It is watched by the two literals that fail last, if at all.
  const auto fails_at = [&](Lit each) { return trail_.fails(each) ? level_of(each) : kNone; };
  if (level() > 0) std::ranges::partial_sort(added_, added_.begin() + 2, std::greater(), fails_at);
  const Clause attached =
      attach(added_, {.glue = glue & ClauseStore::kMostGlue, .is_protected = 1});
  const std::uint32_t forced_at = fails_at(added_[1]);
  if (forced_at == kNone || (trail_.holds(added_[0]) && level_of(added_[0]) <= forced_at)) return;
  backtrack(fails_at(added_[0]) == forced_at ? forced_at - 1 : forced_at);
  if (trail_.fails(added_[1]) && !trail_.holds(added_[0])) trail_.assign(added_[0], attached);
}

// Drops the longer half of the learned clauses that nothing protects, and of two with one length
// the older. It runs at level 0, where no clause is needed as a reason.
void Cdcl::reduce() {
  ++reductions_.runs;
  reductions_.due = counts_.conflicts + interval_ +
                    interval_ * static_cast<std::size_t>(std::sqrt(reductions_.runs)) / 10;
  std::vector<std::pair<std::uint64_t, Clause>> doubtful;
  for (Clause clause = 0; clause < clauses_.end(); clause = clauses_.next(clause)) {
    ClauseStore::Quality quality = clauses_.quality(clause);
    const std::uint32_t size = size32(clauses_.literals(clause));
    if (quality.glue <= kFirstTier || size == 2) continue;
    if (quality.is_protected == 0) {
      doubtful.emplace_back(pack(size, ~clause), clause);
    } else {
      quality.is_protected = 0;
      clauses_.set_quality(clause, quality);
    }
  }
  const auto middle = doubtful.begin() + std::ssize(doubtful) / 2;
  std::ranges::nth_element(doubtful, middle);
  for (const auto& [rank, clause] : std::span(middle, doubtful.end())) {
    if (tracer_ != nullptr) tracer_->forget(clauses_.literals(clause));
    clauses_.discard(clause);
  }
  if (tracer_ != nullptr) tracer_->release_lemmas();
  collect_garbage();
}

// At level 0, after propagation. Binary clauses are attached first, and so are visited first.
void Cdcl::collect_garbage() {
  std::swap(clauses_, spare_);
  clauses_.clear();
  watches_.clear();
  ticks_ += spare_.end() + trail_.variables();
  for (const bool takes_binary : {true, false}) {
    for (Clause clause = 0; clause < spare_.end(); clause = spare_.next(clause)) {
      std::span<Lit> literals = spare_.literals(clause);
      if ((literals.size() == 2) != takes_binary || spare_.quality(clause).is_garbage != 0 ||
          std::ranges::any_of(literals, [&](Lit literal) { return trail_.holds(literal); }))
        continue;
      // A proof can forget a clause only in the form in which it was derived.
      if (tracer_ == nullptr) {
        const auto fails = [&](Lit literal) { return trail_.fails(literal); };
        literals = {literals.begin(), std::remove_if(literals.begin(), literals.end(), fails)};
      }
      attach(literals, spare_.quality(clause));
    }
  }
}

}  // namespace po::search
