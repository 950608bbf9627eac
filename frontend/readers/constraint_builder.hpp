#pragma once

#include <string_view>
#include <vector>

#include "frontend/differences/values.hpp"
#include "frontend/readers/readers.hpp"

namespace po::readers {

/// The actions of the .poc grammar: a stack machine that builds a Constraint. Each `text` is a
/// view into the source.
class ConstraintBuilder {
 public:
  ConstraintBuilder(const Input& input, Lifting lifting)
      : input_(input), values_(constraint_, input.source.text(), lifting, input.deadline) {}

  void start_chain(std::string_view text);
  void note_relation(std::string_view text);
  void extend_chain(std::string_view text);
  void end_chain();
  void add_reference(std::string_view text);
  void negate() { stack_.back() = constraint_.negate(stack_.back()); }

  void start_series() { series_starts_.push_back(size32(stack_)); }
  void end_and() { end_series(Operator::kAnd); }
  void end_or() { end_series(Operator::kOr); }
  void end_implies();
  void end_iff();

  void note_label(std::string_view text);
  void start_definition(std::string_view text) { defining_ = text; }
  void end_definition(std::string_view text);
  void end_assertion(std::string_view text);

  /// Throws a better error if "->", typed for "=>", is the likely cause of one at `offset`.
  void blame_arrow_near(std::size_t offset) const;
  Constraint finish();

 protected:
  using Operator = Constraint::Operator;
  using Expression = Constraint::Expression;

  /// What the sign of a comparison says.
  struct Relation {
    Operator op;  ///< kGreater, kAtLeast or kEqual.
    bool is_reversed;
    bool is_negated;

    static Relation of(std::string_view sign);
  };

  [[nodiscard]] std::uint32_t offset_of(std::string_view text) const {
    return input_.source.span(text).begin;
  }
  /// Valid until the next call.
  std::string_view unquoted(std::string_view text);
  Symbol symbol_named(std::string_view text);
  /// Takes the formula of a finished statement from the stack.
  Expression take_formula(std::string_view text);
  /// The label of the statement or the wish at hand, or nothing.
  std::string take_label();
  /// Throws if a label stands before something that is neither a formula nor a wish.
  void refuse_label() const;

  const Input& input_;
  Constraint constraint_;
  differences::Values values_;
  std::vector<std::uint32_t> first_uses_;  ///< By symbol: the offset of its first use.
  std::vector<Expression> stack_;

 private:
  struct Reference {
    Expression expression;
    std::uint32_t offset;
    bool defined;
    std::uint32_t uses;
  };

  Expression compare(Symbol left, Symbol right);
  void end_series(Operator op);
  void warn_of_misspelt_references() const;

  std::vector<std::uint32_t> series_starts_;

  std::string_view last_symbol_;
  Symbol last_id_ = kNone;  ///< kNone until a comparison shows that last_symbol_ is a symbol.
  std::string_view relation_;
  std::size_t arrow_ = std::string_view::npos;        ///< A "->" in this statement.
  std::size_t first_mixed_ = std::string_view::npos;  ///< An integer compared with a real.

  Names reference_names_;
  std::vector<Reference> references_;
  std::string_view defining_;
  std::string_view label_;
  Names labels_;
  std::string unquoted_;
};

}  // namespace po::readers
