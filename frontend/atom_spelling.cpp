#include "frontend/atom_spelling.hpp"

#include "support/spelling.hpp"
#include "support/stack.hpp"

namespace po {
namespace {

void append_quantity(const Constraint& constraint, std::uint32_t id, std::string& text) {
  constexpr std::size_t kLongest = 1'000'000;
  if (text.size() > kLongest) throw LimitError("a comparison of numbers is too long to write out");
  const Constraint::Quantity& quantity = constraint.quantities[id];
  if (quantity.operation == Operation::kNumeral) {
    text += std::to_string(quantity.numeral);
  } else if (quantity.operation == Operation::kUnknown) {
    text += poc_number_name(constraint.vocabulary.unknowns[quantity.first]);
  } else {
    const std::string name(traits_of(quantity.operation).name);
    const bool is_infix = name.size() == 1;
    text += is_infix ? "(" : name + '(';
    with_stack([&] {
      append_quantity(constraint, quantity.first, text);
      text += is_infix ? ' ' + name + ' ' : ", ";
      append_quantity(constraint, quantity.second, text);
    });
    text += ')';
  }
}

std::string spell_difference(const Constraint::Difference& difference, const Names& symbols) {
  const auto name = [&](Symbol symbol) { return poc_number_name(symbols[symbol]); };
  const Rational offset = difference.offset;
  if (difference.upper == Constraint::kOrigin) {
    return ":(" + name(difference.lower) + (difference.strict ? " < " : " <= ") +
           Rational{-offset.numerator, offset.denominator}.text() + ')';
  }
  return ":(" + name(difference.upper) +
         (difference.lower == Constraint::kOrigin ? "" : " - " + name(difference.lower)) +
         (difference.strict ? " > " : " >= ") + offset.text() + ')';
}

}  // namespace

std::string spell_atom(const Constraint& constraint, Constraint::Expression expression) {
  using Operator = Constraint::Operator;
  const Names& symbols = constraint.vocabulary.symbols;
  const auto compared = [&](Symbol left, const char* relation, Symbol right) {
    return poc_name(symbols[left]) + relation + poc_name(symbols[right]);
  };
  const auto [op, first, second] = constraint[expression];
  std::string text;
  switch (op) {
    case Operator::kGreater: return compared(first, " > ", second);
    case Operator::kAtLeast: return compared(first, " >= ", second);
    case Operator::kEqual: return compared(first, " = ", second);
    case Operator::kDifference: return spell_difference(constraint.differences[first], symbols);
    case Operator::kExceeds:
    case Operator::kReaches:
      append_quantity(constraint, first, text = ":(");
      append_quantity(constraint, second, text += op == Operator::kExceeds ? " > " : " >= ");
      return text + ')';
    case Operator::kDistinct: {
      const std::span<const Symbol> members = constraint.members(expression);
      if (members.size() * members.size() / 2 > limits::kDistinctPairs)
        throw LimitError("a 'distinct' has too many pairs to write out");
      for (std::size_t later = 1; later < members.size(); ++later) {
        for (const Symbol earlier : members.first(later))
          text += (text.empty() ? "" : " & ") + compared(earlier, " != ", members[later]);
      }
      return text;
    }
    default: return text;
  }
}

}  // namespace po
