#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "middle/ir/formula.hpp"
#include "support/groups.hpp"

namespace po {

/// A partition of the vertices 0 to n - 1.
struct Components {
  std::vector<std::uint32_t> of;
  std::uint32_t count = 0;

  [[nodiscard]] bool contains(const Atom& edge) const { return of[edge.upper] == of[edge.lower]; }
  [[nodiscard]] Groups members() const { return Groups::by_key(count, of); }
};

/// For each vertex, the positions in `edges` of those that have it as their upper end.
Groups edges_by_upper(std::uint32_t vertices, std::span<const Atom> edges);
/// Likewise for the lower end.
Groups edges_by_lower(std::uint32_t vertices, std::span<const Atom> edges);

/// Strongly connected components, numbered so that edges never lead to a greater number.
Components strong_components(const Groups& successors, std::uint32_t vertices);
Components strong_components(std::uint32_t vertices, std::span<const Atom> edges);

/// Whether a strict edge lies on a cycle, so that no ranking satisfies all the edges.
bool has_strict_cycle(const Components& components, std::span<const Atom> edges);

/// Ranks from 0 under which all `atoms` hold, if there are any: the condensed graph, ordered by
/// longest path. Symbols tie only where the atoms force it; otherwise the earlier one is higher.
std::optional<std::vector<std::uint32_t>> rank_symbols(std::uint32_t symbols,
                                                       std::span<const Atom> atoms);

/// Like rank_symbols(), but it never fails: where there is a strict cycle, only most atoms hold.
std::vector<std::uint32_t> rank_loosely(std::uint32_t symbols, std::span<const Atom> atoms);

/// Ranks from 0 without gaps, in the order of `heights`.
template <class Height>
std::vector<std::uint32_t> ranks_of(std::span<const Height> heights) {
  std::vector<Symbol> order = ids_below(heights.size());
  std::sort(order.begin(), order.end(),
            [&](Symbol a, Symbol b) { return heights[a] < heights[b]; });
  std::vector<std::uint32_t> ranks(order.size());
  for (std::size_t at = 1; at < order.size(); ++at)
    ranks[order[at]] = ranks[order[at - 1]] + (heights[order[at - 1]] < heights[order[at]] ? 1 : 0);
  return ranks;
}

/// Finds short cycles through given edges.
class CycleFinder {
 public:
  CycleFinder(std::uint32_t vertices, std::span<const Atom> edges);

  /// Positions in `edges` of a shortest cycle that starts with `edge`; empty if there is none.
  std::vector<std::uint32_t> through(std::uint32_t edge);
  /// Edges looked at so far.
  [[nodiscard]] std::size_t work() const { return work_; }

 private:
  std::span<const Atom> edges_;
  Components components_;
  Groups leaving_;
  std::vector<std::uint32_t> reached_by_;
  std::vector<Symbol> queue_;
  std::size_t work_ = 0;
};

}  // namespace po
