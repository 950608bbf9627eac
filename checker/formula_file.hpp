#pragma once

#include "checker/clauses.hpp"
#include "checker/lines.hpp"
#include "checker/packing.hpp"
#include "checker/rules.hpp"

namespace po::checker {

/// Checks formula.cnf. A model of the problem would give each variable the truth of its meaning,
/// and under those values every clause that passes here holds. Throws Fault.
class FormulaFile {
 public:
  FormulaFile(const Problem& problem, PathOrder order, Lines& lines, const Deadline& deadline);

  /// Reads up to the header, and returns the number of variables.
  std::size_t read_meanings();
  void read_clauses(Clauses& clauses);

 private:
  struct Meaning {
    Form holds = kNone;
    Form fails = kNone;           ///< kNone for a gate, whose negation may only open a clause.
    std::uint32_t bound = kNone;  ///< For an atom: its place in `bounds_`.
  };

  /// Goes to the next line, skipping comments that do not start with `c po`. Returns whether that
  /// line is such a comment, and if so takes those two words.
  bool next_is_comment();
  void read_rule();
  std::uint32_t read_name(const Names& names);
  Symbol read_end();
  Rational read_offset();
  Box read_box();
  Meaning read_atom();
  Meaning read_gate(Join kind);
  [[nodiscard]] const Meaning& meaning_of(int literal) const {
    return meanings_[static_cast<std::size_t>(std::abs(literal))];
  }
  [[nodiscard]] Form form_of(int literal) const;
  void check_source_clause(std::span<const int> clause);
  void check_cycle(std::span<const int> clause);
  void check_packing(std::span<const Box> boxes, std::span<const int> clause);

  const Problem& problem_;
  Lines& lines_;
  bool has_line_ = true;
  Forms forms_;
  std::optional<Rules> rules_;
  Form source_ = Forms::kVerum;
  std::vector<Meaning> meanings_{{}};
  std::vector<Bound> bounds_;  ///< That of each atom, and then of its negation.
  std::size_t clause_count_ = 0;
  std::vector<Form> operands_;
  /// How often a lemma adds each symbol, less how often it subtracts it. The index is the symbol
  /// plus 1, which wraps round to 0 for Constraint::kOrigin.
  std::vector<int> surplus_;
};

}  // namespace po::checker
