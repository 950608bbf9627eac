#pragma once

#include <string>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

#include "potools/expr.hpp"

namespace potools {

/// Writes terms in SMT-LIB, in space that is linear in their size with sharing.
class TermWriter {
 public:
  /// Who reads the text. For our own session, each name is made a plain identifier. For other
  /// programs, a name stays as it was given wherever SMT-LIB can spell it.
  enum class Reader : std::uint8_t { kSession, kOthers };

  explicit TermWriter(Reader reader)
      : spells_out_resources(reader == Reader::kOthers), reader_(reader) {}

  /// Whether kNoOverlap and kCapacity are written in standard terms.
  bool spells_out_resources;

  /// The large parts of `term` that should get a name, each after its own parts. A part should if
  /// it occurs twice in `term`, or, for a session, if it also occurred in an earlier term.
  std::vector<Expr> parts_to_name(Expr term);
  /// From now on, write() gives only the name of `part`. A constant now counts as declared.
  void name(Expr part) { named_.insert(part); }
  void forget(Expr part) { named_.erase(part); }
  /// Appends `term`, and notes each constant that is not declared.
  void write(Expr term, std::string& text);
  /// The same, with a `let` for each part that is worth a name.
  void write_closed(Expr term, std::string& text);
  /// The constants that write() has noted since the last call. The list may have repeats.
  std::vector<Expr> take_undeclared() { return std::exchange(undeclared_, {}); }
  [[nodiscard]] bool is_named(Expr part) const { return named_.contains(part); }

  /// Appends the symbol of a constant or of a named part. No two terms have the same symbol.
  void write_name(Expr term, std::string& text) const;
  [[nodiscard]] std::string sort_symbol(const Context& context, Sort sort) const;
  /// `(declare-fun NAME () SORT)`.
  [[nodiscard]] std::string declaration(Expr constant) const;
  /// `name`, made into a symbol. If that changes it, or if it `is_ambiguous`, `id` is added.
  [[nodiscard]] std::string symbol(std::string_view name, std::uint32_t id,
                                   bool is_ambiguous = false) const;

 private:
  struct Uses {
    std::uint32_t count = 0;
    bool is_summand = false;
  };

  /// `term` itself, or its standard form if it is a resource that must be spelled out.
  [[nodiscard]] Expr as_read(Expr term);
  void count_uses(Expr term, bool is_summand, std::unordered_map<Expr, Uses>& uses,
                  std::vector<Expr>& order);
  void write_application(Expr term, std::string& text);
  void write_arguments(Expr term, std::string& text);

  Reader reader_;
  std::unordered_set<Expr> named_;
  std::unordered_set<Expr> met_;  ///< The large parts of earlier terms.
  std::unordered_map<Expr, Expr> spellings_;
  std::vector<Expr> undeclared_;
};

/// "-7/2" as `(- (/ 7.0 2.0))`.
void write_number(std::string_view number, bool is_real, std::string& text);
/// What follows the formula in an `assert-soft`.
std::string wish_attributes(Fraction weight, const std::string& group_symbol);

}  // namespace potools
