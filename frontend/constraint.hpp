#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <span>
#include <vector>

#include "frontend/preferences.hpp"
#include "middle/ir/instance.hpp"
#include "support/error.hpp"
#include "support/limits.hpp"
#include "support/rational.hpp"
#include "support/source.hpp"

namespace po {
namespace differences {
struct WrittenTerms;
}

/// A raw constraint as it was written, negations and all. The checker evaluates this, not the IR.
class Constraint {
 public:
  /// Operands have smaller ids than their expression. A definition shares one.
  using Expression = std::uint32_t;

  enum class Operator : std::uint8_t {
    kConstant,  ///< `first` is 0 or 1.
    kBoolean,   ///< `first` is the variable.
    kGreater,   ///< This and the next two compare the symbols `first` and `second`.
    kAtLeast,
    kEqual,
    kExceeds,  ///< This and the next compare the quantities `first` and `second`.
    kReaches,
    kDifference,  ///< `first` is its place in `differences`.
    kDistinct,    ///< No two of its members() tie.
    kNot,         ///< This and the rest have operands.
    kAnd,
    kOr,
    kIff,  ///< Exactly two operands.
  };

  struct Entry {
    Operator op;
    std::uint32_t first;
    std::uint32_t second;
  };

  /// A numeral, an unknown, or an operation on two earlier quantities.
  struct Quantity {
    Operation operation;
    std::uint32_t first;  ///< Also the unknown.
    std::uint32_t second = 0;
    Value numeral = 0;
  };

  /// As one end of a Difference, the number 0.
  static constexpr Symbol kOrigin = kNone;

  /// `upper - lower >= offset`, or with `strict` the same with `>`. The two ends differ, and are
  /// not one real and one integer.
  struct Difference {
    Symbol upper;
    Symbol lower;
    Rational offset;
    bool strict;
    std::uint32_t place = 0;  ///< In the source, for the message if the offset is too large.
  };

  /// A definition or declaration counts as a statement that is true, so that numbers follow the
  /// source.
  struct Statement {
    Expression expression;
    Span span;
  };

  /// The size of each table that expressions rest on. Numbers are not among them.
  struct Mark {
    std::uint32_t expressions = 0;
    std::uint32_t operands = 0;
    std::uint32_t differences = 0;
    std::uint32_t symbols = 0;
    std::uint32_t booleans = 0;
  };

  Expression leaf(Operator op, std::uint32_t first, std::uint32_t second = 0) {
    if (entries_.size() == limits::kFormulaSize) [[unlikely]]
      throw LimitError("the constraint grew past the limit on a formula's size");
    entries_.push_back({op, first, second});
    return size32(entries_) - 1;
  }
  Expression combine(Operator op, std::span<const Expression> operands) {
    for (const Expression operand : operands) operands_.push_back(operand);
    return leaf(op, size32(operands_) - size32(operands), size32(operands));
  }
  Expression negate(Expression operand) { return combine(Operator::kNot, {&operand, 1}); }

  Expression difference(const Difference& difference) {
    differences.push_back(difference);
    return leaf(Operator::kDifference, size32(differences) - 1);
  }
  /// It takes linear space, and as a rule so does its lowering.
  Expression distinct(std::span<const Symbol> members) {
    return combine(Operator::kDistinct, members);
  }

  /// Makes a term the last objective. Its ends are not one real and one integer.
  void optimise(Preferences::Objective objective) {
    // No expression uses this difference. It gives the symbols values, and not only ranks.
    const Preferences::Term& term = objective.term;
    if (!term.is_constant())
      differences.push_back({term.upper, term.lower, {}, false, objective.span.begin});
    preferences.objectives_.push_back(std::move(objective));
  }

  std::uint32_t quantity(Quantity quantity) {
    quantities.push_back(quantity);
    return size32(quantities) - 1;
  }
  /// That the quantities `left` and `right` are equal.
  Expression same_value(std::uint32_t left, std::uint32_t right) {
    return combine(Operator::kAnd, std::array{leaf(Operator::kReaches, left, right),
                                              leaf(Operator::kReaches, right, left)});
  }

  [[nodiscard]] const Entry& operator[](Expression expression) const {
    return entries_[expression];
  }
  [[nodiscard]] std::span<const Expression> operands(Expression expression) const {
    const Entry& entry = entries_[expression];
    if (entry.op < Operator::kNot) return {};
    return {operands_.data() + entry.first, entry.second};
  }
  [[nodiscard]] std::span<const Symbol> members(Expression distinct) const {
    return {operands_.data() + entries_[distinct].first, entries_[distinct].second};
  }
  [[nodiscard]] std::uint32_t expression_count() const { return size32(entries_); }

  /// Symbols are integers unless they are made real. Only differences can tell the two apart.
  void set_real(Symbol symbol, bool real) {
    if (real && real_symbols.size() <= symbol) real_symbols.resize(symbol + 1);
    if (symbol < real_symbols.size()) real_symbols[symbol] = real;
  }
  [[nodiscard]] bool is_real(Symbol symbol) const {
    return symbol < real_symbols.size() && real_symbols[symbol];
  }

  [[nodiscard]] Mark mark() const {
    return {expression_count(), size32(operands_), size32(differences), vocabulary.symbols.size(),
            vocabulary.booleans.size()};
  }
  /// Forgets all that came after `mark`. No statement may still use it.
  void truncate(const Mark& mark) {
    entries_.resize(mark.expressions);
    operands_.resize(mark.operands);
    differences.resize(mark.differences);
    vocabulary.symbols.truncate(mark.symbols);
    vocabulary.booleans.truncate(mark.booleans);
    if (real_symbols.size() > mark.symbols) real_symbols.resize(mark.symbols);
  }

  Vocabulary vocabulary;
  std::vector<Statement> statements;
  std::map<std::uint32_t, std::string> labels;  ///< Of the statements that have one.
  Preferences preferences;
  std::vector<Difference> differences;
  std::vector<bool> real_symbols;  ///< It may be shorter than the vocabulary.
  std::vector<Quantity> quantities;
  std::vector<Range> ranges;  ///< For each unknown.
  /// What the comparisons with an `ite` were before it was lifted out. It may be null.
  std::shared_ptr<differences::WrittenTerms> terms;

 private:
  std::vector<Entry> entries_;
  std::vector<Expression> operands_;
};

}  // namespace po
