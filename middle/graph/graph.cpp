#include "middle/graph/graph.hpp"

#include <algorithm>

namespace po {

Groups edges_by_upper(std::uint32_t vertices, std::span<const Atom> edges) {
  return {vertices, [&](auto add) {
            for (std::uint32_t at = 0; at < edges.size(); ++at) add(edges[at].upper, at);
          }};
}

Groups edges_by_lower(std::uint32_t vertices, std::span<const Atom> edges) {
  return {vertices, [&](auto add) {
            for (std::uint32_t at = 0; at < edges.size(); ++at) add(edges[at].lower, at);
          }};
}

// Tarjan's algorithm, with an explicit stack since a chain of facts can be very long.
Components strong_components(const Groups& successors, std::uint32_t vertices) {
  struct Frame {
    std::uint32_t vertex;
    std::uint32_t next_edge;
    std::uint32_t height;  // Its place in `open`, which serves as its discovery number.
  };
  Components components{std::vector<std::uint32_t>(vertices, kNone), 0};
  std::vector<std::uint32_t> low(vertices, kNone);
  std::vector<std::uint32_t> open;
  std::vector<Frame> path;
  const auto enter = [&](std::uint32_t vertex) {
    low[vertex] = size32(open);
    path.push_back({vertex, 0, size32(open)});
    open.push_back(vertex);
  };
  for (std::uint32_t root = 0; root < vertices; ++root) {
    if (low[root] == kNone) enter(root);
    while (!path.empty()) {
      Frame& frame = path.back();
      if (frame.next_edge < successors[frame.vertex].size()) {
        const std::uint32_t next = successors[frame.vertex][frame.next_edge];
        if (low[next] == kNone) {
          enter(next);
          continue;
        }
        if (components.of[next] == kNone)
          low[frame.vertex] = std::min(low[frame.vertex], low[next]);
        ++frame.next_edge;
        continue;
      }
      if (low[frame.vertex] == frame.height) {
        for (; open.size() > frame.height; open.pop_back()) {
          components.of[open.back()] = components.count;
        }
        ++components.count;
      }
      path.pop_back();
    }
  }
  return components;
}

Components strong_components(std::uint32_t vertices, std::span<const Atom> edges) {
  const Groups successors(vertices, [&](auto add) {
    for (const Atom& edge : edges) add(edge.upper, edge.lower);
  });
  return strong_components(successors, vertices);
}

bool has_strict_cycle(const Components& components, std::span<const Atom> edges) {
  return std::ranges::any_of(
      edges, [&](const Atom& edge) { return edge.strict() && components.contains(edge); });
}

std::optional<std::vector<std::uint32_t>> rank_symbols(std::uint32_t symbols,
                                                       std::span<const Atom> atoms) {
  const Components classes = strong_components(symbols, atoms);
  if (has_strict_cycle(classes, atoms)) return std::nullopt;
  const Groups below(classes.count, [&](auto add) {
    for (const Atom& atom : atoms) {
      if (!classes.contains(atom)) add(classes.of[atom.upper], classes.of[atom.lower]);
    }
  });
  std::vector<std::uint32_t> height(classes.count);
  for (std::uint32_t upper = 0; upper < classes.count; ++upper) {
    for (const std::uint32_t lower : below[upper]) {
      height[upper] = std::max(height[upper], height[lower] + 1);
    }
  }
  const Groups members = classes.members();
  // Of two classes of one height, that with the earlier symbol is the higher.
  const Groups levels(classes.count, [&](auto add) {
    for (Symbol symbol = symbols; symbol-- > 0;) {
      const std::uint32_t own = classes.of[symbol];
      if (members[own][0] == symbol) add(height[own], own);
    }
  });
  std::vector<std::uint32_t> ranks(symbols);
  for (std::uint32_t level = 0, rank = 0; level < classes.count; ++level) {
    for (const std::uint32_t own : levels[level]) {
      for (const Symbol symbol : members[own]) ranks[symbol] = rank;
      ++rank;
    }
  }
  return ranks;
}

// In the order in which a depth-first search finishes, only edges that close a cycle lead upwards.
std::vector<std::uint32_t> rank_loosely(std::uint32_t symbols, std::span<const Atom> atoms) {
  if (auto exact = rank_symbols(symbols, atoms)) return std::move(*exact);
  const Groups leaving = edges_by_upper(symbols, atoms);
  std::vector<std::uint32_t> ranks(symbols, kNone);
  std::vector<bool> is_entered(symbols);
  std::uint32_t finished = 0;
  for (std::vector<Symbol> pending = ids_below(symbols); !pending.empty();) {
    const Symbol symbol = pending.back();
    if (is_entered[symbol]) {
      if (ranks[symbol] == kNone) ranks[symbol] = finished++;
      pending.pop_back();
      continue;
    }
    is_entered[symbol] = true;
    for (const std::uint32_t edge : leaving[symbol]) {
      if (!is_entered[atoms[edge].lower]) pending.push_back(atoms[edge].lower);
    }
  }
  return ranks;
}

CycleFinder::CycleFinder(std::uint32_t vertices, std::span<const Atom> edges)
    : edges_(edges),
      components_(strong_components(vertices, edges)),
      leaving_(vertices,
               [&](auto add) {
                 for (std::uint32_t at = 0; at < edges.size(); ++at) {
                   if (components_.contains(edges[at])) add(edges[at].upper, at);
                 }
               }),
      reached_by_(vertices, kNone) {}

std::vector<std::uint32_t> CycleFinder::through(std::uint32_t edge) {
  const Atom first = edges_[edge];
  if (!components_.contains(first)) return {};
  queue_ = {first.lower};
  reached_by_[first.lower] = edge;
  for (std::size_t next = 0; reached_by_[first.upper] == kNone; ++next) {
    work_ += leaving_[queue_[next]].size();
    for (const std::uint32_t step : leaving_[queue_[next]]) {
      const Symbol target = edges_[step].lower;
      if (reached_by_[target] != kNone) continue;
      reached_by_[target] = step;
      queue_.push_back(target);
    }
  }
  std::vector<std::uint32_t> cycle{reached_by_[first.upper]};
  while (cycle.back() != edge) cycle.push_back(reached_by_[edges_[cycle.back()].upper]);
  std::reverse(cycle.begin(), cycle.end());
  for (const Symbol symbol : queue_) reached_by_[symbol] = kNone;
  return cycle;
}

}  // namespace po
