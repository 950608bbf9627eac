#include "middle/ir/formula.hpp"

#include <algorithm>
#include <string>

#include "support/error.hpp"
#include "support/limits.hpp"

namespace po {

namespace {

/// Most gates are small, and then comparisons that cannot be predicted cost more than extra ones.
void sort_operands(std::span<Node> nodes) {
  constexpr std::size_t kSmall = 6;
  if (nodes.size() > kSmall) {
    if (!std::ranges::is_sorted(nodes)) std::ranges::sort(nodes);
    return;
  }
  for (std::size_t end = 1; end < nodes.size(); ++end) {
    for (std::size_t at = end; at > 0; --at) {
      const Node least = std::min(nodes[at - 1], nodes[at]);
      nodes[at] ^= nodes[at - 1] ^ least;
      nodes[at - 1] = least;
    }
  }
}

}  // namespace

Formula::Formula() : nodes_{{Kind::kConstant, 0, 0}, {Kind::kConstant, 1, 0}} {}

void Formula::reserve(std::size_t nodes, std::size_t sought) {
  nodes_.reserve(nodes + kFirstNode);
  unique_.reserve(sought);
}

Node Formula::append(Entry entry) {
  const Node node = node_count();
  nodes_.push_back(entry);
  if (size() > limits::kFormulaSize) [[unlikely]] {
    throw LimitError("the formula grew past the limit of " + std::to_string(limits::kFormulaSize) +
                     " nodes and operands");
  }
  kinds_ |= 1U << static_cast<unsigned>(entry.kind);
  if (is_literal(node)) {
    const std::size_t key = key_of(as_literal(node));
    if (literals_.size() <= key) literals_.resize(key + 2, kNone);
    literals_[key] = node;
  }
  return node;
}

Node Formula::intern_relation(Node candidate, Entry relation) {
  const std::uint64_t hash = hash_step(
      hash_step(static_cast<std::uint64_t>(relation.kind) << 32, relation.first), relation.second);
  return unique_.intern(hash, candidate, [&](Node at) { return nodes_[at] == relation; });
}

Node Formula::append(Atom offset) {
  offsets_.push_back(offset);
  return append(Entry{Kind::kOffset, size32(offsets_) - 1, 0});
}

Node Formula::intern_relation(Node candidate, Atom offset) {
  const std::uint64_t hash = hash_step(hash_step(0, pack(offset.upper, offset.lower)),
                                       static_cast<std::uint64_t>(offset.gap));
  return unique_.intern(
      hash, candidate, [&](Node at) { return kind(at) == Kind::kOffset && as_atom(at) == offset; });
}

template <class Relation>
Node Formula::relation(Relation relation) {
  for (; first_unlisted_ < node_count(); ++first_unlisted_) {
    if (kind(first_unlisted_) == Kind::kOffset) {
      intern_relation(first_unlisted_, as_atom(first_unlisted_));
    } else if (is_atom(first_unlisted_) || is_comparison(first_unlisted_)) {
      intern_relation(first_unlisted_, nodes_[first_unlisted_]);
    }
  }
  const Node node = intern_relation(node_count(), relation);
  if (node == node_count()) first_unlisted_ = append(relation) + 1;
  return node;
}

Node Formula::atom(Atom atom) {
  if (atom.upper == atom.lower) return constant(!atom.strict());
  if (atom.has_offset()) return relation(atom);
  return relation(Entry{atom.strict() ? Kind::kGreater : Kind::kAtLeast, atom.upper, atom.lower});
}

Node Formula::literal(Literal literal) {
  const Node known = find(literal);
  return known != kNone
             ? known
             : append(Entry{Kind::kLiteral, literal.variable, literal.positive ? 1U : 0U});
}

Node Formula::comparison(Comparison comparison) {
  const auto [left, right, strict] = comparison;
  if (left == right || (strict ? left : right) == kZero) return constant(!strict);
  if (numbers().is_numeral(left) && numbers().is_numeral(right)) {
    return constant(numbers().as_numeral(left) > numbers().as_numeral(right));
  }
  return relation(Entry{strict ? Kind::kExceeds : Kind::kReaches, left, right});
}

Node Formula::distinct(std::span<const Symbol> members) {
  operands_.insert(operands_.end(), members.begin(), members.end());
  return append(Entry{Kind::kDistinct, size32(operands_) - size32(members), size32(members)});
}

Arithmetic& Formula::numbers() {
  if (!numbers_) numbers_ = std::make_shared<Arithmetic>();
  return *numbers_;
}

const Arithmetic& Formula::numbers() const {
  static const Arithmetic none;
  return numbers_ ? *numbers_ : none;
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
  sort_operands(scratch_);
  scratch_.erase(std::unique(scratch_.begin(), scratch_.end()), scratch_.end());
  if (scratch_.size() < 2) return scratch_.empty() ? neutral : scratch_.front();

  std::uint64_t hash = static_cast<std::uint64_t>(kind) << 32;
  for (const Node operand : scratch_) hash = hash_step(hash, operand);
  const Node node = unique_.intern(hash, node_count(), [&](Node at) {
    return this->kind(at) == kind &&
           std::ranges::equal(this->operands(at), scratch_, std::equal_to());
  });
  if (node == node_count()) {
    for (const Node operand : scratch_) operands_.push_back(operand);
    append(Entry{kind, size32(operands_) - size32(scratch_), size32(scratch_)});
  }
  return node;
}

}  // namespace po
