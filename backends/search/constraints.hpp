#pragma once

#include <vector>

#include "backends/search/literal.hpp"
#include "middle/ir/atom.hpp"
#include "support/hash.hpp"

namespace po::search {

/// An atom that holds while its literal is true.
struct Edge {
  Atom atom;
  Lit literal;
};

/// What the literals of a search say beyond its clauses. The translation writes it, and the
/// propagators read it.
struct Constraints {
  /// `literal` is true exactly when the two symbols tie.
  struct Equation {
    Lit literal;
    Symbol one;
    Symbol other;
  };
  /// While `guard` is true, no two members tie.
  struct Distinct {
    Lit guard;
    std::vector<Symbol> members;
  };
  /// While `guard` is true, no two tasks that are present overlap.
  struct Machine {
    struct Task {
      Symbol start;
      Lit presence;
      Gap size;
    };
    Lit guard;
    std::vector<Task> tasks;
  };

  /// Null if the literal asserts no atom.
  [[nodiscard]] const Atom* edge_of(Lit literal) const {
    return literal < edges.size() && edges[literal].upper != kNone ? &edges[literal] : nullptr;
  }
  void set_edge(Lit literal, Atom atom) {
    if (edges.size() <= literal) edges.resize((literal | 1) + 1, {kNone, kNone, false});
    edges[literal] = atom;
    is_stale = true;
  }

  std::uint32_t symbols = 0;
  std::vector<Atom> facts;  ///< Atoms that always hold, and need no literal.
  std::vector<Atom> edges;  ///< By literal.
  std::vector<Equation> equations;
  std::vector<Distinct> distincts;
  std::vector<Machine> machines;

  /// Whether something has changed since the propagators were made.
  bool is_stale = true;
  /// It turns false if the bounds on the trail outgrow the problem.
  bool allows_bounds = true;
};

}  // namespace po::search
