// A count that takes hardly more gates than it has conditions becomes those gates. All passes and
// local searches take them, and clauses propagate faster. The instance has the same models.

#include "middle/ir/spell_out_sums.hpp"
#include "middle/passes/pass.hpp"

namespace po::passes {

bool counts(const PassContext& context) {
  constexpr std::size_t kSpareBranches = 8;
  if (!context.instance.formula().has(Kind::kSum)) return false;
  std::size_t spelled = 0;
  const auto spell_if_small = [&](Formula& formula, Node gate) {
    if (!formula.is_count(gate)) return gate;
    const std::optional<Node> gates =
        spell_out_sum(formula, formula.as_sum(gate), formula.operands(gate).size() + kSpareBranches,
                      context.deadline);
    spelled += gates ? 1U : 0U;
    return gates.value_or(gate);
  };
  Instance result = respell_weighted_gates(context.instance, spell_if_small, context.deadline);
  if (spelled == 0) return false;
  context.instance = std::move(result);
  context.stats.count("counts spelled out", spelled);
  return true;
}

}  // namespace po::passes
