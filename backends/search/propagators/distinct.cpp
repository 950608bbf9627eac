// A large `distinct`, in linear space. When all else is satisfied, it spreads the symbols out as
// far as the true edges allow. Only a pair that still ties gets literals, and the search then
// chooses which of the two is higher (splitting on demand; Barrett and others, 2006). With bounds,
// `no-overlap` also has the members, as tasks of size 1.

#include <algorithm>

#include "backends/search/propagators/propagators.hpp"
#include "middle/graph/spread.hpp"

namespace po::search {
namespace {

class DistinctPropagator final : public Propagator {
 public:
  explicit DistinctPropagator(const Setting& setting)
      : Propagator(setting.cdcl.trail(), setting.id()),
        cdcl_(setting.cdcl),
        constraints_(setting.constraints),
        potential_(setting.potential),
        is_lazy_(setting.strategy.is_lazy) {}

  bool propagate() override { return true; }
  void backtrack() override {}
  void explain(Lit /*literal*/, std::uint32_t /*note*/, std::uint32_t /*time*/,
               Reason& /*reason*/) override {}

  Lit demand(const Deadline& deadline) override {
    std::vector<std::span<const Symbol>> sets;
    std::vector<Lit> guards;
    for (const auto& [guard, members] : constraints_.distincts) {
      if (!trail().holds(guard)) continue;
      sets.emplace_back(members);
      guards.push_back(guard);
      spend(10 * members.size());
    }
    // Only a lazy search has all of its edges in the potential.
    if (sets.empty() || (is_lazy_ && ties_in(sets, potential_.heights()).empty())) return kNone;

    std::vector<Atom> edges = atoms_of(constraints_.true_edges(trail()));
    constraints_.pin_weighed(trail(), edges);
    spend(30 * (edges.size() + constraints_.symbols));
    const std::vector<Gap> heights = spread(size32(potential_.heights()), edges, sets, deadline);
    potential_.assign(heights);
    const std::vector<Tie> ties = ties_in(sets, heights);
    for (const auto& [set, one, other] : ties) split(guards[set], one, other);
    return ties.empty() && !is_lazy_ ? kNone : kAskAgain;
  }

 private:
  Lit new_literal(Atom edge) {
    const Lit literal = positive(cdcl_.add_variable(Cdcl::Role::kDecision));
    cdcl_.freeze(variable_of(literal));
    constraints_.set_edge(literal, edge);
    return literal;
  }

  void split(Lit guard, Symbol one, Symbol other) {
    const Lit is_above = new_literal({one, other, true});
    if (trail().is_fixed(guard))
      return constraints_.set_edge(negated(is_above), {other, one, true});
    cdcl_.add_clause({negated(guard), is_above, new_literal({other, one, true})});
  }

  Cdcl& cdcl_;
  Constraints& constraints_;
  Potential& potential_;
  bool is_lazy_;
};

}  // namespace

// A lazy search keeps its propagators, and may gain a `distinct` later.
std::unique_ptr<Propagator> make_distinct(Setting& setting) {
  if (setting.constraints.distincts.empty() && !setting.strategy.is_lazy) return nullptr;
  return std::make_unique<DistinctPropagator>(setting);
}

}  // namespace po::search
