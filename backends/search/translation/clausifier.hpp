#pragma once

#include "backends/search/translation/atom_variables.hpp"
#include "backends/search/translation/gate_table.hpp"

namespace po::search {

/// The eager translation: each node that is required or assumed becomes clauses at once.
class Clausifier final : public Translation {
 public:
  /// If `is_total`, every atom of the formula is strict, and always will be.
  Clausifier(const Target& target, bool is_total, bool has_passives)
      : target_(target),
        formula_(target.formula),
        atoms_(target, is_total),
        gates_(target.cdcl),
        has_passives_(has_passives) {}

  void require(std::span<const Node> nodes, const Deadline& deadline) override;
  void translate(std::span<const Node> nodes, std::vector<Lit>& literals,
                 const Deadline& deadline) override;
  [[nodiscard]] Witness witness() const override;

  /// A literal that is true exactly when no literal of the `leaves` is. Each must have one.
  Lit none_of(std::span<const Node> leaves, const Deadline& deadline);
  [[nodiscard]] Lit most_disputed() const { return atoms_.most_disputed(); }
  /// Makes the leaves that hold in the model the first to be tried.
  void steer(std::span<const Gap> heights, const std::vector<bool>& booleans);

 private:
  static constexpr std::uint8_t kSeveral = 2;

  /// The nodes that `roots` reach and that have no literal yet, operands first.
  std::vector<Node> find_new(std::vector<Node> roots, const Deadline& deadline);
  /// `clauses` are asserted, and need no literal of their own.
  void admit(std::vector<Node> roots, std::span<const Node> clauses, const Deadline& deadline);
  void mark_choices(std::span<const Node> nodes, std::span<const Node> clauses);
  void admit_atoms(std::span<const Node> nodes, std::span<const Node> clauses,
                   const Deadline& deadline);
  Lit admit_leaf(Node leaf);
  Lit admit_gate(Node gate);
  /// Leaves in `operands_` literals whose conjunction is the gate, or the negation of an or-gate.
  void gather_operands(Node gate);

  Target target_;
  const Formula& formula_;
  AtomVariables atoms_;
  GateTable gates_;
  bool has_passives_;
  std::vector<Node> leaves_;
  std::vector<Lit> boolean_literals_;
  std::vector<bool> is_listed_;        ///< By variable: whether it is among the equations.
  std::vector<std::uint8_t> scratch_;  ///< By node; all 0 between calls.
  std::vector<Lit> operands_;
  std::vector<Lit> pair_;
};

}  // namespace po::search
