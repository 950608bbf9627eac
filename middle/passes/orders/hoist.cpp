// What every alternative of a top-level choice implies is a fact. From
// `a >= b & b >= d | a >= c & c >= d` this gives `a >= d`, which no solver that reasons on the
// given atoms alone can learn. It is Stålmarck's dilemma rule, applied to the closure. It only
// derives, and takes an atom with an offset to say nothing.

#include "middle/graph/consequences.hpp"
#include "middle/passes/pass.hpp"

namespace po::passes {

bool hoist(const PassContext& context) {
  const Formula& formula = context.instance.formula();
  if (!context.spend(formula.size())) return false;
  const Consequences consequences(formula, context.deadline);
  const std::vector<bool> asserted = context.instance.conjunct_flags();
  Rewrite rewrite(context.instance);
  for (const Node conjunct : context.instance.conjuncts()) {
    if (!formula.is_gate(conjunct)) continue;
    for (const Atom& atom : consequences.of(conjunct)) {
      const Node fact = rewrite.atom(atom);
      if (fact < asserted.size() && asserted[fact]) continue;
      rewrite.conjoin(fact);
      context.stats.count("facts found");
    }
  }
  return rewrite.apply(context.deadline);
}

}  // namespace po::passes
