#include "middle/ir/parts.hpp"

#include <algorithm>

namespace po {

Parts::Parts(const Instance& instance)
    : formula_(instance.formula()),
      unknowns_(instance.unknowns()),
      symbol_position_(instance.symbol_count(), kNone),
      boolean_position_(instance.boolean_count(), kNone),
      node_position_(formula_.node_count(), kNone) {
  // Symbols and Booleans are the members of the sets. A node is known by any one that it holds.
  const std::uint32_t symbols = instance.symbol_count();
  const std::uint32_t numbers = symbols + instance.boolean_count();
  DisjointSets sets(numbers + 1);
  std::vector<std::uint32_t> member(formula_.node_count());
  for (Node node = kFirstNode; node < formula_.node_count(); ++node) {
    if (formula_.is_atom(node)) {
      member[node] = formula_.as_atom(node).upper;
      sets.unite(member[node], formula_.as_atom(node).lower);
    } else if (formula_.is_literal(node)) {
      member[node] = symbols + formula_.as_literal(node).variable;
    } else if (formula_.is_comparison(node)) {
      member[node] = numbers;
    } else {
      const std::vector<Symbol> weighed = formula_.symbols_of(node);
      member[node] = weighed.empty() ? member[formula_.operands(node).front()] : weighed.front();
      for (const Symbol symbol : weighed) sets.unite(member[node], symbol);
      for (const Node operand : formula_.operands(node)) sets.unite(member[node], member[operand]);
    }
  }

  std::vector<std::uint32_t> index_of_set(numbers + 1, kNone);
  const auto part_of = [&](Node node) -> Part& {
    std::uint32_t& index = index_of_set[sets.find(member[node])];
    if (index == kNone) {
      index = size32(parts_);
      parts_.emplace_back();
    }
    return parts_[index];
  };
  const auto enlist = [](std::uint32_t id, auto& list, auto& positions) {
    if (positions[id] != kNone) return;
    positions[id] = size32(list);
    list.push_back(id);
  };
  for (Node node = kFirstNode; node < formula_.node_count(); ++node) {
    Part& part = part_of(node);
    enlist(node, part.nodes, node_position_);
    if (formula_.is_atom(node)) {
      enlist(formula_.as_atom(node).upper, part.symbols, symbol_position_);
      enlist(formula_.as_atom(node).lower, part.symbols, symbol_position_);
    } else if (formula_.is_literal(node)) {
      enlist(formula_.as_literal(node).variable, part.booleans, boolean_position_);
    } else if (formula_.is_weighted(node)) {
      for (const Symbol symbol : formula_.symbols_of(node))
        enlist(symbol, part.symbols, symbol_position_);
    }
  }
  for (const Node conjunct : instance.conjuncts()) part_of(conjunct).conjuncts.push_back(conjunct);
  std::stable_sort(parts_.begin(), parts_.end(),
                   [](const Part& a, const Part& b) { return a.nodes.size() < b.nodes.size(); });
}

Instance Parts::extract(const Part& part, const Deadline& deadline) const {
  Formula copy;
  copy.reserve(part.nodes.size(), part.nodes.size());
  std::vector<Node> image;
  std::vector<Node> operands;
  const auto images_of = [&](std::span<const Node> nodes) -> std::span<const Node> {
    operands.clear();
    for (const Node node : nodes) operands.push_back(image[node_position_[node]]);
    return operands;
  };
  for (const Node node : part.nodes) {
    deadline.poll();
    if (formula_.is_atom(node)) {
      const Atom atom = formula_.as_atom(node);
      image.push_back(
          copy.atom({symbol_position_[atom.upper], symbol_position_[atom.lower], atom.gap}));
    } else if (formula_.is_literal(node)) {
      const Literal literal = formula_.as_literal(node);
      image.push_back(copy.literal({boolean_position_[literal.variable], literal.positive}));
    } else if (formula_.is_comparison(node)) {
      copy.share_numbers_of(formula_);
      image.push_back(copy.copy_leaf(formula_, node));
    } else {
      image.push_back(
          copy.copy_gate(formula_, node, images_of(formula_.operands(node)), [&](Symbol symbol) {
            return Formula::Alias{symbol_position_[symbol], 0};
          }));
    }
  }
  std::vector<Range> unknowns;
  if (copy.has_comparisons()) unknowns.assign(unknowns_.begin(), unknowns_.end());
  return {copy,
          images_of(part.conjuncts),
          size32(part.symbols),
          size32(part.booleans),
          std::move(unknowns),
          deadline};
}

Witness Parts::restore(const Part& part, Witness witness) {
  for (Atom& atom : witness.atoms) {
    atom = {part.symbols[atom.upper], part.symbols[atom.lower], atom.gap};
  }
  for (Literal& literal : witness.literals) literal.variable = part.booleans[literal.variable];
  return witness;
}

}  // namespace po
