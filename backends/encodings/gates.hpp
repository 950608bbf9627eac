#pragma once

#include <vector>

#include "backends/encodings/cnf.hpp"
#include "middle/ir/instance.hpp"

namespace po {

/// Adds the clauses for the gates and the conjuncts. `literals` has an entry for each node: those
/// of atoms and comparisons are given, and those of the other leaves and of shared gates are filled
/// in. A Boolean gets a new variable unless it has one in `variables`. A weighted gate gets a
/// literal and no clause.
void encode_gates(const Instance& instance, std::vector<int>& literals, Cnf& cnf,
                  std::vector<int> variables = {});

/// The leaves whose literal `is_true`.
template <class IsTrue>
Witness true_leaves(const Formula& formula, const std::vector<int>& literals, IsTrue is_true) {
  Witness witness;
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    if (formula.is_gate(node) || !is_true(literals[node])) continue;
    if (formula.is_atom(node)) witness.atoms.push_back(formula.as_atom(node));
    if (formula.is_literal(node)) witness.literals.push_back(formula.as_literal(node));
  }
  return witness;
}

}  // namespace po
