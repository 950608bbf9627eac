#include "backends/encodings/domain.hpp"

#include <algorithm>
#include <numeric>

#include "backends/encodings/pins.hpp"
#include "middle/graph/graph.hpp"
#include "middle/graph/longest_paths.hpp"
#include "support/error.hpp"
#include "support/rational.hpp"

namespace po {
namespace {

/// In the least model a value is the length of a path, which enters each symbol at most once, and
/// leaves it at most once.
Gap span_of(const Domain& domain) {
  if (!domain.has_offsets) return static_cast<Gap>(domain.symbols.size()) - 1;
  std::vector<Gap> longest(domain.symbols.size());
  for (const Atom& atom : domain.atoms)
    longest[atom.upper] = std::max(longest[atom.upper], atom.gap);
  std::vector<Gap> leaving(domain.symbols.size());
  for (const Atom& atom : domain.atoms)
    leaving[atom.lower] = std::max(leaving[atom.lower], atom.gap);
  const auto total = [](const std::vector<Gap>& gaps) {
    return std::accumulate(gaps.begin(), gaps.end(), WideInteger{0}) - std::ranges::min(gaps);
  };
  return static_cast<Gap>(std::min({total(longest), total(leaving), WideInteger{kLongestPath}}));
}

/// How much longer sums can make such a path. Fix the distances between terms as some model has
/// them. A path then needs only one step among terms that the facts tie together.
WideInteger span_of_terms(const Domain& domain) {
  const std::uint32_t symbols = size32(domain.symbols);
  std::vector<Atom> facts;
  for (std::size_t at = 0; at < domain.atoms.size(); ++at) {
    if (domain.is_fact[at]) facts.push_back(domain.atoms[at]);
  }
  const Components tied = strong_components(symbols, facts);
  std::erase_if(facts, [&](const Atom& fact) { return !tied.contains(fact); });
  std::vector<Symbol> origins(tied.count, kNone);
  for (const Symbol term : domain.terms) origins[tied.of[term]] = term;

  WideInteger span = 0;
  for (const std::vector<Atom>& atoms : {facts, reversed(facts)}) {
    std::vector<Gap> heights(symbols, kUnreached);
    for (const Symbol term : domain.terms) heights[origins[tied.of[term]]] = 0;
    if (!LongestPaths(symbols, atoms).raise(heights, {})) return 0;  // There is no model.
    std::vector<Gap> lowest(tied.count);
    for (const Symbol term : domain.terms)
      lowest[tied.of[term]] = std::min(lowest[tied.of[term]], heights[term]);
    span -= std::accumulate(lowest.begin(), lowest.end(), WideInteger{0});
  }
  return span;
}

Gap span_with_terms(const Domain& domain) {
  const WideInteger span = span_of(domain) + (domain.terms.empty() ? 0 : span_of_terms(domain));
  if (span <= kLongestPath) return static_cast<Gap>(span);
  throw LimitError("the values in and around a sum may lie further apart than the limit of 2^60");
}

}  // namespace

std::vector<Domain> domains_of(const Instance& instance, bool apart) {
  DisjointSets sets(instance.symbol_count());
  for (const Atom& atom : instance.atoms()) {
    sets.unite(atom.upper, atom.lower);
    if (!apart) sets.unite(atom.upper, 0);
  }
  std::vector<Domain> domains;
  std::vector<std::uint32_t> index_of_set(instance.symbol_count(), kNone);
  std::vector<std::uint32_t> position(instance.symbol_count(), kNone);
  const std::vector<bool> asserted = instance.conjunct_flags();
  const Formula& formula = instance.formula();
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    if (!formula.is_atom(node)) continue;
    const Atom atom = formula.as_atom(node);
    std::uint32_t& index = index_of_set[sets.find(atom.upper)];
    if (index == kNone) {
      index = size32(domains);
      domains.emplace_back();
    }
    Domain& domain = domains[index];
    for (const Symbol symbol : {atom.upper, atom.lower}) {
      if (position[symbol] != kNone) continue;
      position[symbol] = size32(domain.symbols);
      domain.symbols.push_back(symbol);
    }
    domain.atoms.emplace_back(position[atom.upper], position[atom.lower], atom.gap);
    domain.nodes.push_back(node);
    domain.is_fact.push_back(asserted[node]);
    domain.has_offsets = domain.has_offsets || atom.has_offset();
    domain.weak = domain.weak || !atom.strict();
  }
  for (const Pin& each : pins_of(instance)) {
    if (position[each.symbol] == kNone) throw InternalError("a sum came to be encoded unbounded");
    Domain& domain = domains[index_of_set[sets.find(each.symbol)]];
    domain.terms.push_back(position[each.symbol]);
    domain.has_offsets = true;
  }
  for (Domain& domain : domains) domain.span = span_with_terms(domain);
  return domains;
}

}  // namespace po
