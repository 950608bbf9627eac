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
  /// Our own session gets plain names. Others get names as they were given.
  enum class Reader : std::uint8_t { kSession, kOthers };

  explicit TermWriter(Reader reader)
      : spells_out_resources(reader == Reader::kOthers), reader_(reader) {}

  bool spells_out_resources;

  /// The large parts of `term` that are worth a name and have none, each after its own parts. Those
  /// are the ones that occur twice, or for a session in an earlier term too.
  std::vector<Expr> parts_to_name(Expr term);
  /// From now on, write() gives the name of `part`, and takes a constant to be declared.
  void name(Expr part) { named_.insert(part); }
  void forget(Expr part) { named_.erase(part); }
  /// Appends `term`, and notes each constant that is not declared.
  void write(Expr term, std::string& text);
  /// The same, with a `let` for each part that is worth a name.
  void write_closed(Expr term, std::string& text);
  /// Those that write() has noted since the last call, some of them more than once.
  std::vector<Expr> take_undeclared() { return std::exchange(undeclared_, {}); }
  [[nodiscard]] bool is_named(Expr part) const { return named_.contains(part); }

  /// Of a constant or a named part, and of a sort. No two have the same.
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
