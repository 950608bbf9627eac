// Conflict analysis. It resolves a conflict back to the first unique implication point (Zhang,
// Madigan, Moskewicz and Malik, 2001), and then drops each literal that the others imply (Sörensson
// and Biere, 2009).

#include <algorithm>

#include "backends/search/cdcl/cdcl.hpp"

namespace po::search {

void Cdcl::set_mark(Lit literal, Mark mark) {
  mark_of(literal) = mark;
  marked_.push_back(literal);
}

void Cdcl::clear_marks() {
  ticks_ += 4 * marked_.size();
  for (const Lit literal : marked_) mark_of(literal) = Mark::kUnseen;
  marked_.clear();
}

std::uint32_t Cdcl::count_levels(std::span<const Lit> clause) {
  if (level_stamps_.size() <= level()) level_stamps_.resize(level() + 1);
  ++stamp_;
  return static_cast<std::uint32_t>(std::ranges::count_if(clause, [&](Lit literal) {
    return std::exchange(level_stamps_[level_of(literal)], stamp_) != stamp_;
  }));
}

void Cdcl::note_use(Clause clause) {
  ClauseStore::Quality quality = clauses_.quality(clause);
  if (quality.glue <= kFirstTier) return;
  quality.glue = std::min<std::uint32_t>(quality.glue, count_levels(clauses_.literals(clause))) &
                 ClauseStore::kMostGlue;
  quality.is_protected = quality.glue <= kSecondTier ? 1 : 0;
  clauses_.set_quality(clause, quality);
}

void Cdcl::find_first_cut() {
  learned_.assign(1, 0);
  std::size_t open = 0;
  std::uint32_t time = trail_.size();
  for (std::span<const Lit> clause = conflict_;; clause = reason_for(trail_[time])) {
    for (const Lit literal : clause) {
      if (mark_of(literal) != Mark::kUnseen || level_of(literal) == 0) continue;
      set_mark(literal, Mark::kSeen);
      queue_.bump(variable_of(literal));
      if (level_of(literal) == level()) {
        ++open;
      } else {
        learned_.push_back(literal);
      }
    }
    while (mark_of(trail_[--time]) == Mark::kUnseen) continue;
    if (--open == 0) break;
    if (tracer_ != nullptr) trace_reason(trail_[time]);
    const std::uint32_t reason = trail_.of(trail_[time]).reason;
    if (reason < Trail::kByPropagator) note_use(reason);
  }
  learned_[0] = negated(trail_[time]);
}

// Whether the other literals of the learned clause imply `literal`. They can do so only if one of
// them is on its level.
bool Cdcl::is_redundant(Lit literal, int depth) {
  constexpr int kDeepest = 200;
  const Trail::Assignment& assignment = trail_.of(literal);
  if (assignment.level == 0) return true;
  if (depth > 0 && mark_of(literal) != Mark::kUnseen) return mark_of(literal) == Mark::kSeen;
  if (assignment.reason == Trail::kDecided || level_stamps_[assignment.level] != stamp_ ||
      depth == kDeepest)
    return false;
  const bool redundant = std::ranges::all_of(reason_for(literal), [&](Lit cause) {
    return variable_of(cause) == variable_of(literal) || is_redundant(cause, depth + 1);
  });
  if (redundant && tracer_ != nullptr) trace_reason(literal);
  if (depth > 0) set_mark(literal, redundant ? Mark::kSeen : Mark::kNeeded);
  return redundant;
}

// Also bumps the variables in the reasons of the learned clause, since they led to the conflict too
// (Liang, Ganesh, Poupart and Czarnecki, 2016).
void Cdcl::bump_reasons() {
  for (const Lit literal : std::span(learned_).subspan(1)) {
    if (trail_.of(literal).reason == Trail::kDecided) continue;
    for (const Lit cause : reason_for(literal)) {
      if (mark_of(cause) == Mark::kSeen || level_of(cause) == 0) continue;
      set_mark(cause, Mark::kSeen);
      queue_.bump(variable_of(cause));
    }
  }
}

// Unit clauses are not exported here, since Search::share() reads them from the trail.
void Cdcl::export_learned(std::uint32_t glue) {
  constexpr std::uint32_t kLowGlue = 4;
  const std::size_t longest = glue <= kLowGlue ? 40 : 8;
  if (on_learned && learned_.size() > 1 && learned_.size() <= longest) on_learned(learned_, glue);
}

void Cdcl::learn() {
  ++counts_.conflicts;
  // A propagator may notice a conflict some levels after it arose.
  std::uint32_t highest = 0;
  for (const Lit literal : conflict_) highest = std::max(highest, level_of(literal));
  backtrack(highest);
  is_refuted_ = highest == 0;
  if (is_refuted_) return;

  note_consistent_trail();
  find_first_cut();
  const std::uint32_t levels = count_levels(learned_);
  learned_.erase(std::remove_if(learned_.begin() + 1, learned_.end(),
                                [&](Lit literal) { return is_redundant(literal, 0); }),
                 learned_.end());
  if (tracer_ != nullptr) tracer_->derive(learned_);
  bump_reasons();
  clear_marks();
  const float usual_decay = is_stable_ ? 0.95F : 0.93F;
  queue_.age(strategy_.has_long_memory ? 0.99F : usual_decay);
  restarts_.note_conflict(levels);
  counts_.glue += levels;
  const std::uint32_t glue = std::max(levels - 1, 1U);
  export_learned(glue);
  if (learned_.size() == 1) {
    backtrack(0);
    return trail_.assign(learned_[0], Trail::kDecided);
  }
  std::swap(learned_[1], *std::ranges::max_element(std::span(learned_).subspan(1), {},
                                                   [&](Lit literal) { return level_of(literal); }));
  backtrack(level_of(learned_[1]));
  trail_.assign(learned_[0], attach(learned_, {.glue = glue & ClauseStore::kMostGlue,
                                               .is_protected = glue <= kSecondTier ? 1U : 0U}));
}

void Cdcl::find_decisions(std::span<const Lit> literals, std::vector<Lit>& decisions) {
  for (const Lit literal : literals) {
    if (mark_of(literal) == Mark::kUnseen) set_mark(literal, Mark::kSeen);
  }
  for (std::size_t next = 0; next < marked_.size();) {
    const Trail::Assignment& assignment = trail_.of(marked_[next++]);
    if (assignment.level == 0) continue;
    const Lit literal = trail_[assignment.time];
    if (assignment.reason == Trail::kDecided) {
      decisions.push_back(literal);
      continue;
    }
    if (tracer_ != nullptr) trace_reason(literal);
    for (const Lit cause : reason_for(literal)) {
      if (mark_of(cause) == Mark::kUnseen) set_mark(cause, Mark::kSeen);
    }
  }
  clear_marks();
}

}  // namespace po::search
