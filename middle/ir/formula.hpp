#pragma once

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <span>
#include <vector>

#include "middle/ir/arithmetic.hpp"
#include "middle/ir/atom.hpp"
#include "support/hash.hpp"

namespace po {

using Boolean = std::uint32_t;
/// An index into a Formula. Operands come before their gate, so a loop over ids runs bottom-up.
using Node = std::uint32_t;

inline constexpr Node kFalse = 0;
inline constexpr Node kTrue = 1;
/// The first node that is not a constant.
inline constexpr Node kFirstNode = 2;

constexpr Node constant(bool value) { return value ? kTrue : kFalse; }

struct Literal {
  Boolean variable;
  bool positive;
};

/// `left > right` or `left >= right`, between numbers. No pass may set one at will.
struct Comparison {
  Number left;
  Number right;
  bool strict;

  /// By how much the left side must at least exceed the right.
  [[nodiscard]] Value margin() const { return strict ? 1 : 0; }
  [[nodiscard]] Comparison complement() const { return {right, left, !strict}; }
  friend bool operator==(const Comparison&, const Comparison&) = default;
};

enum class Kind : std::uint8_t {
  kConstant,
  kGreater,  ///< This and the next two are atoms.
  kAtLeast,
  kOffset,
  kLiteral,
  kExceeds,  ///< This and the next are comparisons.
  kReaches,
  kDistinct,  ///< No two of its members tie.
  kAnd,
  kOr,
};

/// The IR: a hash-consed DAG of and/or gates over atoms, literals, comparisons and `distinct`,
/// with no negation. So it is monotone: making a leaf true never falsifies a gate. Every pass
/// relies on that.
class Formula {
 public:
  Formula();

  Node atom(Atom atom);
  Node literal(Literal literal);
  Node comparison(Comparison comparison);
  /// `members` has no symbol twice. Each call makes a new leaf.
  Node distinct(std::span<const Symbol> members);
  /// Folds constants and repeated operands. Throws LimitError past limits::kFormulaSize.
  Node gate(Kind kind, std::span<const Node> operands);
  Node all(std::span<const Node> operands) { return gate(Kind::kAnd, operands); }
  Node any(std::span<const Node> operands) { return gate(Kind::kOr, operands); }
  Node all(std::initializer_list<Node> operands) { return gate(Kind::kAnd, operands); }
  Node any(std::initializer_list<Node> operands) { return gate(Kind::kOr, operands); }
  /// The complement of anything but a gate or a `distinct`.
  Node negate_leaf(Node leaf);
  /// Makes `leaf` of `from` here, where it must be new. The two must share their numbers.
  Node copy_leaf(const Formula& from, Node leaf) {
    if (from.is_distinct(leaf)) return distinct(from.members(leaf));
    return from.kind(leaf) == Kind::kOffset ? append(from.as_atom(leaf))
                                            : append(from.nodes_[leaf]);
  }

  /// The numbers that comparisons speak of. They only grow, so copies of a formula share them.
  Arithmetic& numbers();
  [[nodiscard]] const Arithmetic& numbers() const;
  void share_numbers_of(const Formula& other) { numbers_ = other.numbers_; }
  [[nodiscard]] bool has(Kind kind) const {
    return (kinds_ >> static_cast<unsigned>(kind) & 1) != 0;
  }
  [[nodiscard]] bool has_comparisons() const { return has(Kind::kExceeds) || has(Kind::kReaches); }
  [[nodiscard]] bool has_offsets() const { return has(Kind::kOffset); }

  [[nodiscard]] Kind kind(Node node) const { return nodes_[node].kind; }
  [[nodiscard]] bool is_atom(Node node) const {
    return kind(node) >= Kind::kGreater && kind(node) <= Kind::kOffset;
  }
  [[nodiscard]] bool is_literal(Node node) const { return kind(node) == Kind::kLiteral; }
  [[nodiscard]] bool is_comparison(Node node) const {
    return kind(node) == Kind::kExceeds || kind(node) == Kind::kReaches;
  }
  [[nodiscard]] bool is_distinct(Node node) const { return kind(node) == Kind::kDistinct; }
  [[nodiscard]] bool is_gate(Node node) const { return kind(node) >= Kind::kAnd; }

  [[nodiscard]] Atom as_atom(Node node) const {
    const Entry& entry = nodes_[node];
    if (entry.kind == Kind::kOffset) return offsets_[entry.first];
    return {entry.first, entry.second, entry.kind == Kind::kGreater};
  }
  [[nodiscard]] Literal as_literal(Node node) const {
    return {nodes_[node].first, nodes_[node].second != 0};
  }
  [[nodiscard]] Comparison as_comparison(Node node) const {
    return {nodes_[node].first, nodes_[node].second, kind(node) == Kind::kExceeds};
  }
  /// Valid until the next gate or `distinct` is made.
  [[nodiscard]] std::span<const Symbol> members(Node distinct) const {
    return {operands_.data() + nodes_[distinct].first, nodes_[distinct].second};
  }
  /// Empty for a leaf. Valid until the next gate is made.
  [[nodiscard]] std::span<const Node> operands(Node node) const {
    if (!is_gate(node)) return {};
    return {operands_.data() + nodes_[node].first, nodes_[node].second};
  }

  /// The node of `literal`, or kNone if it was never made.
  [[nodiscard]] Node find(Literal literal) const {
    const std::size_t key = key_of(literal);
    return key < literals_.size() ? literals_[key] : kNone;
  }

  [[nodiscard]] std::uint32_t node_count() const { return size32(nodes_); }
  /// Nodes plus operands: the cost of one sweep.
  [[nodiscard]] std::size_t size() const { return nodes_.size() + operands_.size(); }
  /// Makes room for that many nodes, of which `sought` will be made by more than copy_leaf().
  void reserve(std::size_t nodes, std::size_t sought);

 private:
  /// Two symbols or numbers; a place in `offsets_`; a variable and its sign; or the start and the
  /// count of the operands or members.
  struct Entry {
    Kind kind;
    std::uint32_t first;
    std::uint32_t second;
    friend bool operator==(const Entry&, const Entry&) = default;
  };

  static std::size_t key_of(Literal literal) {
    return std::size_t{2} * literal.variable + (literal.positive ? 1 : 0);
  }
  Node intern_relation(Node candidate, Entry relation);
  Node intern_relation(Node candidate, Atom offset);
  /// `Relation` is an Entry, or an Atom with an offset.
  template <class Relation>
  Node relation(Relation relation);
  Node append(Entry entry);
  Node append(Atom offset);

  std::vector<Entry> nodes_;
  std::vector<Node> operands_;
  std::vector<Atom> offsets_;  ///< Kept apart, so that all other nodes stay small.
  std::vector<Node> scratch_;
  std::vector<Node> literals_;
  /// Gates, atoms and comparisons. Copied leaves enter only when one is sought, which is seldom.
  IdTable unique_;
  Node first_unlisted_ = kFirstNode;
  std::shared_ptr<Arithmetic> numbers_;  ///< Made on first use, since most problems have none.
  unsigned kinds_ = 0;                   ///< A bit for each kind that it has.
};

}  // namespace po
