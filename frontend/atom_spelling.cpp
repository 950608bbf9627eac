#include "frontend/atom_spelling.hpp"

#include "frontend/differences/written_terms.hpp"
#include "frontend/hidden_symbols.hpp"
#include "support/spelling.hpp"
#include "support/stack.hpp"

namespace po {
namespace {

/// Writes expressions in .poc. A part that is shared is written each time.
class Speller {
 public:
  using Expression = Constraint::Expression;
  using Operator = Constraint::Operator;

  explicit Speller(const Constraint& constraint)
      : constraint_(constraint), terms_(constraint.terms.get()) {}

  /// Nothing if it would name a hidden symbol.
  std::string take() { return has_hidden_ ? "" : std::move(text_); }

  void formula(Expression expression) {
    const auto [op, first, second] = constraint_[expression];
    switch (op) {
      case Operator::kConstant: return add(first != 0 ? "true" : "false");
      case Operator::kBoolean: return add('?' + poc_name(constraint_.vocabulary.booleans[first]));
      case Operator::kGreater:
      case Operator::kAtLeast:
      case Operator::kEqual: return order_atom(first, sign_of(op), second);
      case Operator::kDifference: return difference(constraint_.differences[first]);
      case Operator::kExceeds:
      case Operator::kReaches:
        add(":(");
        quantity(first);
        add(op == Operator::kExceeds ? " > " : " >= ");
        quantity(second);
        return add(")");
      case Operator::kDistinct: return distinct(constraint_.members(expression));
      default: return with_stack([&] { gate(expression); });
    }
  }

 private:
  static const char* sign_of(Operator op) {
    return op == Operator::kGreater ? " > " : op == Operator::kAtLeast ? " >= " : " = ";
  }

  void add(std::string_view piece) {
    constexpr std::size_t kLongest = 1'000'000;
    if (text_.size() > kLongest) throw LimitError("a comparison is too long to write out");
    text_ += piece;
  }
  const std::string& name_of(Symbol symbol) {
    const std::string& name = constraint_.vocabulary.symbols[symbol];
    has_hidden_ = has_hidden_ || is_hidden(name);
    return name;
  }

  void order_atom(Symbol left, const char* relation, Symbol right) {
    text_ += poc_name(name_of(left)) + relation + poc_name(name_of(right));
  }

  void distinct(std::span<const Symbol> members) {
    if (members.size() * members.size() / 2 > limits::kDistinctPairs)
      throw LimitError("a 'distinct' has too many pairs to write out");
    for (std::size_t later = 1; later < members.size(); ++later) {
      for (const Symbol earlier : members.first(later)) {
        if (later > 1) text_ += " & ";
        order_atom(earlier, " != ", members[later]);
      }
    }
  }

  void difference(const Constraint::Difference& difference) {
    const auto name = [&](Symbol symbol) { return poc_number_name(name_of(symbol)); };
    const auto& [upper, lower, offset, strict, place] = difference;
    if (upper == Constraint::kOrigin)
      return add(":(" + name(lower) + (strict ? " < " : " <= ") + (-offset).text() + ')');
    add(":(" + name(upper) + (lower == Constraint::kOrigin ? "" : " - " + name(lower)) +
        (strict ? " > " : " >= ") + offset.text() + ')');
  }

  void quantity(std::uint32_t id) {
    const Constraint::Quantity& entry = constraint_.quantities[id];
    if (entry.operation == Operation::kNumeral) return add(std::to_string(entry.numeral));
    if (entry.operation == Operation::kUnknown)
      return add(poc_number_name(constraint_.vocabulary.unknowns[entry.first]));
    const std::string name(traits_of(entry.operation).name);
    const bool is_infix = name.size() == 1;
    add(is_infix ? "(" : name + '(');
    with_stack([&] {
      quantity(entry.first);
      add(is_infix ? ' ' + name + ' ' : ", ");
      quantity(entry.second);
    });
    add(")");
  }

  /// What stands before a summand.
  void factor(Rational number, bool is_first) {
    const bool is_negative = number.numerator < 0;
    add(is_first ? (is_negative ? "-" : "") : (is_negative ? " - " : " + "));
    if (is_negative) number = -number;
    if (number != Rational{1}) add(number.text() + '*');
  }

