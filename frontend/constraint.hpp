#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "middle/instance.hpp"
#include "support/source.hpp"

namespace po {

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
    kNot,  ///< This and the rest have operands.
    kAnd,
    kOr,
    kIff,  ///< Exactly two operands.
  };

  struct Entry {
    Operator op;
    std::uint32_t first;
    std::uint32_t second;
  };

  /// A definition counts as a statement that is true, so that numbers follow the source.
  struct Statement {
    Expression expression;
    Span span;
  };

  Expression leaf(Operator op, std::uint32_t first, std::uint32_t second = 0) {
    entries_.push_back({op, first, second});
    return size32(entries_) - 1;
  }
  Expression combine(Operator op, std::span<const Expression> operands) {
    operands_.insert(operands_.end(), operands.begin(), operands.end());
    return leaf(op, size32(operands_) - size32(operands), size32(operands));
  }
  Expression negate(Expression operand) { return combine(Operator::kNot, {&operand, 1}); }

  [[nodiscard]] const Entry& operator[](Expression expression) const {
    return entries_[expression];
  }
  [[nodiscard]] std::span<const Expression> operands(Expression expression) const {
    const Entry& entry = entries_[expression];
    if (entry.op < Operator::kNot) return {};
    return {operands_.data() + entry.first, entry.second};
  }
  [[nodiscard]] std::uint32_t expression_count() const { return size32(entries_); }

  Vocabulary vocabulary;
  std::vector<Statement> statements;

 private:
  std::vector<Entry> entries_;
  std::vector<Expression> operands_;
};

}  // namespace po
