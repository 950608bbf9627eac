#include "middle/resources/alternatives.hpp"

#include <algorithm>

namespace po {
namespace {

/// By leaf, the atoms that must hold unless it does.
Groups atoms_unless(const Instance& instance) {
  const Formula& formula = instance.formula();
  return {formula.node_count(), [&](auto add) {
            for (const Node conjunct : instance.conjuncts()) {
              const std::span<const Node> sides = formula.operands(conjunct);
              if (formula.kind(conjunct) != Kind::kOr || sides.size() != 2) continue;
              const bool is_first = formula.is_literal(sides[0]);
              const Node excuse = sides[is_first ? 0 : 1];
              const Node rest = sides[is_first ? 1 : 0];
              if (formula.is_atom(rest)) add(excuse, rest);
              for (const Node part : formula.operands(rest)) {
                if (formula.kind(rest) == Kind::kAnd && formula.is_atom(part)) add(excuse, part);
              }
            }
          }};
}

}  // namespace

std::vector<Atom> Alternatives::common_atoms() const {
  std::vector<Atom> common = options.front().atoms;
  for (const Option& option : options) {
    for (Atom& candidate : common) {
      Gap strongest = INT64_MIN;
      for (const Atom& atom : option.atoms) {
        if (atom.upper == candidate.upper && atom.lower == candidate.lower)
          strongest = std::max(strongest, atom.gap);
      }
      candidate.gap = std::min(candidate.gap, strongest);
    }
    std::erase_if(common, [](const Atom& candidate) { return candidate.gap == INT64_MIN; });
  }
  return common;
}

std::vector<Alternatives> find_alternatives(const Instance& instance) {
  constexpr std::size_t kMostEffects = 64;
  const Formula& formula = instance.formula();
  std::vector<Alternatives> found;
  std::vector<bool> is_taken(instance.boolean_count());
  const auto is_option = [&](Node node) {
    if (!formula.is_literal(node)) return false;
    const auto [variable, positive] = formula.as_literal(node);
    return !is_taken[variable] && formula.find({variable, !positive}) != kNone;
  };
  Groups unless;
  for (const Node conjunct : instance.conjuncts()) {
    const std::span<const Node> leaves = formula.operands(conjunct);
    if (formula.kind(conjunct) != Kind::kOr || !std::ranges::all_of(leaves, is_option)) continue;
    // A clause of negations, such as "not both of these", chooses nothing.
    if (std::ranges::none_of(leaves, [&](Node leaf) { return formula.as_literal(leaf).positive; }))
      continue;
    if (found.empty()) unless = atoms_unless(instance);
    std::vector<Alternatives::Option>& options = found.emplace_back().options;
    for (const Node leaf : leaves) {
      const Literal literal = formula.as_literal(leaf);
      is_taken[literal.variable] = true;
      options.push_back({literal, formula.find({literal.variable, !literal.positive})});
      for (const Node atom : unless[options.back().negation]) {
        if (options.back().atoms.size() < kMostEffects)
          options.back().atoms.push_back(formula.as_atom(atom));
      }
    }
  }
  return found;
}

}  // namespace po
