#include "prover/unifier.hpp"

#include <algorithm>

namespace po::prove {

Unifier::Sided Unifier::resolve(Sided term) const {
  for (auto bound = bindings_.find(term); bound != bindings_.end(); bound = bindings_.find(term))
    term = bound->second;
  return term;
}

bool Unifier::unify(Sided a, Sided b) {
  a = resolve(a);
  b = resolve(b);
  if (a == b) return true;
  if (terms_.is_variable(b.first)) std::swap(a, b);
  if (terms_.is_variable(a.first)) {
    bindings_[a] = b;
    return true;
  }
  return terms_.head(a.first) == terms_.head(b.first) &&
         std::ranges::equal(terms_.arguments(a.first), terms_.arguments(b.first),
                            [&](Term x, Term y) {
                              return unify({x, a.second}, {y, b.second});
                            });
}

Term Unifier::instantiate(Sided term, const std::function<Term(std::uint32_t)>& fresh) {
  term = resolve(term);
  if (terms_.is_variable(term.first))
    return fresh(free_.try_emplace(term, size32(free_)).first->second);
  std::vector<Term> arguments(terms_.arguments(term.first).begin(),
                              terms_.arguments(term.first).end());
  for (Term& argument : arguments) argument = instantiate({argument, term.second}, fresh);
  return terms_.apply(terms_.head(term.first), arguments);
}

}  // namespace po::prove
