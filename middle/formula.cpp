#include "middle/formula.hpp"

#include <algorithm>
#include <string>

#include "support/error.hpp"
#include "support/limits.hpp"

namespace po {

Formula::Formula() : nodes_{{Kind::kConstant, 0, 0}, {Kind::kConstant, 1, 0}} {}

void Formula::reserve(std::size_t nodes) {
  nodes_.reserve(nodes + kFirstNode);
  unique_.reserve(nodes);
}

void Formula::append(Entry entry) {
  nodes_.push_back(entry);
  if (size() <= limits::kFormulaSize) return;
  throw LimitError("the formula grew past the limit of " + std::to_string(limits::kFormulaSize) +
                   " nodes and operands");
}

std::uint64_t Formula::hash_leaf(Entry leaf) {
  return hash_step(hash_step(static_cast<std::uint64_t>(leaf.kind) << 32, leaf.first), leaf.second);
}

Node Formula::leaf(Entry leaf) {
  const Node node =
      unique_.intern(hash_leaf(leaf), node_count(), [&](Node at) { return nodes_[at] == leaf; });
  if (node == node_count()) append(leaf);
  has_comparisons_ = has_comparisons_ || is_comparison(node);
  return node;
}

Node Formula::atom(Atom atom) {
  if (atom.upper == atom.lower) return constant(!atom.strict);
  return leaf({atom.strict ? Kind::kGreater : Kind::kAtLeast, atom.upper, atom.lower});
}

Node Formula::literal(Literal literal) {
  return leaf({Kind::kLiteral, literal.variable, literal.positive ? 1U : 0U});
}

Node Formula::comparison(Comparison comparison) {
  const auto [left, right, strict] = comparison;
  if (left == right || (strict ? left : right) == kZero) return constant(!strict);
  if (numbers().is_numeral(left) && numbers().is_numeral(right)) {
    return constant(numbers().as_numeral(left) > numbers().as_numeral(right));
  }
  return leaf({strict ? Kind::kExceeds : Kind::kReaches, left, right});
}

Arithmetic& Formula::numbers() {
  if (!numbers_) numbers_ = std::make_shared<Arithmetic>();
  return *numbers_;
}

const Arithmetic& Formula::numbers() const {
  static const Arithmetic none;
  return numbers_ ? *numbers_ : none;
}

Node Formula::find(Literal literal) const {
  const Entry leaf{Kind::kLiteral, literal.variable, literal.positive ? 1U : 0U};
  return unique_.find(hash_leaf(leaf), [&](Node at) { return nodes_[at] == leaf; });
}

Node Formula::negate_leaf(Node leaf) {
  if (leaf < kFirstNode) return constant(leaf == kFalse);
  if (is_atom(leaf)) return atom(as_atom(leaf).complement());
  if (is_comparison(leaf)) return comparison(as_comparison(leaf).complement());
  const Literal original = as_literal(leaf);
  return literal({original.variable, !original.positive});
}

Node Formula::gate(Kind kind, std::span<const Node> operands) {
  const Node neutral = constant(kind == Kind::kAnd);
  scratch_.clear();
  for (const Node operand : operands) {
    if (operand >= kFirstNode) {
      scratch_.push_back(operand);
    } else if (operand != neutral) {
      return operand;
    }
  }
  if (!std::is_sorted(scratch_.begin(), scratch_.end())) {
    std::sort(scratch_.begin(), scratch_.end());
  }
  scratch_.erase(std::unique(scratch_.begin(), scratch_.end()), scratch_.end());
  if (scratch_.size() < 2) return scratch_.empty() ? neutral : scratch_.front();

  std::uint64_t hash = static_cast<std::uint64_t>(kind) << 32;
  for (const Node operand : scratch_) hash = hash_step(hash, operand);
  const Node node = unique_.intern(hash, node_count(), [&](Node at) {
    return this->kind(at) == kind && std::ranges::equal(this->operands(at), scratch_);
  });
  if (node == node_count()) {
    operands_.insert(operands_.end(), scratch_.begin(), scratch_.end());
    append({kind, size32(operands_) - size32(scratch_), size32(scratch_)});
  }
  return node;
}

}  // namespace po
