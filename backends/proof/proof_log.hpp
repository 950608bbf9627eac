#pragma once

#include <span>
#include <string>
#include <vector>

#include "backends/proof/refutation.hpp"
#include "middle/resources/overload.hpp"

namespace po {

/// Writes a Refutation while a search runs. Its literals are those of DIMACS: an atom shares its
/// variable with its complement, and a gate's variable implies the gate. Throws LimitError past
/// limits::kProofBytes.
class ProofLog {
 public:
  /// The names must outlive it.
  ProofLog(const Names& symbols, const Names& booleans, Scale scale)
      : symbols_(symbols),
        booleans_(booleans),
        scale_(std::move(scale)),
        of_boolean_(booleans.size()) {}

  /// Says that the clauses speak of that rule, counted from 0.
  void cite_rule(std::uint32_t rule);
  /// Writes the plain clauses of `instance`, and binds it.
  void state(const Instance& instance, const Deadline& deadline);
  /// Makes literal_of() speak of the nodes of `instance`.
  void bind(const Instance& instance, const Deadline& deadline);
  [[nodiscard]] int literal_of(Node node) const { return of_node_[node]; }
  int literal_of(Atom atom);
  /// A literal that stands for an asserted clause, and is asserted too.
  int name_clause(const Formula& formula, Node clause);
  [[nodiscard]] const Scale& scale() const { return scale_; }

  /// The atoms of `walk`, in any order, form a closed walk of positive length. Its lemma lasts
  /// until drop_idle_lemmas() finds that it has not been given again.
  void forbid(std::span<const int> walk);
  /// A lemma for good: `stronger` implies `weaker`, which is on the same pair.
  void imply(Atom stronger, Atom weaker);
  /// A lemma for good: the `premises` of an Overload cannot all hold.
  void forbid_packing(const Overload& overload, std::vector<int> premises);
  void drop_idle_lemmas();

  /// `clause` must follow by unit propagation.
  void derive(std::span<const int> clause);
  void forget(std::span<const int> clause);

  /// Derives the empty clause.
  Refutation finish();

 private:
  /// Where its literals lie in `store_`.
  struct Stored {
    std::uint32_t start;
    std::uint32_t size;
    bool is_used = true;
  };

  int new_variable(Atom atom = {kNone, kNone, false});
  static void add_name(std::string& text, const Names& names, std::uint32_t id);
  void add_symbol(std::string& text, Symbol symbol) const;
  int literal_of(Literal literal);
  int gate_over(Kind kind, std::vector<int>& operands);
  [[nodiscard]] Atom atom_of(int literal) const;
  /// Leaves in `cycle_` the negations of a simple cycle of positive length in `walk`.
  void find_cycle(std::span<const int> walk);
  void add_clause(std::string& text, std::span<const int> clause);
  static void write(std::string& text, std::span<const int> clause);

  const Names& symbols_;
  const Names& booleans_;
  Scale scale_;

  std::vector<Atom> atoms_{{kNone, kNone, false}};  ///< By variable.
  IdTable atom_table_;
  std::vector<int> of_boolean_;
  Names gates_;  ///< The bytes of the kind and operands of each.
  std::vector<int> of_gate_;
  std::vector<int> of_node_;

  std::vector<Stored> lemmas_;
  std::vector<int> store_;
  IdTable lemma_table_;
  // Scratch space of find_cycle(). The first two are by symbol.
  std::vector<std::uint32_t> first_out_;
  std::vector<std::uint32_t> depth_;
  std::vector<std::uint32_t> next_out_;
  std::vector<int> cycle_;

  std::string meanings_;
  std::string source_;
  std::string lemma_text_;
  std::string steps_;
  std::size_t clauses_ = 0;
};

}  // namespace po
