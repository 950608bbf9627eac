// A gate's variable implies the gate, and nothing more (Plaisted and Greenbaum, 1986): with no
// negation in the formula, a gate is never needed to be false.

#include "backends/encodings/gates.hpp"

namespace po {
namespace {

/// An or-gate is a clause. It needs a variable only to stand in another clause, or to be shared.
std::vector<bool> gates_with_variables(const Instance& instance) {
  const Formula& formula = instance.formula();
  const std::vector<std::uint32_t> uses = instance.use_counts();
  std::vector<bool> named(formula.node_count());
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    named[node] = formula.kind(node) != Kind::kOr || uses[node] > 1;
    if (formula.kind(node) == Kind::kAnd) continue;
    for (const Node operand : formula.operands(node)) named[operand] = true;
  }
  return named;
}

}  // namespace

void encode_gates(const Instance& instance, std::vector<int>& literals, Cnf& cnf,
                  std::vector<int> variables) {
  if (instance.is_false()) return cnf.add({});
  const Formula& formula = instance.formula();

  const std::vector<bool> named = gates_with_variables(instance);

  std::vector<int> clause;
  const auto imply = [&](int guard, Node node, bool spell_out) {
    clause.assign(1, -guard);
    if (spell_out) {
      for (const Node operand : formula.operands(node)) clause.push_back(literals[operand]);
    } else {
      clause.push_back(literals[node]);
    }
    cnf.add(clause);
  };
  variables.resize(instance.boolean_count());
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    if (formula.is_literal(node)) {
      int& variable = variables[formula.as_literal(node).variable];
      if (variable == 0) variable = cnf.fresh();
      literals[node] = formula.as_literal(node).positive ? variable : -variable;
    }
    if (!formula.is_gate(node) || !named[node]) continue;
    literals[node] = cnf.fresh();
    if (formula.kind(node) == Kind::kOr) {
      imply(literals[node], node, true);
    } else if (formula.kind(node) == Kind::kAnd) {
      for (const Node operand : formula.operands(node))
        imply(literals[node], operand, literals[operand] == 0);
    }
  }
  for (const Node conjunct : instance.conjuncts()) imply(0, conjunct, literals[conjunct] == 0);
}

}  // namespace po
