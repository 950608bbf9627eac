#include "backends/writers/shape.hpp"

#include <algorithm>

#include "backends/encodings/domain.hpp"
#include "support/error.hpp"
#include "support/limits.hpp"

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

TermWidths term_widths(const Instance& instance, bool apart) {
  const Ranges ranges(instance);
  if (ranges.is_unbounded()) throw InternalError("an unbounded unknown came to be a bit-vector");
  TermWidths widths{std::vector<std::uint32_t>(instance.symbol_count()), ranges.widths()};
  for (const Domain& domain : domains_of(instance, apart)) {
    for (const Symbol symbol : domain.symbols)
      widths.ranks[symbol] = static_cast<std::uint32_t>(domain.bits());
  }
  for (const Number number : ranges.used()) {
    if (widths.numbers[number] <= limits::kNumberBits) continue;
    throw LimitError("a number grew past the limit of " + std::to_string(limits::kNumberBits) +
                     " bits");
  }
  return widths;
}

}  // namespace po
