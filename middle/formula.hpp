#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>
#include <vector>

#include "support/hash.hpp"

namespace po {

using Symbol = std::uint32_t;
using Boolean = std::uint32_t;
/// An index into a Formula. Operands come before their gate, so a loop over ids runs bottom-up.
using Node = std::uint32_t;

inline constexpr Node kFalse = 0;
inline constexpr Node kTrue = 1;
/// The first node that is not a constant.
inline constexpr Node kFirstNode = 2;

constexpr Node constant(bool value) { return value ? kTrue : kFalse; }

/// `upper > lower` or `upper >= lower`; also an edge of the domain graph.
struct Atom {
  Symbol upper;
  Symbol lower;
  bool strict;

  /// Rankings are total, so exactly one of an atom and its complement holds.
  [[nodiscard]] Atom complement() const { return {lower, upper, !strict}; }
  template <class Ranks>
  [[nodiscard]] bool holds(const Ranks& ranks) const {
    return strict ? ranks[upper] > ranks[lower] : ranks[upper] >= ranks[lower];
  }
  friend bool operator==(const Atom&, const Atom&) = default;
};

struct Literal {
  Boolean variable;
  bool positive;
};

enum class Kind : std::uint8_t { kConstant, kGreater, kAtLeast, kLiteral, kAnd, kOr };

/// The IR: a hash-consed DAG of and/or gates over atoms and literals, with no negation. So it is
/// monotone: making a leaf true never falsifies a gate. Every pass relies on that.
class Formula {
 public:
  Formula();

  Node atom(Atom atom);
  Node literal(Literal literal);
  /// Folds constants and repeated operands. Throws LimitError past limits::kFormulaSize.
  Node gate(Kind kind, std::span<const Node> operands);
  Node all(std::span<const Node> operands) { return gate(Kind::kAnd, operands); }
  Node any(std::span<const Node> operands) { return gate(Kind::kOr, operands); }
  Node all(std::initializer_list<Node> operands) { return gate(Kind::kAnd, operands); }
  Node any(std::initializer_list<Node> operands) { return gate(Kind::kOr, operands); }
  /// The complement of a constant, an atom or a literal.
  Node negate_leaf(Node leaf);

  [[nodiscard]] Kind kind(Node node) const { return nodes_[node].kind; }
  [[nodiscard]] bool is_atom(Node node) const {
    return kind(node) == Kind::kGreater || kind(node) == Kind::kAtLeast;
  }
  [[nodiscard]] bool is_literal(Node node) const { return kind(node) == Kind::kLiteral; }
  [[nodiscard]] bool is_gate(Node node) const { return kind(node) >= Kind::kAnd; }

  [[nodiscard]] Atom as_atom(Node node) const {
    return {nodes_[node].first, nodes_[node].second, kind(node) == Kind::kGreater};
  }
  [[nodiscard]] Literal as_literal(Node node) const {
    return {nodes_[node].first, nodes_[node].second != 0};
  }
  /// Empty for a leaf. Valid until the next gate is made.
  [[nodiscard]] std::span<const Node> operands(Node node) const {
    if (!is_gate(node)) return {};
    return {operands_.data() + nodes_[node].first, nodes_[node].second};
  }

  /// The node of `literal`, or kNone if it was never made.
  [[nodiscard]] Node find(Literal literal) const;

  [[nodiscard]] std::uint32_t node_count() const { return size32(nodes_); }
  /// Nodes plus operands: the cost of one sweep.
  [[nodiscard]] std::size_t size() const { return nodes_.size() + operands_.size(); }
  void reserve(std::size_t nodes);

 private:
  /// Two symbols; a variable and its sign; or the start and the count of the operands.
  struct Entry {
    Kind kind;
    std::uint32_t first;
    std::uint32_t second;
    friend bool operator==(const Entry&, const Entry&) = default;
  };

  static std::uint64_t hash_leaf(Entry leaf);
  Node leaf(Entry leaf);
  void append(Entry entry);

  std::vector<Entry> nodes_;
  std::vector<Node> operands_;
  std::vector<Node> scratch_;
  IdTable unique_;
};

}  // namespace po
