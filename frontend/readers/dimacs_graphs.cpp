#include "frontend/readers/dimacs_graphs.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace po::readers {
namespace {

Constraint::Expression unless(Literal literal, Constraint& constraint) {
  return expression_of({literal.variable, !literal.positive}, constraint);
}

std::string node_name(const SwitchedGraph& graph, std::uint32_t node) {
  return graph.prefix + 'n' + std::to_string(node);
}

/// A graph has a cycle if some nodes can be marked so that each has an arc to a marked one.
Constraint::Expression has_cycle(const SwitchedGraph& graph, Constraint& constraint,
                                 const Deadline& deadline) {
  using Operator = Constraint::Operator;
  const auto mark = [&](std::uint32_t node) {
    return Literal{constraint.vocabulary.booleans.intern("cycle." + node_name(graph, node)), true};
  };
  std::map<std::uint32_t, std::vector<Constraint::Expression>> exits;
  for (const SwitchedGraph::Arc& arc : graph.arcs) {
    deadline.poll();
    exits.try_emplace(arc.to);
    exits[arc.from].push_back(
        constraint.combine(Operator::kAnd, std::array{expression_of(arc.literal, constraint),
                                                      expression_of(mark(arc.to), constraint)}));
  }
  std::vector<Constraint::Expression> marks{constraint.leaf(Operator::kConstant, 0)};
  std::vector<Constraint::Expression> needs;
  for (auto& [node, ways] : exits) {
    marks.push_back(expression_of(mark(node), constraint));
    ways.push_back(unless(mark(node), constraint));
    needs.push_back(constraint.combine(Operator::kOr, ways));
  }
  needs.push_back(constraint.combine(Operator::kOr, marks));
  return constraint.combine(Operator::kAnd, needs);
}

}  // namespace

Constraint::Expression expression_of(Literal literal, Constraint& constraint) {
  const Constraint::Expression plain =
      constraint.leaf(Constraint::Operator::kBoolean, literal.variable);
  return literal.positive ? plain : constraint.negate(plain);
}

void state_graph(const SwitchedGraph& graph, Constraint& constraint, const Deadline& deadline) {
  using Operator = Constraint::Operator;
  if (!graph.is_acyclic && graph.tests.empty()) return;
  std::vector<Constraint::Expression> denials;
  for (const SwitchedGraph::Test& test : graph.tests)
    denials.push_back(unless(test.literal, constraint));
  std::vector<Constraint::Expression> clause;
  if (!graph.is_acyclic) clause.push_back(constraint.combine(Operator::kAnd, denials));

  Names& symbols = constraint.vocabulary.symbols;
  for (const SwitchedGraph::Arc& arc : graph.arcs) {
    deadline.poll();
    const Symbol from = symbols.intern(node_name(graph, arc.from));
    const Symbol to = symbols.intern(node_name(graph, arc.to));
    clause.resize(graph.is_acyclic ? 0 : 1);
    clause.push_back(unless(arc.literal, constraint));
    clause.push_back(constraint.leaf(Operator::kGreater, from, to));
    constraint.statements.push_back({constraint.combine(Operator::kOr, clause), arc.span});
  }

  Constraint::Expression cycle = kNone;
  for (const SwitchedGraph::Test& test : graph.tests) {
    if (test.is_asserted) continue;
    if (cycle == kNone) cycle = has_cycle(graph, constraint, deadline);
    constraint.statements.push_back(
        {constraint.combine(Operator::kOr,
                            std::array{expression_of(test.literal, constraint), cycle}),
         test.span});
  }
}

}  // namespace po::readers
