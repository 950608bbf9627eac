#include "driver/explain/partial_precedence.hpp"

namespace po {

PartialPrecedence::PartialPrecedence(std::span<const std::uint32_t> ranks, const Deadline& deadline)
    : ranks_(ranks), deadline_(deadline), leaving_(ranks.size()), seen_(ranks.size()) {}

std::uint32_t PartialPrecedence::include(Symbol f, Symbol g) {
  if (ranks_[f] != ranks_[g] ? ranks_[f] < ranks_[g] : f > g) std::swap(f, g);
  std::uint32_t pair = numbers_.find(f, g);
  if (pair == kNone) {
    pair = size32(pairs_);
    numbers_.set(f, g, pair);
    pairs_.push_back({f, g, ranks_[f] == ranks_[g]});
    included_.push_back(true);
    leaving_[f].push_back(pair);
    if (pairs_.back().tied) leaving_[g].push_back(pair);
  }
  included_[pair] = true;
  return pair;
}

Standing PartialPrecedence::standing(Symbol f, Symbol g) {
  if (ranks_[f] < ranks_[g]) return reaches(g, f) ? Standing::kBelow : Standing::kUnrelated;
  if (!reaches(f, g)) return Standing::kUnrelated;
  return ranks_[f] == ranks_[g] ? Standing::kTied : Standing::kAbove;
}

// Ranks never rise along a path, which confines the search to those between the two ends.
bool PartialPrecedence::reaches(Symbol upper, Symbol lower) {
  const std::uint32_t direct = numbers_.find(upper, lower);
  if (direct != kNone && included_[direct]) return true;
  std::vector<Symbol> queue{upper};
  seen_[upper] = true;
  for (std::size_t next = 0; next < queue.size() && !seen_[lower]; ++next) {
    deadline_.poll();
    for (const std::uint32_t pair : leaving_[queue[next]]) {
      const Symbol other =
          pairs_[pair].upper == queue[next] ? pairs_[pair].lower : pairs_[pair].upper;
      if (!included_[pair] || seen_[other] || ranks_[other] < ranks_[lower]) continue;
      seen_[other] = true;
      queue.push_back(other);
    }
  }
  const bool found = seen_[lower];
  for (const Symbol symbol : queue) seen_[symbol] = false;
  return found;
}

}  // namespace po
