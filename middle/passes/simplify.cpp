// Boolean simplification. Rewrite itself folds constants and flattens gates; this pass finds the
// constants: unit and pure Booleans, gates that hold a literal and its negation, and choices that
// a conjunct already makes.

#include <algorithm>

#include "middle/passes/pass.hpp"

namespace po::passes {
namespace {

void fix_booleans(const PassContext& context, Rewrite& rewrite, const std::vector<bool>& asserted) {
  const Formula& formula = context.instance.formula();
  const std::vector<bool> is_selector = context.instance.selector_flags();
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    if (!formula.is_literal(node)) continue;
    const Literal literal = formula.as_literal(node);
    const Node opposite = formula.find({literal.variable, !literal.positive});
    // To give up a wish has a cost.
    const bool is_free = is_selector.empty() || !is_selector[literal.variable];
    if (opposite != kNone && asserted[opposite]) {
      rewrite.replace(node, kFalse);
    } else if ((opposite == kNone && is_free) || asserted[node]) {
      rewrite.replace(node, kTrue);
      context.assumed.literals.push_back(literal);
      context.stats.count("Booleans fixed");
    }
  }
}

// An or-gate over ?p and !?p is true whatever ?p is. One over f > g and g >= f is true under any
// ranking, too: decoding always gives a total one.
bool has_complementary_leaves(const Formula& formula, Node gate) {
  constexpr std::size_t kWidest = 8;
  const std::span<const Node> operands = formula.operands(gate);
  if (operands.size() > kWidest) return false;
  const auto complementary = [&](Node a, Node b) {
    if (formula.is_atom(a) && formula.is_atom(b)) {
      return formula.as_atom(a) == formula.as_atom(b).complement();
    }
    return formula.is_literal(a) && formula.is_literal(b) &&
           formula.as_literal(a).variable == formula.as_literal(b).variable;
  };
  for (std::size_t later = 1; later < operands.size(); ++later) {
    for (const Node earlier : operands.first(later)) {
      if (complementary(earlier, operands[later])) return true;
    }
  }
  return false;
}

}  // namespace

bool simplify(const PassContext& context) {
  const Formula& formula = context.instance.formula();
  const std::vector<bool> asserted = context.instance.conjunct_flags();
  Rewrite rewrite(context.instance);
  fix_booleans(context, rewrite, asserted);
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    if (!formula.is_gate(node) || formula.is_weighted(node)) continue;
    const bool is_or = formula.kind(node) == Kind::kOr;
    const bool absorbed = is_or && std::ranges::any_of(formula.operands(node), [&](Node operand) {
                            return asserted[operand];
                          });
    if (!absorbed && !has_complementary_leaves(formula, node)) continue;
    rewrite.replace(node, constant(is_or));
    context.stats.count("gates folded");
  }
  return rewrite.apply(context.deadline);
}

}  // namespace po::passes
