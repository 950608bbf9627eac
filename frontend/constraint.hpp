#pragma once

#include <algorithm>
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
    kIff,       ///< Exactly two operands.
    kSum,       ///< See sum_of().
    kCapacity,  ///< See capacity_of().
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

  /// That the weights of the operands that hold, and the terms, add up to at least `least`. Its
  /// symbols are integers. Without terms it is a *count*, which needs no values.
  struct Sum {
    struct Term {
      Symbol symbol;
      std::int64_t factor;
    };

    std::vector<std::int64_t> weights;  ///< One for each operand, of either sign.
    std::vector<Term> terms;
    std::int64_t least;
    std::uint32_t place = 0;  ///< In the source.
  };

  /// That the tasks that run at one time never need more than `limit`. Each task has an operand,
  /// which says that it is present.
  struct Capacity {
    /// It runs from `start + delay` until just before `duration` later.
    struct Task {
      Symbol start;  ///< An integer, or kOrigin.
      std::int64_t delay;
      std::int64_t duration;  ///< Positive, as is the demand.
      std::int64_t demand;
    };

    std::vector<Task> tasks;
    std::int64_t limit;
    std::int64_t extent;  ///< No task ends later after its `start`, less the least delay.
    std::uint32_t place = 0;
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
    std::uint32_t sums = 0;
    std::uint32_t capacities = 0;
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
  /// One expression for all pairs. It takes linear space, and usually so does its lowering.
  Expression distinct(std::span<const Symbol> members) {
    return combine(Operator::kDistinct, members);
  }

  Expression sum(Sum sum, std::span<const Expression> operands) {
    if (!sum.terms.empty()) give_values(sum.terms.front().symbol, {}, sum.place);
    sums.push_back(std::move(sum));
    return combine_with(Operator::kSum, operands, size32(sums) - 1);
  }
  Expression capacity(Capacity capacity, std::span<const Expression> presences) {
    for (const Capacity::Task& task : capacity.tasks)
      give_values(task.start, {capacity.extent}, capacity.place);
    capacities.push_back(std::move(capacity));
    return combine_with(Operator::kCapacity, presences, size32(capacities) - 1);
  }

  /// Makes a term the last objective. Its ends are not one real and one integer.
  void optimise(Preferences::Objective objective) {
    const Preferences::Term& term = objective.term;
    if (!term.is_constant())
      give_values(std::min(term.upper, term.lower), {}, objective.span.begin);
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
  [[nodiscard]] const Sum& sum_of(Expression sum) const { return sums[table_place(sum)]; }
  [[nodiscard]] const Capacity& capacity_of(Expression capacity) const {
    return capacities[table_place(capacity)];
  }
  /// The first sum that is more than a count, or null.
  [[nodiscard]] const Sum* first_sum_of_symbols() const {
    const auto found =
        std::ranges::find_if(sums, [](const Sum& sum) { return !sum.terms.empty(); });
    return found == sums.end() ? nullptr : &*found;
  }
  /// Calls `visit` with each symbol that `expression` itself reads, and with kOrigin if it needs
  /// their values.
  template <class Visit>
  void for_each_symbol(Expression expression, Visit visit) const {
    const auto [op, first, second] = entries_[expression];
    if (op >= Operator::kGreater && op <= Operator::kEqual) {
      visit(first);
      visit(second);
    } else if (op == Operator::kDifference) {
      visit(differences[first].upper);
      visit(differences[first].lower);
    } else if (op == Operator::kDistinct) {
      for (const Symbol member : members(expression)) visit(member);
    } else if (op == Operator::kSum) {
      for (const Sum::Term& term : sum_of(expression).terms) visit(term.symbol);
      if (!sum_of(expression).terms.empty()) visit(kOrigin);
    } else if (op == Operator::kCapacity) {
      for (const Capacity::Task& task : capacity_of(expression).tasks) visit(task.start);
    }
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
    return {expression_count(),        size32(operands_),          size32(differences),
            vocabulary.symbols.size(), vocabulary.booleans.size(), size32(sums),
            size32(capacities)};
  }
  /// Forgets all that came after `mark`. No statement may still use it.
  void truncate(const Mark& mark) {
    entries_.resize(mark.expressions);
    operands_.resize(mark.operands);
    differences.resize(mark.differences);
    sums.resize(mark.sums);
    capacities.resize(mark.capacities);
    vocabulary.symbols.truncate(mark.symbols);
    vocabulary.booleans.truncate(mark.booleans);
    if (real_symbols.size() > mark.symbols) real_symbols.resize(mark.symbols);
  }

  Vocabulary vocabulary;
  std::vector<Statement> statements;
  std::map<std::uint32_t, std::string> labels;  ///< Of the statements that have one.
  Preferences preferences;
  /// If there are none, the symbols have only ranks. No expression uses those whose ends are equal.
  std::vector<Difference> differences;
  std::vector<Sum> sums;
  std::vector<Capacity> capacities;
  std::vector<bool> real_symbols;  ///< It may be shorter than the vocabulary.
  std::vector<Quantity> quantities;
  std::vector<Range> ranges;  ///< For each unknown.
  /// What the comparisons with an `ite` were before it was lifted out. It may be null.
  std::shared_ptr<differences::WrittenTerms> terms;

 private:
  /// Gives all symbols values, and notes that `symbol` may have to be that far from another.
  void give_values(Symbol symbol, Rational distance, std::uint32_t place) {
    differences.push_back({symbol, symbol, distance, false, place});
  }
  /// The place in a table is kept behind the operands, so that an Entry stays small.
  Expression combine_with(Operator op, std::span<const Expression> operands, std::uint32_t place) {
    const Expression expression = combine(op, operands);
    operands_.push_back(place);
    return expression;
  }
  [[nodiscard]] std::uint32_t table_place(Expression expression) const {
    return operands_[entries_[expression].first + entries_[expression].second];
  }

  std::vector<Entry> entries_;
  std::vector<Expression> operands_;
};

}  // namespace po
