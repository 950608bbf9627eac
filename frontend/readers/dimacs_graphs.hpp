#pragma once

#include <cstdint>
#include <vector>

#include "frontend/constraint.hpp"

namespace po::readers {

/// A graph of a DIMACS file. Each of its arcs is there if a literal is true.
struct SwitchedGraph {
  struct Arc {
    std::uint32_t from;
    std::uint32_t to;
    Literal literal;
    Span span;
  };
  /// A literal that is true exactly when the graph has no cycle.
  struct Test {
    Literal literal;
    Span span;
    bool is_asserted = false;  ///< By a clause of its own.
  };

  std::string prefix;  ///< Of the names of its nodes.
  std::vector<Arc> arcs{};
  std::vector<Test> tests{};
  bool is_acyclic = false;  ///< With no literal to say so.
};

Constraint::Expression expression_of(Literal literal, Constraint& constraint);

/// Adds the statements that say what is asked of `graph`. An arc puts its tail above its head.
void state_graph(const SwitchedGraph& graph, Constraint& constraint, const Deadline& deadline);

}  // namespace po::readers
