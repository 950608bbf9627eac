#include "middle/ir/valuation.hpp"

#include <algorithm>

#include "middle/graph/longest_paths.hpp"
#include "support/rational.hpp"

namespace po {

std::optional<Valuation> valuation_of(const Witness& witness, Extent extent,
                                      const Deadline& deadline) {
  std::optional<std::vector<Gap>> heights = place_symbols(extent.symbols, witness.atoms, deadline);
  if (!heights) return std::nullopt;
  Valuation valuation{std::move(*heights), std::vector<bool>(extent.booleans),
                      std::vector<Value>(extent.unknowns)};
  for (const Literal& literal : witness.literals)
    valuation.booleans[literal.variable] = literal.positive;
  for (const auto& [unknown, value] : witness.values)
    valuation.numbers[unknown] = std::max(valuation.numbers[unknown], value);
  return valuation;
}

bool weighted_gate_holds(const Formula& formula, Node gate, std::span<const Gap> heights,
                         const std::vector<bool>& holds) {
  if (formula.is_sum(gate)) {
    const auto [conditions, terms, least] = formula.as_sum(gate);
    WideInteger total = 0;
    for (const auto& [node, weight] : conditions) total += holds[node] ? weight : 0;
    for (const auto& [symbol, factor] : terms) total += WideInteger{factor} * heights[symbol];
    return total >= least;
  }
  const auto& [tasks, limit] = formula.as_capacity(gate);
  std::vector<std::pair<Gap, Gap>> changes;
  for (const auto& [start, delay, duration, demand, absence] : tasks) {
    if (holds[absence]) continue;
    changes.emplace_back(heights[start] + delay, demand);
    changes.emplace_back(heights[start] + delay + duration, -demand);
  }
  std::ranges::sort(changes);
  Gap load = 0;
  for (const auto& [time, change] : changes) {
    load += change;
    if (load > limit) return false;
  }
  return true;
}

void pin(std::span<const Symbol> symbols, std::span<const Gap> heights, std::vector<Atom>& atoms) {
  for (const Symbol symbol : symbols) {
    const Symbol first = symbols.front();
    if (symbol == first) continue;
    atoms.emplace_back(symbol, first, heights[symbol] - heights[first]);
    atoms.emplace_back(first, symbol, heights[first] - heights[symbol]);
  }
}

}  // namespace po
