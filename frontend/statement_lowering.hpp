#pragma once

#include <array>
#include <vector>

#include "frontend/constraint.hpp"

namespace po {

/// Pushes negations into the leaves. Each expression is lowered at most once in each polarity, so a
/// chain of `<=>` stays linear. The constraint may grow between calls.
class StatementLowering {
 public:
  StatementLowering(const Constraint& constraint, Formula& formula, const Deadline& deadline)
      : constraint_(constraint), formula_(formula), deadline_(deadline) {}

  Node node_of(Constraint::Expression expression);

 private:
  using Expression = Constraint::Expression;

  Node node(Expression expression, bool positive);
  Node lower(Expression expression, bool positive);
  Node lower_gate(Expression expression, bool positive);

  const Constraint& constraint_;
  Formula& formula_;
  const Deadline& deadline_;
  std::vector<std::array<Node, 2>> nodes_;
  std::vector<Number> numbers_;
  std::vector<Node> operands_;
};

}  // namespace po
