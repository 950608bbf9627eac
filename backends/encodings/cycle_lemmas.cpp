// The chordal encoding, in a form that a checker can confirm clause by clause. triangles.cpp takes
// an order without weak atoms to be total, which keeps satisfiability but is no consequence.

#include "backends/encodings/cycle_lemmas.hpp"

#include <array>

#include "backends/encodings/triangles.hpp"
#include "middle/graph/graph.hpp"

namespace po {

void for_each_short_cycle(const Instance& instance,
                          const std::function<void(std::span<const Atom>)>& forbid,
                          const Deadline& deadline) {
  Domain whole;
  whole.symbols = ids_below(instance.symbol_count());
  whole.atoms = instance.atoms();
  const Components components = strong_components(instance.symbol_count(), whole.atoms);
  std::erase_if(whole.atoms, [&](const Atom& atom) { return !components.contains(atom); });
  std::vector<bool> has_ties(instance.symbol_count());
  for (const Atom& atom : whole.atoms) {
    if (atom.has_offset()) {
      throw InputError(
          "the clauses for offsets and bounds have variables for values, which po-check cannot "
          "confirm; po-solve --proof covers this problem");
    }
    if (!atom.strict()) has_ties[components.of[atom.upper]] = whole.weak = true;
  }
  const std::optional<Elimination> graph = eliminate(whole, limits::kClauses, deadline);
  if (!graph) {
    throw InputError("the clauses that po-check can confirm would be more than " +
                     std::to_string(limits::kClauses) +
                     ", since they state transitivity; po-solve --proof needs no such clauses");
  }

  // A path through an eliminated symbol implies the atom between its ends.
  for (Symbol via = 0; via < graph->size(); ++via) {
    for (const Symbol from : (*graph)[via]) {
      forbid(std::array{Atom{from, via, true}, Atom{via, from, true}});
      for (const Symbol to : (*graph)[via]) {
        deadline.poll();
        const auto shortcut = [&](bool first, bool second) {
          forbid(std::array{Atom{from, via, first}, Atom{via, to, second},
                            Atom{from, to, first || second}.complement()});
        };
        if (from == to) continue;
        if (!has_ties[components.of[via]]) {
          shortcut(true, true);
          continue;
        }
        shortcut(false, false);
        shortcut(true, false);
        shortcut(false, true);
      }
    }
  }
}

}  // namespace po
