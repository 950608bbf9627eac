#include "backends/solvers/growing_search.hpp"

#include "support/error.hpp"
#include "support/stack.hpp"

namespace po {

using native::negated;

GrowingSearch::GrowingSearch(const Formula& formula, std::span<const std::uint32_t> ranks)
    : formula_(formula), theory_(native::height_theory(atoms_, ranks)), search_(*theory_) {}

void GrowingSearch::require(Node node, Guard guard) {
  std::vector<native::Lit> clause;
  if (guard != kNone) clause.push_back(negated(guard));
  if (formula_.kind(node) == Kind::kOr) {
    for (const Node operand : formula_.operands(node)) clause.push_back(guard_of(operand));
  } else {
    clause.push_back(guard_of(node));
  }
  search_.add_clause(clause);
}

GrowingSearch::Guard GrowingSearch::guard_of(Node node) {
  if (guards_.size() <= node) guards_.resize(formula_.node_count(), kNone);
  if (guards_[node] == kNone) guards_[node] = with_stack([&] { return make_guard(node); });
  return guards_[node];
}

GrowingSearch::Guard GrowingSearch::make_guard(Node node) {
  if (formula_.is_comparison(node)) throw InternalError("numbers came to the native search");
  if (formula_.is_atom(node)) {
    const Atom atom = formula_.as_atom(node);
    if (atoms_.find(atom) == kNone) atoms_.define(new_guard(), atom);
    leaves_.push_back(node);
    return atoms_.find(atom);
  }
  if (formula_.is_literal(node)) {
    const auto [variable, is_positive] = formula_.as_literal(node);
    if (booleans_.size() <= variable) booleans_.resize(variable + 1, kNone);
    if (booleans_[variable] == kNone) booleans_[variable] = new_guard();
    leaves_.push_back(node);
    return is_positive ? booleans_[variable] : negated(booleans_[variable]);
  }
  const Guard guard = new_guard();
  if (node == kFalse) drop(guard);
  if (formula_.kind(node) == Kind::kOr) require(node, guard);
  if (formula_.kind(node) != Kind::kAnd) return guard;
  for (const Node operand : formula_.operands(node)) require(operand, guard);
  return guard;
}

Witness GrowingSearch::witness() const {
  Witness witness;
  for (const Node leaf : leaves_) {
    if (!search_.holds(guards_[leaf])) continue;
    if (formula_.is_atom(leaf)) witness.atoms.push_back(formula_.as_atom(leaf));
    if (formula_.is_literal(leaf)) witness.literals.push_back(formula_.as_literal(leaf));
  }
  return witness;
}

}  // namespace po
