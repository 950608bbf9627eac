#include <algorithm>

#include "orders/encoding.hpp"
#include "orders/given_encoding.hpp"

namespace po {
namespace {

void require_given(const System& system, Order order, OrderEncoding& encoding, Lowered& lowered) {
  if (!system.given) return;
  for (const GivenFact& fact : system.given->facts)
    lowered.conjuncts.push_back(lower_fact(fact, order, encoding, lowered.formula));
}

}  // namespace

Lowered lower_rules(const System& system, std::span<const std::uint32_t> rules, Order order,
                    Encoder encoder, Laziness laziness, const Deadline& deadline) {
  Lowered lowered;
  lowered.conjuncts.assign(rules.size(), kTrue);
  for (std::size_t at = 0; at < rules.size(); ++at) {
    if (!std::ranges::binary_search(system.defects, rules[at], {}, &Defect::rule)) continue;
    lowered.conjuncts[at] = kFalse;
    return lowered;
  }

  // Small rules first: they are cheap, and what they settle folds most of a large one.
  std::vector<std::uint32_t> by_size = ids_below(rules.size());
  std::ranges::stable_sort(by_size, {}, [&](std::uint32_t at) {
    return subterm_pairs(system.terms, system.rules[rules[at]]);
  });
  const auto encoding = encoder({order, system, lowered, deadline, laziness});
  for (const std::uint32_t at : by_size) {
    const Node node = encoding->require(system.rules[rules[at]]);
    lowered.conjuncts[at] = node;
    if (node == kFalse) return lowered;
  }
  for (const Rule& equation : system.equations) {
    lowered.conjuncts.push_back(encoding->require(equation));
    if (lowered.conjuncts.back() == kFalse) return lowered;
  }
  require_given(system, order, *encoding, lowered);
  encoding->finish();
  return lowered;
}

Lowered lower_relaxed_rules(const System& system, std::span<const std::uint32_t> rules, Order order,
                            Encoder encoder, bool are_wishes, bool may_turn,
                            const Deadline& deadline) {
  Lowered lowered;
  // No rule is sure to be asserted, so none may be folded by another.
  const auto encoding = encoder({order, system, lowered, deadline, Laziness::kEager});
  std::vector<Node> oriented;
  for (const std::uint32_t at : rules) {
    const Rule& rule = system.rules[at];
    const Node forwards = encoding->require(rule);
    const Node backwards = may_turn && forwards != kTrue
                               ? encoding->require({rule.right, rule.left, rule.weak})
                               : kFalse;
    oriented.push_back(lowered.formula.any({forwards, backwards}));
  }
  if (!are_wishes) lowered.conjuncts = oriented;
  for (const Rule& equation : system.equations)
    lowered.conjuncts.push_back(encoding->require(equation));
  require_given(system, order, *encoding, lowered);
  encoding->finish();
  if (!are_wishes) return lowered;
  lowered.objectives.emplace_back();
  for (const Node rule : oriented) lowered.wish(rule, 1, lowered.objectives.back());
  return lowered;
}

}  // namespace po
