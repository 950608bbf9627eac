// Bounds that leave room for every symbol constrain nothing: whatever ranks the rest of the formula
// gets can be moved between them. Race predictors bound each timestamp so, and what is left is a
// plain order.
#include "middle/graph/window.hpp"

#include <algorithm>

#include "middle/passes/pass.hpp"

namespace po::passes {

bool window(const PassContext& context) {
  const Instance& instance = context.instance;
  const std::optional<Window> window = Window::of(instance.atoms());
  if (!window) return false;

  const Formula& formula = instance.formula();
  const std::vector<bool> asserted = instance.conjunct_flags();
  std::vector<bool> is_ranked(instance.symbol_count());
  std::vector<Node> bounds;
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    if (formula.is_distinct(node)) {
      for (const Symbol member : formula.members(node)) is_ranked[member] = true;
    }
    if (!formula.is_atom(node)) continue;
    const Atom atom = formula.as_atom(node);
    if (!window->is_bound(atom)) {
      is_ranked[atom.upper] = is_ranked[atom.lower] = true;
    } else if (asserted[node]) {
      bounds.push_back(node);
    } else {
      return false;
    }
  }
  const auto ranked = static_cast<std::size_t>(std::ranges::count(is_ranked, true));
  if (is_ranked[window->hub] || !window->has_room_for(std::max<std::size_t>(ranked, 1)))
    return false;

  Rewrite rewrite(context.instance);
  for (const Node bound : bounds) {
    context.assumed.atoms.push_back(formula.as_atom(bound));
    rewrite.replace(bound, kTrue);
  }
  context.stats.count("bounds assumed", bounds.size());
  return rewrite.apply(context.deadline);
}

}  // namespace po::passes
