#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "middle/ir/arithmetic.hpp"
#include "middle/ir/atom.hpp"
#include "middle/ir/sum.hpp"
#include "support/hash.hpp"

namespace po {

using Boolean = std::uint32_t;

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
  kAnd,       ///< This and the rest are gates.
  kOr,
  kSum,  ///< This and the next are *weighted* gates. They may have no operand.
  kCapacity,
};

/// The IR: a hash-consed DAG of and-gates, or-gates, sums and capacities over atoms, literals,
/// comparisons and `distinct`, with no negation. So it is monotone: making a leaf true never
/// falsifies a gate. Every pass relies on that.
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
  /// Each of these two makes a new gate, unless it folds to a constant or an atom. They keep the
  /// weights as they are, and throw LimitError past kHeaviestSum.
  Node sum(Sum sum);
  Node capacity(Capacity capacity);
  /// What stands for a symbol: another one, plus `shift`.
  struct Alias {
    Symbol symbol;
    Gap shift;
  };
  /// Makes any `gate` of `from` here, with one of `operands` in place of each of its own. If
  /// `rename` is given, it says what stands for each symbol of a weighted gate.
  Node copy_gate(const Formula& from, Node gate, std::span<const Node> operands,
                 const std::function<Alias(Symbol)>& rename = {});
  /// `values` has a replacement for each node. Returns the constant that the weighted `gate` then
  /// becomes, or `gate` itself if the constants among them do not decide it.
  [[nodiscard]] Node fold_weighted(Node gate, std::span<const Node> values) const;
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
  /// Whether distances matter, and not only the order. They also do with has_weighted_symbols().
  [[nodiscard]] bool has_offsets() const { return has(Kind::kOffset); }
  /// Whether it has a weighted gate of either kind.
  [[nodiscard]] bool has_sums() const { return has(Kind::kSum) || has(Kind::kCapacity); }
  /// Whether it has a sum with terms, or a capacity.
  [[nodiscard]] bool has_weighted_symbols() const { return has_weighted_symbols_; }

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
  [[nodiscard]] bool is_weighted(Node node) const { return kind(node) >= Kind::kSum; }
  [[nodiscard]] bool is_sum(Node node) const { return kind(node) == Kind::kSum; }
  [[nodiscard]] bool is_count(Node node) const { return is_sum(node) && sides(node).left == kZero; }
  [[nodiscard]] bool is_capacity(Node node) const { return kind(node) == Kind::kCapacity; }

  /// How a sum is kept: its weights, plus `left`, less `right`, are at least `least`. Each side is
  /// a sum of multiples of heights, and both are kZero in a count.
  struct Sides {
    Number left;
    Number right;
    Gap least;
  };
  [[nodiscard]] Sides sides(Node sum) const { return stored_sum(sum).sides; }
  /// One for each operand.
  [[nodiscard]] std::span<const Gap> weights(Node sum) const { return stored_sum(sum).weights; }
  [[nodiscard]] Sum as_sum(Node sum) const;
  /// Its operands are the absences of the tasks that have one.
  [[nodiscard]] const Capacity& as_capacity(Node capacity) const;
  /// The symbols in the terms of a sum or the tasks of a capacity. Empty for any other node.
  [[nodiscard]] std::vector<Symbol> symbols_of(Node gate) const;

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
  /// Makes room for `nodes` nodes, of which `sought` will need a place in the hash table. Leaves
  /// from copy_leaf() need none.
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

  struct StoredSum {
    Node node;
    Sides sides;
    std::vector<Gap> weights;
  };
  struct StoredCapacity {
    Node node;
    Capacity capacity;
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
  Node append_sum(std::vector<Sum::Condition> conditions, Sides sides);
  [[nodiscard]] const StoredSum& stored_sum(Node sum) const;
  [[nodiscard]] std::vector<Sum::Term> terms_of(Sides sides) const;
  [[nodiscard]] std::optional<Atom> as_difference(Sides sides) const;
  void note_distances() {
    kinds_ |= 1U << static_cast<unsigned>(Kind::kOffset);
    has_weighted_symbols_ = true;
  }

  std::vector<Entry> nodes_;
  std::vector<Node> operands_;
  std::vector<Atom> offsets_;  ///< Kept apart, so that all other nodes stay small.
  std::vector<StoredSum> sums_;
  std::vector<StoredCapacity> capacities_;
  std::vector<Node> scratch_;
  std::vector<Node> literals_;
  /// The hash table of gates, atoms and comparisons. Leaves from copy_leaf() are entered only at
  /// the next call of atom() or comparison(), which most copies never get.
  IdTable unique_;
  Node first_unlisted_ = kFirstNode;
  std::shared_ptr<Arithmetic> numbers_;  ///< Made on first use, since most problems have none.
  unsigned kinds_ = 0;                   ///< A bit for each kind that it has.
  bool has_weighted_symbols_ = false;
};

}  // namespace po
