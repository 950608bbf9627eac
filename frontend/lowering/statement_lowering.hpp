#pragma once

#include <array>
#include <vector>

#include "frontend/constraint.hpp"
#include "frontend/lowering/scaling.hpp"

namespace po {

/// Pushes negations into the leaves. Each expression is lowered at most once in each polarity, so a
/// chain of `<=>` stays linear. The constraint may grow between calls.
class StatementLowering {
 public:
  using Expression = Constraint::Expression;

  /// A `distinct` of no more members than this is spelled out pair by pair.
  static constexpr std::size_t kFewMembers = 48;

  enum class Style : std::uint8_t {
    kForSearch,
    kForProof,  ///< Each `distinct` and each count is spelled out, as po-check does it.
  };

  StatementLowering(const Constraint& constraint, Scaling scaling, Formula& formula,
                    const Deadline& deadline, Style style = Style::kForSearch)
      : constraint_(constraint),
        scaling_(std::move(scaling)),
        style_(style),
        formula_(formula),
        deadline_(deadline) {}

  /// Throws what Scaling::atom_of() does.
  Node node_of(Expression expression);
  [[nodiscard]] const Scaling& scaling() const { return scaling_; }

  /// The number of lowered expressions that it remembers. After forget_since(), the later
  /// expressions may be replaced.
  [[nodiscard]] std::size_t mark() const { return lowered_.size(); }
  void forget_since(std::size_t mark);
  /// For a formula that has been emptied.
  void restart(const Scaling& scaling) {
    forget_since(0);
    numbers_.clear();
    scaling_ = scaling;
  }

 private:
  Node node(Expression expression, bool positive);
  Node lower(Expression expression, bool positive);
  Node lower_gate(Expression expression, bool positive);
  Node lower_distinct(Expression expression, bool positive);
  Node order_atom(Atom atom, bool positive);
  Node tie(Symbol one, Symbol other, bool positive);
  // In weighted_lowering.cpp.
  Node lower_sum(Expression expression, bool positive);
  Node lower_capacity(Expression expression);
  /// That the capacity does not hold.
  Node lower_overload(Expression expression);

  const Constraint& constraint_;
  Scaling scaling_;
  Style style_;
  Formula& formula_;
  const Deadline& deadline_;
  std::vector<Node> nodes_;             ///< By twice the expression, plus one if it is to hold.
  std::vector<std::uint32_t> lowered_;  ///< The places in `nodes_` that are filled.
  std::vector<Number> numbers_;
  std::vector<Node> operands_;
};

}  // namespace po
