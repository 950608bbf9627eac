#include "backends/search/cdcl/elimination.hpp"

#include <algorithm>
#include <array>

namespace po::search {
namespace {

constexpr std::size_t kMostOccurrences = 100;
constexpr std::size_t kLongestResolvent = 24;
constexpr std::size_t kMostToSubsume = 200;
constexpr std::size_t kTicksPerLiteral = 100;
constexpr int kMostRounds = 4;

std::uint32_t signature_of(std::span<const Lit> clause) {
  std::uint32_t signature = 0;
  for (const Lit literal : clause) signature |= 1U << (variable_of(literal) % 32);
  return signature;
}

}  // namespace

void EliminatedClauses::add(Variable variable, std::span<const Lit> clause) {
  if (first_of_.size() <= variable) first_of_.resize(variable + 1, kNone);
  if (first_of_[variable] == kNone) first_of_[variable] = size32(clauses_);
  clauses_.push_back({variable, size32(literals_), size32(clause)});
  literals_.insert(literals_.end(), clause.begin(), clause.end());
}

std::vector<std::vector<Lit>> EliminatedClauses::take(Variable variable) {
  std::vector<std::vector<Lit>> taken;
  if (variable >= first_of_.size()) return taken;
  for (std::size_t at = std::exchange(first_of_[variable], kNone);
       at < clauses_.size() && clauses_[at].variable == variable; ++at) {
    const auto first = literals_.begin() + clauses_[at].start;
    taken.emplace_back(first, first + clauses_[at].size);
    clauses_[at].variable = kNone;
  }
  return taken;
}

// All resolvents hold, so the clauses of a variable never ask for both of its values.
void EliminatedClauses::complete(std::vector<bool>& values) const {
  const auto holds = [&](Lit each) { return values[variable_of(each)] == is_positive(each); };
  for (std::size_t at = clauses_.size(); at-- > 0;) {
    const Entry* entry = &clauses_[at];
    if (entry->variable != kNone &&
        std::ranges::none_of(std::span(literals_).subspan(entry->start, entry->size), holds))
      values[entry->variable].flip();
  }
}

Eliminator::Eliminator(std::vector<bool> is_free, Tracer* tracer)
    : is_free_(std::move(is_free)),
      tracer_(tracer),
      occurrences_(2 * is_free_.size()),
      is_marked_(2 * is_free_.size()),
      is_touched_(is_free_.size(), 1) {}

void Eliminator::add(std::span<const Lit> clause) {
  const std::uint32_t id = size32(entries_);
  entries_.push_back({size32(store_), size32(clause), signature_of(clause)});
  store_.insert(store_.end(), clause.begin(), clause.end());
  for (const Lit literal : clause) occurrences_[literal].push_back(id);
  pending_.push_back(id);
  ticks_ += 4 * clause.size();
}

Eliminator::Ids& Eliminator::occurrences(Lit literal) {
  ticks_ += 1 + occurrences_[literal].size();
  std::erase_if(occurrences_[literal], [&](std::uint32_t id) { return entries_[id].is_removed; });
  return occurrences_[literal];
}

void Eliminator::mark(std::uint32_t id, bool value) {
  for (const Lit literal : literals(id)) is_marked_[literal] = value ? 1 : 0;
}

void Eliminator::remove(std::uint32_t id) {
  entries_[id].is_removed = true;
  for (const Lit literal : literals(id)) is_touched_[variable_of(literal)] = 1;
}

void Eliminator::strengthen(std::uint32_t id, Lit dropped) {
  *std::ranges::find(literals(id), dropped) = literals(id).back();
  --entries_[id].size;
  entries_[id].signature = signature_of(literals(id));
  ticks_ += occurrences_[dropped].size() / 4;
  std::erase(occurrences_[dropped], id);
  is_touched_[variable_of(dropped)] = 1;
  pending_.push_back(id);
  if (tracer_ != nullptr) tracer_->derive(literals(id));
}

// Removes each clause that has all the literals of clause `id`. A clause that has all but one, and
// the negation of that one, loses the negation. This also propagates unit clauses.
void Eliminator::subsume_with(std::uint32_t id) {
  const Entry own = entries_[id];
  if (own.is_removed || own.size == 0) return;
  const auto count = [&](Lit each) {
    return occurrences_[each].size() + occurrences_[negated(each)].size();
  };
  const Lit rarest = std::ranges::min(literals(id), {}, count);
  if (own.size > 1 && count(rarest) > kMostToSubsume) return;
  candidates_.clear();
  for (const Lit side : {rarest, negated(rarest)}) {
    ticks_ += 1 + occurrences_[side].size();
    for (const std::uint32_t other : occurrences_[side]) {
      const Entry& entry = entries_[other];
      if ((own.signature & ~entry.signature) == 0 && other != id && !entry.is_removed &&
          entry.size >= own.size)
        candidates_.push_back(other);
    }
  }
  mark(id, true);
  for (const std::uint32_t other : candidates_) {
    std::uint32_t shared = 0;
    Lit clashing = kNone;
    ticks_ += entries_[other].size;
    for (const Lit literal : literals(other)) {
      shared += is_marked_[literal];
      if (is_marked_[negated(literal)] != 0) clashing = literal;
    }
    if (shared == own.size) remove(other);
    if (shared + 1 == own.size && clashing != kNone) strengthen(other, clashing);
  }
  mark(id, false);
}

void Eliminator::subsume_pending() {
  while (!pending_.empty()) {
    const std::uint32_t id = pending_.back();
    pending_.pop_back();
    subsume_with(id);
  }
}

// Marks the clauses that define `output` as a conjunction of literals, if there are any. A marked
// clause then needs to be resolved only with the unmarked ones.
bool Eliminator::find_definition(Lit output) {
  const auto set_marks = [&](std::uint8_t value) {
    for (const std::uint32_t id : occurrences_[negated(output)]) {
      if (entries_[id].size == 2)
        is_marked_[literals(id)[0] ^ literals(id)[1] ^ negated(output)] = value;
    }
  };
  set_marks(1);
  const auto found = std::ranges::find_if(occurrences_[output], [&](std::uint32_t id) {
    return std::ranges::all_of(
        literals(id), [&](Lit each) { return each == output || is_marked_[negated(each)] != 0; });
  });
  set_marks(0);
  if (found == occurrences_[output].end()) return false;
  entries_[*found].is_definition = true;
  mark(*found, true);
  for (const std::uint32_t id : occurrences_[negated(output)]) {
    entries_[id].is_definition = entries_[id].size == 2 &&
                                 is_marked_[negated(literals(id)[0])] != 0 &&
                                 is_marked_[negated(literals(id)[1])] != 0;
  }
  mark(*found, false);
  return true;
}

bool Eliminator::resolve(Variable variable, std::size_t most, bool has_definition) {
  resolvents_.clear();
  std::size_t count = 0;
  const auto is_other = [&](Lit literal) { return variable_of(literal) != variable; };
  for (const std::uint32_t one : occurrences_[positive(variable)]) {
    mark(one, true);
    for (const std::uint32_t other : occurrences_[negated(positive(variable))]) {
      if (has_definition && entries_[one].is_definition == entries_[other].is_definition) continue;
      ticks_ += 2 + entries_[other].size;
      const auto clashes = [&](Lit each) {
        return is_other(each) && is_marked_[negated(each)] != 0;
      };
      if (std::ranges::any_of(literals(other), clashes)) continue;
      const std::size_t start = resolvents_.size();
      std::ranges::copy_if(literals(one), std::back_inserter(resolvents_), is_other);
      std::ranges::copy_if(literals(other), std::back_inserter(resolvents_),
                           [&](Lit each) { return is_other(each) && is_marked_[each] == 0; });
      count = resolvents_.size() - start > kLongestResolvent ? SIZE_MAX : count + 1;
      resolvents_.push_back(kNone);
      if (count > most) break;
    }
    mark(one, false);
    if (count > most) return false;
  }
  return true;
}

void Eliminator::try_to_eliminate(Variable variable, std::size_t growth,
                                  EliminatedClauses& removed) {
  const std::array sides{positive(variable), negated(positive(variable))};
  const std::size_t count = occurrences(sides[0]).size() + occurrences(sides[1]).size();
  if (count > kMostOccurrences) return;
  const bool has_definition = find_definition(sides[0]) || find_definition(sides[1]);
  const bool pays = resolve(variable, count + growth, has_definition);
  for (const Lit side : sides) {
    for (const std::uint32_t id : occurrences_[side]) {
      entries_[id].is_definition = false;
      if (!pays) continue;
      removed.add(variable, literals(id));
      remove(id);
    }
  }
  if (!pays) return;
  is_free_[variable] = false;
  eliminated_.push_back(variable);
  for (auto start = resolvents_.begin(); start != resolvents_.end();) {
    const auto end = std::find(start, resolvents_.end(), kNone);
    if (tracer_ != nullptr) tracer_->derive({start, end});
    add({start, end});
    start = end + 1;
  }
  subsume_pending();
}

std::size_t Eliminator::run(std::size_t growth, EliminatedClauses& removed,
                            const Deadline& deadline) {
  const std::size_t budget = ticks_ + kTicksPerLiteral * store_.size();
  for (std::size_t count = 0; const std::uint32_t id : std::exchange(pending_, {})) {
    if (ticks_ > budget / 2 || (++count % 1024 == 0 && deadline.expired())) break;
    subsume_with(id);
  }
  subsume_pending();
  std::vector<std::pair<std::size_t, Variable>> order;
  for (int round = 0; round < kMostRounds; ++round) {
    order.clear();
    for (Variable variable = 0; variable < is_free_.size(); ++variable) {
      if (!is_free_[variable] || std::exchange(is_touched_[variable], 0) == 0) continue;
      order.emplace_back(
          occurrences(positive(variable)).size() * occurrences(negated(positive(variable))).size(),
          variable);
    }
    std::ranges::sort(order);
    for (std::size_t count = 0; const auto& [cost, variable] : order) {
      if (ticks_ > budget || (++count % 256 == 0 && deadline.expired())) return ticks_;
      try_to_eliminate(variable, growth, removed);
    }
  }
  return ticks_;
}

}  // namespace po::search
