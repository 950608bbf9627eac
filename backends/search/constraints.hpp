#pragma once

#include <map>
#include <tuple>
#include <vector>

#include "backends/search/trail.hpp"
#include "middle/ir/sum.hpp"
#include "support/hash.hpp"

namespace po::search {

/// An atom that holds while its literal is true.
struct Edge {
  Atom atom;
  Lit literal;
};

std::vector<Atom> atoms_of(std::span<const Edge> edges);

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
  /// While `guard` is true, the weights of the true literals and the terms add up to `least` or
  /// more.
  struct Linear {
    struct Condition {
      Lit literal;
      Gap weight;
    };
    Lit guard;
    std::vector<Condition> conditions;  ///< The heaviest first. No two have one variable.
    std::vector<Sum::Term> terms;
    Gap least;
  };
  /// While `guard` is true, the tasks that are present never need more than `limit` together.
  struct Resource {
    struct Task {
      Symbol start;
      Gap delay;
      Gap duration;
      Gap demand;
      Lit presence;
    };
    Lit guard;
    std::vector<Task> tasks;  ///< The greatest demand first. None is above the limit.
    Gap limit;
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

  /// The facts, with the literal kAlways, and then the edges of the trail in its order.
  [[nodiscard]] std::vector<Edge> true_edges(const Trail& trail) const;
  /// Appends atoms that pin the symbols of the active sums and resources to their `values`.
  void pin_weighed(const Trail& trail, std::vector<Atom>& atoms) const;

  std::uint32_t symbols = 0;
  std::vector<Atom> facts;  ///< Atoms that always hold, and need no literal.
  std::vector<Atom> edges;  ///< By literal.
  std::vector<Equation> equations;
  std::vector<Distinct> distincts;
  std::vector<Machine> machines;
  std::vector<Linear> sums;
  std::vector<Resource> resources;

  /// Whether a sum has terms, or there is a resource. The members from `origin` to `ticks_guessing`
  /// are used only in that case.
  bool weighs_symbols = false;
  /// The symbol that bounds count from. It never changes, since the bound literals depend on it.
  Symbol origin = kNone;
  /// The value of each symbol, which `simplex` sets once every literal has a value. After a success
  /// these are the model.
  std::vector<Gap> values;
  /// The literals that the search has made for the order of two tasks, by their edge.
  std::map<std::tuple<Symbol, Symbol, Gap>, Lit> precedences;
  /// If it is not 0, the search is to assume a range for all terms that reaches at least this far
  /// from 0. See ranges.cpp.
  Gap wanted_range = 0;
  bool has_range = false;
  /// The work of branch and bound within such a range since the last model.
  std::size_t ticks_guessing = 0;

  /// Whether something has changed since the propagators were made.
  bool is_stale = true;
  /// `differences` clears this if its bounds take far more space than the problem, and is then left
  /// out.
  bool allows_bounds = true;
};

}  // namespace po::search
