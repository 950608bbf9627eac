#pragma once

#include <optional>
#include <utility>

#include "middle/ir/valuation.hpp"
#include "support/error.hpp"

// How the solvers make a Witness, and how their callers turn one into values.

namespace po {

/// The atoms and Boolean literals of `formula` whose node satisfies `holds`.
template <class Holds>
Witness leaves_where(const Formula& formula, Holds holds) {
  Witness witness;
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    if (formula.is_atom(node) && holds(node)) witness.atoms.push_back(formula.as_atom(node));
    if (formula.is_literal(node) && holds(node))
      witness.literals.push_back(formula.as_literal(node));
  }
  return witness;
}

/// The values for a witness that a solver has found. Throws InternalError if it is inconsistent.
inline Valuation checked_valuation(const Witness& witness, Extent extent,
                                   const Deadline& deadline = {}) {
  std::optional<Valuation> model = valuation_of(witness, extent, deadline);
  if (!model) throw InternalError("the atoms of the model form a cycle");
  return std::move(*model);
}

}  // namespace po
