#include "backends/encodings/pins.hpp"

#include <algorithm>

#include "support/error.hpp"

namespace po {

std::vector<Pin> pins_of(const Instance& instance) {
  const Formula& formula = instance.formula();
  if (!formula.has_weighted_symbols()) return {};
  DisjointSets sets(instance.symbol_count());
  std::vector<bool> is_pinned(instance.symbol_count());
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    const std::vector<Symbol> symbols = formula.symbols_of(node);
    for (const Symbol symbol : symbols) {
      sets.unite(symbol, symbols.front());
      is_pinned[symbol] = true;
    }
  }
  std::vector<Pin> pins;
  for (Symbol symbol = 0; symbol < is_pinned.size(); ++symbol) {
    if (is_pinned[symbol]) pins.push_back({symbol, sets.find(symbol)});
  }
  return pins;
}

void append_pins(std::span<const Pin> pins, std::span<const Gap> heights,
                 std::vector<Atom>& atoms) {
  const auto checked = [](Gap gap) {
    if (gap >= -kLongestPath && gap <= kLongestPath) return gap;
    throw LimitError("a value in the solver's model is beyond the limit of 2^60");
  };
  for (std::size_t at = 0; at < pins.size(); ++at) {
    const Pin& own = pins[at];
    if (own.symbol == own.anchor) continue;
    const auto anchor = std::ranges::lower_bound(pins, own.anchor, {}, &Pin::symbol) - pins.begin();
    const Gap distance =
        checked(checked(heights[at]) - checked(heights[static_cast<std::size_t>(anchor)]));
    atoms.emplace_back(own.symbol, own.anchor, distance);
    atoms.emplace_back(own.anchor, own.symbol, -distance);
  }
}

}  // namespace po
