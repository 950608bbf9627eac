#include "backends/search/constraints.hpp"

#include <algorithm>

#include "middle/ir/valuation.hpp"
#include "support/occurrences.hpp"

namespace po::search {

std::vector<Atom> atoms_of(std::span<const Edge> edges) {
  std::vector<Atom> atoms(edges.size());
  std::ranges::transform(edges, atoms.begin(), &Edge::atom);
  return atoms;
}

std::vector<Edge> Constraints::true_edges(const Trail& trail) const {
  std::vector<Edge> found;
  found.reserve(facts.size());
  for (const Atom& fact : facts) found.push_back({fact, kAlways});
  for (std::uint32_t time = 0; time < trail.size(); ++time) {
    const Lit literal = trail[time];
    if (const Atom* edge = edge_of(literal)) found.push_back({*edge, literal});
  }
  return found;
}

void Constraints::pin_weighed(const Trail& trail, std::vector<Atom>& atoms) const {
  IdSet weighed;
  for (const Linear& sum : sums) {
    if (!trail.holds(sum.guard)) continue;
    for (const Sum::Term& term : sum.terms) weighed.insert(term.symbol);
  }
  for (const Resource& resource : resources) {
    if (!trail.holds(resource.guard)) continue;
    for (const Resource::Task& task : resource.tasks) weighed.insert(task.start);
  }
  pin(weighed.ids(), values, atoms);
}

}  // namespace po::search
