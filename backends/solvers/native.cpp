// Gives the gates to the search of backends/native/ as clauses, and the atoms to its theory.

#include <algorithm>

#include "backends/encodings/gates.hpp"
#include "backends/native/cdcl.hpp"
#include "backends/solvers/solvers.hpp"
#include "middle/closure.hpp"
#include "middle/graph.hpp"

namespace po {
namespace {

native::Lit from_dimacs(int literal) {
  const native::Lit plain = native::positive(static_cast<native::Variable>(std::abs(literal) - 1));
  return literal > 0 ? plain : native::negated(plain);
}

int to_dimacs(native::Lit literal) {
  const int variable = static_cast<int>(native::variable_of(literal)) + 1;
  return literal % 2 == 0 ? variable : -variable;
}

}  // namespace

std::optional<Witness> solve_natively(const Instance& instance, const Deadline& deadline,
                                      Stats* stats, std::uint32_t most_for_closure) {
  const Stats::Phase phase(stats, "native");
  const Formula& formula = instance.formula();
  const Closure::Scope scope = Closure::Scope::of(instance.symbol_count(), instance.atoms());
  const auto compact = [&](Atom atom) {
    return Atom{scope.row_of[atom.upper], scope.row_of[atom.lower], atom.strict};
  };

  Cnf cnf(deadline);
  native::OrderAtoms atoms(scope.weak);
  std::vector<int> literals(formula.node_count());
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    if (!formula.is_atom(node)) continue;
    const Atom atom = compact(formula.as_atom(node));
    if (atoms.find(atom) == kNone) atoms.define(from_dimacs(cnf.fresh()), atom);
    literals[node] = to_dimacs(atoms.find(atom));
  }
  encode_gates(instance, literals, cnf);

  // The search starts from an order that the facts allow.
  std::vector<Atom> facts = instance.facts();
  std::ranges::transform(facts, facts.begin(), compact);
  const std::uint32_t symbols = size32(scope.symbols);
  const auto ranks = rank_symbols(symbols, facts);
  if (!ranks) return std::nullopt;
  const auto theory = symbols <= most_for_closure ? native::closure_theory(atoms, symbols)
                                                  : native::height_theory(atoms, *ranks);
  native::Cdcl search(*theory);
  for (int variable = 1; variable <= cnf.variables(); ++variable) {
    const native::Lit literal = from_dimacs(variable);
    search.add_variable(atoms.is_atom(literal) && atoms[literal].holds(*ranks));
  }
  std::vector<native::Lit> clause;
  for (const int literal : cnf.literals()) {
    deadline.poll();
    if (literal != 0) clause.push_back(from_dimacs(literal));
    if (literal != 0) continue;
    search.add_clause(clause);
    clause.clear();
  }

  const bool is_satisfiable = search.solve({}, deadline).value();
  phase.count("conflicts", search.conflicts());
  if (!is_satisfiable) return std::nullopt;
  return true_leaves(formula, literals,
                     [&](int literal) { return search.holds(from_dimacs(literal)); });
}

}  // namespace po
