// Whichever machine does a task, it takes at least as long as on the fastest. Such an atom, which
// every option of a choice implies, becomes a fact. The instance has the same models.

#include "middle/resources/alternatives.hpp"

#include "middle/graph/graph.hpp"
#include "middle/passes/pass.hpp"

namespace po::passes {

bool alternatives(const PassContext& context) {
  const Instance& instance = context.instance;
  std::vector<Atom> implied;
  for (const Alternatives& choice : find_alternatives(instance)) {
    for (const Atom& atom : choice.common_atoms()) implied.push_back(atom);
  }
  if (implied.empty()) return false;
  const std::vector<Atom> facts = instance.facts();
  const Groups leaving = edges_by_lower(instance.symbol_count(), facts);
  Rewrite rewrite(context.instance);
  for (const Atom& atom : implied) {
    const auto says_as_much = [&](std::uint32_t at) {
      return facts[at].upper == atom.upper && facts[at].gap >= atom.gap;
    };
    if (!context.spend(leaving[atom.lower].size()) ||
        std::ranges::any_of(leaving[atom.lower], says_as_much))
      continue;
    rewrite.conjoin(rewrite.atom(atom));
    context.stats.count("facts found");
  }
  return rewrite.apply(context.deadline);
}

}  // namespace po::passes
