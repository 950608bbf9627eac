#include "middle/ir/blocks.hpp"

#include "middle/objectives/extension.hpp"

namespace po {
namespace {

/// For each edge, a number that it shares with those that lie on a common undirected cycle.
std::vector<std::uint32_t> block_of_each(std::uint32_t symbols, std::span<const Atom> edges,
                                         const Deadline& deadline) {
  const Groups touching(symbols, [&](auto add) {
    for (std::uint32_t at = 0; at < edges.size(); ++at) {
      add(edges[at].upper, at);
      add(edges[at].lower, at);
    }
  });
  const auto other_end = [&](std::uint32_t edge, Symbol end) {
    return edges[edge].upper ^ edges[edge].lower ^ end;
  };
  // A breadth-first forest. Each other edge closes a cycle with two paths of it.
  std::vector<std::uint32_t> depth(symbols, kNone);
  std::vector<std::uint32_t> to_parent(symbols, kNone);
  std::vector<Symbol> queue;
  for (Symbol root = 0; root < symbols; ++root) {
    if (depth[root] != kNone) continue;
    depth[root] = 0;
    queue.assign(1, root);
    for (std::size_t next = 0; next < queue.size(); ++next) {
      for (const std::uint32_t edge : touching[queue[next]]) {
        const Symbol child = other_end(edge, queue[next]);
        if (depth[child] != kNone) continue;
        depth[child] = depth[queue[next]] + 1;
        to_parent[child] = edge;
        queue.push_back(child);
      }
    }
  }
  DisjointSets blocks(edges.size());
  for (std::uint32_t edge = 0; edge < edges.size(); ++edge) {
    for (Symbol one = edges[edge].upper, other = edges[edge].lower; one != other;) {
      deadline.poll();
      if (depth[one] < depth[other]) std::swap(one, other);
      blocks.unite(edge, to_parent[one]);
      one = other_end(to_parent[one], one);
    }
  }
  std::vector<std::uint32_t> block_of(edges.size());
  for (std::uint32_t edge = 0; edge < edges.size(); ++edge) block_of[edge] = blocks.find(edge);
  return block_of;
}

}  // namespace

Instance separate_blocks(const Instance& instance, const Deadline& deadline) {
  if (instance.has_distinct() || instance.formula().has_weighted_symbols()) return instance;
  // A block of k edges has at most k + 1 symbols.
  Extension extension(instance);
  for (std::size_t more = 2 * instance.atoms().size(); more > 0; --more) extension.add_symbol();
  Instance apart = extension.finish(deadline);

  const std::vector<Atom> edges = apart.atoms();
  const std::vector<std::uint32_t> block_of =
      block_of_each(instance.symbol_count(), edges, deadline);
  PairMap copies;
  const auto copy_of = [&](Symbol symbol, std::uint32_t block) {
    if (copies.find(symbol, block) == kNone)
      copies.set(symbol, block, instance.symbol_count() + size32(copies));
    return copies.find(symbol, block);
  };
  std::vector<std::pair<Node, Node>> changes;
  Rewrite rewrite(apart);
  for (std::size_t at = 0; at < edges.size(); ++at) {
    const Symbol upper = copy_of(edges[at].upper, block_of[at]);
    const Symbol lower = copy_of(edges[at].lower, block_of[at]);
    changes.emplace_back(rewrite.atom(edges[at]), rewrite.atom({upper, lower, edges[at].gap}));
  }
  for (const auto& [atom, copy] : changes) rewrite.replace(atom, copy);
  rewrite.apply(deadline);
  return apart;
}

}  // namespace po
