#include "middle/ir/mirror.hpp"

#include <algorithm>

namespace po {

bool is_own_mirror(const Instance& instance, const Deadline& deadline) {
  if (instance.has_sums()) return false;
  Formula formula = instance.formula();
  const Node count = formula.node_count();
  std::vector<Node> image = ids_below(count);
  std::vector<Node> operands;
  for (Node node = kFirstNode; node < count; ++node) {
    deadline.poll();
    if (formula.is_atom(node)) {
      const Atom atom = formula.as_atom(node);
      image[node] = formula.atom({atom.lower, atom.upper, atom.gap});
    } else if (formula.is_gate(node)) {
      operands.clear();
      for (const Node operand : formula.operands(node)) operands.push_back(image[operand]);
      image[node] = formula.gate(formula.kind(node), operands);
    }
    if (image[node] >= count) return false;
  }
  const std::vector<bool> is_conjunct = instance.conjunct_flags();
  return std::ranges::all_of(instance.conjuncts(),
                             [&](Node conjunct) -> bool { return is_conjunct[image[conjunct]]; });
}

}  // namespace po
