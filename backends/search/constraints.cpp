#include "backends/search/constraints.hpp"

#include "middle/ir/valuation.hpp"
#include "support/occurrences.hpp"

namespace po::search {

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
