#include "backends/shape.hpp"

#include <algorithm>

#include "backends/encodings/domain.hpp"

namespace po {

std::vector<bool> named_gates(const Instance& instance) {
  constexpr int kDeepest = 12;
  const Formula& formula = instance.formula();
  const std::vector<std::uint32_t> uses = instance.use_counts();
  std::vector<bool> named(formula.node_count());
  std::vector<int> depth(formula.node_count());
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    for (const Node operand : formula.operands(node))
      depth[node] = std::max(depth[node], depth[operand] + 1);
    named[node] = formula.is_gate(node) && (uses[node] > 1 || depth[node] >= kDeepest);
    if (named[node]) depth[node] = 0;
  }
  return named;
}

std::vector<int> rank_widths(const Instance& instance, bool apart) {
  std::vector<int> widths(instance.symbol_count());
  for (const Domain& domain : domains_of(instance, apart)) {
    for (const Symbol symbol : domain.symbols) widths[symbol] = domain.bits();
  }
  return widths;
}

}  // namespace po
