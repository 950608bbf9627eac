#pragma once

#include <optional>
#include <vector>

#include "backends/encodings/cnf.hpp"
#include "backends/encodings/domain.hpp"

namespace po {

/// A chordal graph that contains the domain graph, as each symbol's neighbours at the moment when
/// it is eliminated. In such a graph a bad cycle always leads to a bad triangle.
using Elimination = std::vector<std::vector<Symbol>>;

/// Eliminates symbols by least degree. Gives up once its clauses would be more than `most_clauses`.
std::optional<Elimination> eliminate(const Domain& domain, std::size_t most_clauses,
                                     const Deadline& deadline);

/// The complete graph, which gives the atom-based encoding.
Elimination complete_graph(const Domain& domain);
double complete_graph_clauses(const Domain& domain);

std::size_t triangle_clauses(const Domain& domain, const Elimination& graph);

/// States transitivity on each triangle. Returns a literal for each atom that implies it.
std::vector<int> encode_triangles(const Domain& domain, const Elimination& graph, Cnf& cnf);

}  // namespace po
