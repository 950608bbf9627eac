// The counterpart of the pass `facts` for offsets. The longest path of facts between two symbols is
// the least distance between them, and may settle other atoms on that pair. The instance keeps the
// same models.
#include "middle/graph/longest_paths.hpp"
#include "middle/passes/pass.hpp"

namespace po::passes {

bool distances(const PassContext& context) {
  const Instance& instance = context.instance;
  const Formula& formula = instance.formula();
  const std::vector<Atom> facts = instance.facts();
  if (facts.empty() || context.budget == 0) return false;
  LongestPaths paths(instance.symbol_count(), facts);
  std::vector<Gap> heights(instance.symbol_count());
  if (!paths.raise(heights, context.deadline)) return context.refute();

  // A path from its lower end can entail an atom, and one from its upper end refute it.
  const std::vector<bool> asserted = instance.conjunct_flags();
  const Groups choices(instance.symbol_count(), [&](auto add) {
    for (Node node = kFirstNode; node < formula.node_count(); ++node) {
      if (!formula.is_atom(node) || asserted[node]) continue;
      add(formula.as_atom(node).lower, node);
      add(formula.as_atom(node).upper, node);
    }
  });
  Rewrite rewrite(context.instance);
  std::size_t charged = 0;
  for (Symbol source = 0; source < instance.symbol_count(); ++source) {
    if (choices[source].empty()) continue;
    heights = paths.from(source, context.deadline);
    for (const Node node : choices[source]) {
      const Atom atom = formula.as_atom(node);
      const Atom from_source = atom.lower == source ? atom : atom.complement();
      if (heights[from_source.upper] < from_source.gap) continue;
      rewrite.replace(node, constant(atom.lower == source));
      context.stats.count("atoms settled");
    }
    const std::size_t before = std::exchange(charged, paths.work());
    if (!context.spend(charged - before)) break;
  }
  return rewrite.apply(context.deadline);
}

}  // namespace po::passes
