#include "checker/clauses.hpp"

#include <algorithm>

#include "support/error.hpp"

namespace po::checker {
namespace {

std::uint32_t code_of(int literal) {
  return 2 * static_cast<std::uint32_t>(std::abs(literal)) + (literal < 0 ? 1 : 0);
}

void check_room(std::size_t literals) {
  constexpr std::size_t kMostLiterals = 300'000'000;
  if (literals > kMostLiterals) throw LimitError("the proof has too many literals to check");
}

}  // namespace

std::uint64_t Clauses::encode(std::span<const int> clause) {
  codes_.resize(clause.size());
  std::ranges::transform(clause, codes_.begin(), code_of);
  std::ranges::sort(codes_);
  codes_.erase(std::unique(codes_.begin(), codes_.end()), codes_.end());
  std::uint64_t hash = 0;
  for (const Code code : codes_) hash = hash_step(hash, code);
  return hash;
}

int Clauses::add_variable() {
  check_room(4 * values_.size());
  values_.resize(values_.size() + 2);
  watches_.resize(values_.size());
  return static_cast<int>(values_.size() / 2) - 1;
}

void Clauses::add(std::span<const int> clause) {
  has_empty_clause_ = has_empty_clause_ || clause.empty();
  const std::uint64_t hash = encode(clause);
  check_room(store_.size());
  const Place place = size32(store_);
  store_.push_back(size32(codes_));
  store_.insert(store_.end(), codes_.begin(), codes_.end());
  table_.intern(hash, place, [](Place) { return false; });

  const std::span<Code> stored = literals(place);
  if (std::ranges::any_of(stored, [&](Code literal) { return values_[literal] > 0; })) return;
  const auto open = std::partition(stored.begin(), stored.end(),
                                   [&](Code literal) { return values_[literal] == 0; }) -
                    stored.begin();
  if (open == 1) assign(stored[0]);
  is_refuted_ = is_refuted_ || open == 0 || !propagate();
  if (open < 2) return;
  watches_[stored[0]].push_back({stored[1], place});
  watches_[stored[1]].push_back({stored[0], place});
}

void Clauses::add_asleep(std::span<const int> clause) {
  check_room(asleep_.size());
  asleep_.insert(asleep_.end(), clause.begin(), clause.end());
  asleep_.push_back(0);
}

bool Clauses::wake(std::size_t count) {
  if (woken_ == asleep_.size()) return false;
  for (; count > 0 && woken_ < asleep_.size(); --count) {
    const std::span<const int> rest = std::span(asleep_).subspan(woken_);
    const std::span<const int> clause(rest.begin(), std::ranges::find(rest, 0));
    add(clause);
    woken_ += clause.size() + 1;
  }
  return true;
}

void Clauses::remove(std::span<const int> clause) {
  for (std::size_t count = 1;; count *= 2) {
    const std::uint64_t hash = encode(clause);
    const Place place = table_.find(hash, [&](Place at) {
      return literals(at).size() == codes_.size() &&
             std::ranges::all_of(literals(at), [&](Code literal) {
               return std::ranges::binary_search(codes_, literal);
             });
    });
    if (place != kNone) {
      table_.erase(hash, place);
      store_[place] |= kRemoved;
      return;
    }
    if (!wake(count)) return;
  }
}

void Clauses::assign(Code literal) {
  values_[literal] = 1;
  values_[literal ^ 1] = -1;
  trail_.push_back(literal);
}

bool Clauses::visit(Code falsified) {
  std::vector<Watch>& watches = watches_[falsified];
  std::size_t kept = 0;
  bool is_consistent = true;
  for (Watch watch : watches) {
    if (is_consistent && values_[watch.blocker] <= 0) {
      if ((store_[watch.clause] & kRemoved) != 0) continue;
      const std::span<Code> clause = literals(watch.clause);
      if (clause[0] == falsified) std::swap(clause[0], clause[1]);
      watch.blocker = clause[0];
      if (values_[clause[0]] <= 0) {
        const auto open = std::find_if(clause.begin() + 2, clause.end(),
                                       [&](Code literal) { return values_[literal] >= 0; });
        if (open != clause.end()) {
          std::swap(clause[1], *open);
          watches_[clause[1]].push_back(watch);
          continue;
        }
        is_consistent = values_[clause[0]] == 0;
        if (is_consistent) assign(clause[0]);
      }
    }
    watches[kept++] = watch;
  }
  watches.resize(kept);
  return is_consistent;
}

bool Clauses::propagate() {
  while (propagated_ < trail_.size()) {
    deadline_.poll();
    if (!visit(trail_[propagated_++] ^ 1)) return false;
  }
  return true;
}

bool Clauses::is_implied(std::span<const Code> clause) {
  if (is_refuted_) return true;
  const std::size_t fixed = trail_.size();
  const bool implied = std::ranges::any_of(clause,
                                           [&](Code literal) {
                                             if (values_[literal] == 0) assign(literal ^ 1);
                                             return values_[literal] > 0;
                                           }) ||
                       !propagate();
  for (; trail_.size() > fixed; trail_.pop_back())
    values_[trail_.back()] = values_[trail_.back() ^ 1] = 0;
  propagated_ = fixed;
  return implied;
}

// Each propagated literal counts as a unit clause. If the pivot is false, its resolvent with that
// unit is `clause` again, which is not implied, so the property fails.
bool Clauses::has_rat(std::span<const Code> clause, Code pivot) {
  for (Place place = 0; place < store_.size(); place += size32(literals(place)) + 1) {
    deadline_.poll();
    if ((store_[place] & kRemoved) != 0 || std::ranges::count(literals(place), pivot ^ 1) == 0)
      continue;
    std::vector<Code> resolvent(clause.begin(), clause.end());
    std::ranges::remove_copy(literals(place), std::back_inserter(resolvent), pivot ^ 1);
    if (!is_implied(resolvent)) return false;
  }
  return values_[pivot] == 0;
}

bool Clauses::allows(std::span<const int> clause) {
  std::vector<Code> codes(clause.size());
  std::ranges::transform(clause, codes.begin(), code_of);
  for (std::size_t count = 32; !is_implied(codes); count *= 2) {
    if (!wake(count)) return !codes.empty() && has_rat(codes, codes[0]);
  }
  return true;
}

}  // namespace po::checker
