// A variable for each pair of symbols, and clauses that forbid a cycle of three (Kurihara and
// Kondo, 2004). On a chordal graph a longer cycle always has a shortcut, so only the pairs and
// triangles of such a graph around the atoms are needed (Bryant and Velev, 2002).

#include "backends/encodings/triangles.hpp"

#include <functional>
#include <queue>

#include "backends/encodings/pair_variables.hpp"

namespace po {
namespace {

std::size_t clauses_per_triangle(const Domain& domain) { return domain.weak ? 6 : 2; }

/// An undirected graph from which vertices are removed.
class ShrinkingGraph {
 public:
  explicit ShrinkingGraph(std::size_t vertices)
      : neighbours_(vertices), degree_(vertices), removed_(vertices) {}

  void connect(Symbol a, Symbol b) {
    if (edges_.find(std::min(a, b), std::max(a, b)) != kNone) return;
    edges_.set(std::min(a, b), std::max(a, b), 0);
    neighbours_[a].push_back(b);
    neighbours_[b].push_back(a);
    ++degree_[a];
    ++degree_[b];
  }

  /// Returns its neighbours.
  std::vector<Symbol> remove(Symbol vertex) {
    removed_[vertex] = true;
    std::vector<Symbol> left = std::move(neighbours_[vertex]);
    std::erase_if(left, [&](Symbol other) -> bool { return removed_[other]; });
    for (const Symbol other : left) --degree_[other];
    return left;
  }

  /// Orders vertices by degree, then by number.
  [[nodiscard]] std::uint64_t key(Symbol vertex) const {
    return removed_[vertex] ? UINT64_MAX : pack(degree_[vertex], vertex);
  }

 private:
  PairMap edges_;
  std::vector<std::vector<Symbol>> neighbours_;
  std::vector<std::uint32_t> degree_;
  std::vector<bool> removed_;
};

}  // namespace

std::optional<Elimination> eliminate(const Domain& domain, std::size_t most_clauses,
                                     const Deadline& deadline) {
  ShrinkingGraph graph(domain.symbols.size());
  for (const Atom& atom : domain.atoms) graph.connect(atom.upper, atom.lower);
  std::priority_queue<std::uint64_t, std::vector<std::uint64_t>, std::greater<>> queue;
  for (Symbol symbol = 0; symbol < domain.symbols.size(); ++symbol) queue.push(graph.key(symbol));

  Elimination elimination(domain.symbols.size());
  for (double triangles = 0; !queue.empty();) {
    const std::uint64_t key = queue.top();
    const auto symbol = static_cast<Symbol>(key);
    queue.pop();
    if (graph.key(symbol) != key) continue;
    const std::vector<Symbol>& clique = elimination[symbol] = graph.remove(symbol);
    // The clique's own triangles are sure to follow, so a hopeless case shows early.
    const auto degree = static_cast<double>(clique.size());
    triangles += degree * (degree - 1) / 2;
    const double at_least = triangles + degree * (degree - 1) * (degree - 2) / 6;
    if (at_least * static_cast<double>(clauses_per_triangle(domain)) >
        static_cast<double>(most_clauses)) {
      return std::nullopt;
    }
    for (std::size_t later = 1; later < clique.size(); ++later) {
      deadline.poll();
      for (std::size_t earlier = 0; earlier < later; ++earlier)
        graph.connect(clique[earlier], clique[later]);
    }
    for (const Symbol neighbour : clique) queue.push(graph.key(neighbour));
  }
  return elimination;
}

Elimination complete_graph(const Domain& domain) {
  Elimination elimination;
  for (Symbol symbol = 0; symbol < domain.symbols.size(); ++symbol)
    elimination.push_back(ids_below(symbol));
  return elimination;
}

double complete_graph_clauses(const Domain& domain) {
  const auto n = static_cast<double>(domain.symbols.size());
  const double pairs = n * (n - 1) / 2;
  return pairs * (n - 2) / 3 * static_cast<double>(clauses_per_triangle(domain)) +
         (domain.weak ? pairs : 0);
}

std::size_t triangle_clauses(const Domain& domain, const Elimination& graph) {
  std::size_t clauses = 0;
  for (const std::vector<Symbol>& clique : graph) {
    clauses += clique.size() * (clique.size() - 1) / 2 * clauses_per_triangle(domain) +
               (domain.weak ? clique.size() : 0);
  }
  return clauses;
}

std::vector<int> encode_triangles(const Domain& domain, const Elimination& graph, Cnf& cnf) {
  PairVariables pairs(domain.weak, cnf);
  std::vector<int> literals = pairs.literals(domain);
  // a > b needs a > c or c > b. Without ties, the three rotations of that are one clause.
  const auto forbid_cycle = [&](Symbol a, Symbol b, Symbol c) {
    cnf.add({-pairs.greater(a, b), pairs.greater(a, c), pairs.greater(c, b)});
    if (!domain.weak) return;
    cnf.add({-pairs.greater(b, c), pairs.greater(b, a), pairs.greater(a, c)});
    cnf.add({-pairs.greater(c, a), pairs.greater(c, b), pairs.greater(b, a)});
  };
  for (Symbol symbol = 0; symbol < graph.size(); ++symbol) {
    const std::vector<Symbol>& clique = graph[symbol];
    for (std::size_t later = 1; later < clique.size(); ++later) {
      for (std::size_t earlier = 0; earlier < later; ++earlier) {
        forbid_cycle(symbol, clique[earlier], clique[later]);
        forbid_cycle(symbol, clique[later], clique[earlier]);
      }
    }
  }
  return literals;
}

}  // namespace po
