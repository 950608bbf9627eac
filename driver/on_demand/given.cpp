#include "driver/on_demand/given.hpp"

#include <algorithm>

#include "driver/check/checker.hpp"

namespace po {

bool meets(const Precedence& precedence, const GivenFact& fact) {
  const Precedence renamed = [&](Symbol f, Symbol g) {
    return f == g ? Standing::kTied : precedence(fact.symbols[f], fact.symbols[g]);
  };
  return items_hold(*fact.text, {&fact.statement, 1}, {}, {}, renamed, {});
}

bool meets_given(const Precedence& precedence, const System& system) {
  return !system.given || std::ranges::all_of(system.given->facts, [&](const GivenFact& fact) {
    return meets(precedence, fact);
  });
}

}  // namespace po
