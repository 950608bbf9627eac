#pragma once

#include <array>
#include <span>
#include <vector>

#include "backends/search/translation/translation.hpp"

namespace po::search {

/// Gates over literals, hash-consed, and their clauses. The IR has no negation, so it has a gate
/// and its negation as two nodes; here they meet again in one variable. A gate gets the clauses of
/// a direction only when that is needed (Plaisted and Greenbaum, 1986), and none at all if its one
/// user can spell it out.
class GateTable {
 public:
  explicit GateTable(Cdcl& cdcl) : cdcl_(cdcl) {}

  /// Reorders `operands`.
  Lit conjunction(std::vector<Lit>& operands);
  /// A new variable, whatever the operands are.
  Lit plain_conjunction(std::span<const Lit> operands) { return add(Shape::kAnd, operands); }
  /// Records that `literal` stands for a node of the formula.
  void note_asked(Lit literal);
  /// Records that one more clause or gate will use `literal`.
  void note_use(Lit literal);

  /// Adds the clause, and makes each gate in it imply what it stands for.
  void assert_clause(std::span<const Lit> clause);
  /// Queues the clauses by which `literal` implies what it stands for.
  void define(Lit literal);
  /// Writes the clauses of the gates that assert_clause() and define() have queued.
  void flush(const Deadline& deadline);
  [[nodiscard]] bool is_defined(Lit literal) const {
    return variable_of(literal) < gates_.size() &&
           gates_[variable_of(literal)].is_defined[literal % 2];
  }

 private:
  enum class Shape : std::uint8_t { kLeaf, kAnd, kIte };
  struct Gate {
    std::uint32_t start = 0;
    std::uint32_t size = 0;
    Shape shape = Shape::kLeaf;
    std::uint8_t uses = 0;  ///< It stops at 2.
    std::array<bool, 2> is_asked{};
    std::array<bool, 2> is_defined{};
  };

  Gate& gate_of(Lit literal);
  std::span<const Lit> operands_of(Lit literal) {
    return std::span(operands_).subspan(gate_of(literal).start, gate_of(literal).size);
  }
  Lit add(Shape shape, std::span<const Lit> operands);
  Lit intern(Shape shape, std::span<const Lit> operands);
  /// kNone unless the conjunction of the two is an if-then-else.
  Lit as_if_then_else(Lit one, Lit other);
  /// Whether it is a conjunction or its negation, and needs no variable of its own.
  bool is_private(Lit literal);
  void write_conjunction(Lit gate);

  Cdcl& cdcl_;
  std::vector<Gate> gates_;  ///< By variable.
  std::vector<Lit> operands_;
  IdTable table_;
  std::vector<Lit> undefined_;
  Lit guard_ = kAlways;  ///< The gate whose clauses are being written.
  std::vector<Lit> parts_;
  std::vector<Lit> alternatives_;
  std::vector<Lit> clause_;
};

}  // namespace po::search
