#include "frontend/terms.hpp"

#include <algorithm>
#include <queue>

namespace po {

void Terms::reserve(std::size_t terms) {
  entries_.reserve(terms);
  arguments_.reserve(terms);
  unique_.reserve(terms);
}

Term Terms::variable(Variable variable) {
  if (variable >= variable_terms_.size()) variable_terms_.resize(variable + 1, kNone);
  if (variable_terms_[variable] == kNone) {
    variable_terms_[variable] = size32(entries_);
    entries_.push_back({variable, kNone, 0, 1, std::uint64_t{1} << variable % 64});
  }
  return variable_terms_[variable];
}

Term Terms::apply(Symbol symbol, std::span<const Term> arguments) {
  std::uint64_t hash = hash_step(1, symbol);
  for (const Term argument : arguments) hash = hash_step(hash, argument);
  const Term term = unique_.intern(hash, size32(entries_), [&](Term at) {
    return head(at) == symbol && std::ranges::equal(this->arguments(at), arguments);
  });
  if (term < entries_.size()) return term;
  Entry entry{symbol, size32(arguments), size32(arguments_), 1, 0};
  for (const Term argument : arguments) {
    arguments_.push_back(argument);
    entry.size = std::min(entry.size + size(argument), kLargestSize);
    entry.variables |= variable_mask(argument);
  }
  entries_.push_back(entry);
  return term;
}

// Taking the greatest id first brings all occurrences of a subterm out together.
std::vector<Term> Terms::subterms(Term term) const {
  std::vector<Term> found;
  std::priority_queue<Term> pending;
  for (pending.push(term); !pending.empty();) {
    const Term next = pending.top();
    pending.pop();
    if (!found.empty() && found.back() == next) continue;
    found.push_back(next);
    for (const Term argument : arguments(next)) pending.push(argument);
  }
  return found;
}

bool Terms::has_subterm(Term term, Term sought) const {
  for (std::vector<Term> pending{term}; !pending.empty();) {
    const Term next = pending.back();
    pending.pop_back();
    if (next == sought) return true;
    if (next < sought || size(next) <= size(sought)) continue;
    for (const Term argument : arguments(next)) pending.push_back(argument);
  }
  return false;
}

}  // namespace po
