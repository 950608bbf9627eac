#pragma once

#include <span>
#include <vector>

#include "middle/ir/formula.hpp"
#include "middle/ir/no_overlap.hpp"
#include "middle/ir/objective.hpp"
#include "support/deadline.hpp"
#include "support/groups.hpp"
#include "support/names.hpp"

namespace po {

/// What the ids of symbols, Booleans and unknowns stand for. Passes and solvers never need it.
struct Vocabulary {
  Names symbols;
  Names booleans;
  Names unknowns{};
};

/// How many there are of each.
struct Extent {
  std::uint32_t symbols;
  std::uint32_t booleans;
  std::uint32_t unknowns = 0;
};

struct Assignment {
  Unknown unknown;
  Value value;
};

/// Atoms and literals that are to hold: what passes assumed, and what a solver made true.
struct Witness {
  std::vector<Atom> atoms;
  std::vector<Literal> literals;
  /// An unknown has the greatest value that is given for it here, or 0.
  std::vector<Assignment> values;

  void append(const Witness& more);
};

/// A constraint to be satisfied: a conjunction of nodes, in a formula that holds little else.
class Instance {
 public:
  Instance() = default;
  /// Copies the part of `formula` that `conjuncts` reach.
  Instance(const Formula& formula, std::span<const Node> conjuncts, std::uint32_t symbol_count,
           std::uint32_t boolean_count, std::vector<Range> unknowns, const Deadline& deadline);

  [[nodiscard]] const Formula& formula() const { return formula_; }
  /// Sorted, and none is an and-gate. False is {kFalse}; true is empty.
  [[nodiscard]] std::span<const Node> conjuncts() const { return conjuncts_; }
  [[nodiscard]] std::uint32_t symbol_count() const { return symbol_count_; }
  [[nodiscard]] std::uint32_t boolean_count() const { return boolean_count_; }
  [[nodiscard]] Extent extent() const { return {symbol_count_, boolean_count_, size32(unknowns_)}; }

  /// The range of each unknown, which is part of the constraint.
  [[nodiscard]] std::span<const Range> unknowns() const { return unknowns_; }
  void narrow(Unknown unknown, Range range) { unknowns_[unknown] = range; }
  /// The first counts most. The passes keep the least value of each.
  [[nodiscard]] const std::vector<Objective>& objectives() const { return objectives_; }
  void set_objectives(std::vector<Objective> objectives) { objectives_ = std::move(objectives); }
  /// For each Boolean, whether it is the selector of a wish. Empty without objectives.
  [[nodiscard]] std::vector<bool> selector_flags() const;

  /// What the pass `resources` has found since the formula last changed.
  [[nodiscard]] std::span<const NoOverlap> no_overlaps() const { return no_overlaps_; }
  void set_no_overlaps(std::vector<NoOverlap> found) { no_overlaps_ = std::move(found); }

  [[nodiscard]] bool has_distinct() const { return formula_.has(Kind::kDistinct); }
  [[nodiscard]] bool has_numbers() const { return formula_.has_comparisons(); }
  [[nodiscard]] bool has_offsets() const { return formula_.has_offsets(); }
  [[nodiscard]] bool has_sums() const { return formula_.has_sums(); }

  [[nodiscard]] bool is_true() const { return conjuncts_.empty(); }
  [[nodiscard]] bool is_false() const { return !is_true() && conjuncts_.front() == kFalse; }
  [[nodiscard]] bool is_decided() const { return is_true() || is_false(); }

  /// Gives it other conjuncts, and keeps the rest. `replacements` may have a constant for each
  /// node.
  void replace_formula(const Formula& formula, std::span<const Node> conjuncts,
                       const Deadline& deadline, std::vector<Node> replacements = {});
  /// Makes the instance that constant.
  void decide(bool value);

  /// The edges of the domain graph.
  [[nodiscard]] std::vector<Atom> atoms() const;
  /// The leaves that compare numbers.
  [[nodiscard]] std::vector<Node> comparisons() const;
  /// The atoms that are conjuncts.
  [[nodiscard]] std::vector<Atom> facts() const;
  /// For each node, the gates that use it.
  [[nodiscard]] Groups parents() const;
  /// For each node, how many gates use it, plus one if it is a conjunct.
  [[nodiscard]] std::vector<std::uint32_t> use_counts() const;
  /// For each node, whether it is a conjunct.
  [[nodiscard]] std::vector<bool> conjunct_flags() const;

 private:
  friend class Rewrite;

  Formula formula_;
  std::vector<Node> conjuncts_;
  std::uint32_t symbol_count_ = 0;
  std::uint32_t boolean_count_ = 0;
  std::vector<Range> unknowns_;
  std::vector<Objective> objectives_;
  std::vector<NoOverlap> no_overlaps_;
};

/// Changes an Instance: note replacements and new conjuncts, then apply them all.
class Rewrite {
 public:
  explicit Rewrite(Instance& instance) : instance_(instance) {}

  /// `by` is a constant, or comes from atom() or comparison().
  void replace(Node node, Node by);
  /// A node for `atom`, to pass to replace() or conjoin().
  Node atom(Atom atom) { return instance_.formula_.atom(atom); }
  Node comparison(Comparison comparison) { return instance_.formula_.comparison(comparison); }
  Arithmetic& numbers() { return instance_.formula_.numbers(); }
  /// Adds a conjunct that stays as it is, even if replace() removes it elsewhere.
  void conjoin(Node leaf) { added_.push_back(leaf); }

  /// Returns whether there was anything to apply. Node ids do not survive it.
  bool apply(const Deadline& deadline);

 private:
  Instance& instance_;
  std::vector<Node> replacements_;
  std::vector<Node> added_;
};

}  // namespace po