  void bracketed(Expression expression) {
    add("(");
    formula(expression);
    add(")");
  }

  void term(const differences::TermValue& value) {
    bool is_first = true;
    terms_->linear.for_each_summand(value, [&](const differences::Summand& summand) {
      factor(summand.coefficient, std::exchange(is_first, false));
      if (differences::is_fork(summand.choice)) {
        with_stack([&] { fork(summand.choice / 2); });
      } else {
        add(poc_number_name(name_of(summand.choice / 2)));
      }
    });
    if (is_first) return add(value.offset.text());
    if (value.offset.numerator > 0) add(" + " + value.offset.text());
    if (value.offset.numerator < 0) add(" - " + (-value.offset).text());
  }

  void fork(std::uint32_t id) {
    const auto& [condition, then, otherwise, place] = terms_->forks[id];
    if (place != kNone) {
      const differences::Division& division = terms_->divisions[place];
      add(division.quotient == id ? "div(" : "mod(");
      term(division.dividend);
      return add(", " + std::to_string(division.divisor) + ')');
    }
    add("if(");
    formula(condition);
    add(", ");
    term(then);
    add(", ");
    term(otherwise);
    add(")");
  }

  void sum(const Constraint::Sum& sum, std::span<const Expression> operands) {
    add(":(");
    bool is_first = true;
    for (const auto& [symbol, size] : sum.terms) {
      factor({size}, std::exchange(is_first, false));
      add(poc_number_name(name_of(symbol)));
    }
    for (std::size_t at = 0; at < operands.size(); ++at) {
      factor({sum.weights[at]}, std::exchange(is_first, false));
      add("count");
      bracketed(operands[at]);
    }
    add((is_first ? "0 >= " : " >= ") + std::to_string(sum.least) + ')');
  }

  void gate(Expression expression) {
    if (const auto* written = terms_ != nullptr ? terms_->find(constraint_, expression) : nullptr) {
      differences::TermValue varying = written->value;
      varying.offset = {};
      add(":(");
      term(varying);
      return add(sign_of(written->op) + (-written->value.offset).text() + ')');
    }
    const Operator op = constraint_[expression].op;
    const std::span<const Expression> operands = constraint_.operands(expression);
    if (op == Operator::kSum) return sum(constraint_.sum_of(expression), operands);
    if (op == Operator::kCapacity) throw LimitError("a capacity cannot be written as an atom");
    if (operands.empty()) add(op == Operator::kAnd ? "true" : "false");
    if (op == Operator::kNot) add("!");
    for (std::size_t at = 0; at < operands.size(); ++at) {
      if (at > 0) add(op == Operator::kAnd ? " & " : op == Operator::kOr ? " | " : " <=> ");
      bracketed(operands[at]);
    }
  }

  const Constraint& constraint_;
  const differences::WrittenTerms* terms_;
  std::string text_;
  bool has_hidden_ = false;
};

/// Whether the truth of `expression` follows from that of its conditions.
bool only_counts(const Constraint& constraint, Constraint::Expression expression) {
  using enum Constraint::Operator;
  const auto is_bound_on_count = [&](Constraint::Expression each) {
    return constraint[each].op == kSum && constraint.sum_of(each).terms.empty();
  };
  return is_bound_on_count(expression) ||
         (constraint[expression].op == kAnd &&
          std::ranges::all_of(constraint.operands(expression), is_bound_on_count));
}

bool is_atom_of_source(const Constraint& constraint, Constraint::Expression expression) {
  using enum Constraint::Operator;
  const Constraint::Operator op = constraint[expression].op;
  if (op > kBoolean && op < kNot) return true;
  if (op == kSum)
    return constraint.operands(expression).empty() && !only_counts(constraint, expression);
  const auto* written = constraint.terms ? constraint.terms->find(constraint, expression) : nullptr;
  return written != nullptr && !written->value.is_numeral() &&
         !only_counts(constraint, constraint.operands(expression)[0]);
}

}  // namespace

std::string spell_atom(const Constraint& constraint, Constraint::Expression expression) {
  if (!is_atom_of_source(constraint, expression)) return "";
  Speller speller(constraint);
  speller.formula(expression);
  return speller.take();
}

}  // namespace po
