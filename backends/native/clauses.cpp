#include <algorithm>

#include "backends/native/cdcl.hpp"
#include "support/error.hpp"

namespace po::native {

Cdcl::Clause Cdcl::attach(std::span<const Lit> clause, std::uint32_t clause_glue) {
  constexpr Clause kLast = 0x7FFF'FFFF;
  if (store_.size() > kLast) throw LimitError("the search ran out of room for its clauses");
  const Clause start = size32(store_);
  store_.insert(store_.end(), {size32(clause), clause_glue});
  store_.insert(store_.end(), clause.begin(), clause.end());
  watches_[clause[0]].push_back({clause[1], start & kLast, clause.size() == 2});
  watches_[clause[1]].push_back({clause[0], start & kLast, clause.size() == 2});
  return start;
}

void Cdcl::add_clause(std::span<const Lit> clause) {
  backtrack(0);
  learned_.assign(clause.begin(), clause.end());
  std::ranges::sort(learned_);
  const auto are_opposite = [](Lit a, Lit b) { return a == negated(b); };
  if (std::ranges::adjacent_find(learned_, are_opposite) != learned_.end() ||
      std::ranges::any_of(learned_, [&](Lit literal) { return holds(literal); }))
    return;
  learned_.erase(std::unique(learned_.begin(), learned_.end()), learned_.end());
  std::erase_if(learned_, [&](Lit literal) { return fails(literal); });
  if (learned_.empty()) is_refuted_ = true;
  if (learned_.size() == 1) assign(learned_[0], kDecided);
  if (learned_.size() > 1) attach(learned_, 0);
}

// At level 0, where no reason is ever read. It drops what holds for good, and the half of the
// learned clauses that spans most levels; of equals, the older.
void Cdcl::forget_clauses() {
  constexpr std::uint32_t kGlueToKeep = 2;
  next_forgetting_ = conflicts_ + 2000 + 300 * ++forgettings_;
  std::vector<Clause> clauses;
  std::vector<Clause> doubtful;
  for (Clause clause = 0; clause < store_.size(); clause += kHeader + store_[clause]) {
    if (std::ranges::any_of(literals(clause), [&](Lit literal) { return holds(literal); }))
      continue;
    (glue(clause) > kGlueToKeep ? doubtful : clauses).push_back(clause);
  }
  std::ranges::sort(doubtful, {}, [&](Clause clause) { return pack(glue(clause), ~clause); });
  doubtful.resize(doubtful.size() / 2);
  clauses.insert(clauses.end(), doubtful.begin(), doubtful.end());
  std::ranges::sort(clauses);

  const std::vector<std::uint32_t> old = std::exchange(store_, {});
  for (std::vector<Watch>& watches : watches_) watches.clear();
  for (const Clause clause : clauses)
    attach({&old[clause + kHeader], old[clause]}, old[clause + 1]);
}

}  // namespace po::native
