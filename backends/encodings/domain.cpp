#include "backends/encodings/domain.hpp"

namespace po {

std::vector<Domain> domains_of(const Instance& instance, bool apart) {
  DisjointSets sets(instance.symbol_count());
  for (const Atom& atom : instance.atoms()) {
    sets.unite(atom.upper, atom.lower);
    if (!apart) sets.unite(atom.upper, 0);
  }
  std::vector<Domain> domains;
  std::vector<std::uint32_t> index_of_set(instance.symbol_count(), kNone);
  std::vector<std::uint32_t> position(instance.symbol_count(), kNone);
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
    domain.atoms.push_back({position[atom.upper], position[atom.lower], atom.strict});
    domain.nodes.push_back(node);
    domain.weak = domain.weak || !atom.strict;
  }
  return domains;
}

}  // namespace po
