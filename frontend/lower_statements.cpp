#include "frontend/lower.hpp"
#include "frontend/statement_lowering.hpp"
#include "support/stack.hpp"
#include "support/unicode.hpp"

namespace po {

Node StatementLowering::node_of(Expression expression) {
  nodes_.resize(constraint_.expression_count(), {kNone, kNone});
  for (const auto& [operation, first, second, numeral] :
       std::span(constraint_.quantities).subspan(numbers_.size())) {
    Arithmetic& numbers = formula_.numbers();
    numbers_.push_back(operation == Operation::kNumeral ? numbers.numeral(numeral)
                       : operation == Operation::kUnknown
                           ? numbers.unknown(first)
                           : numbers.apply(operation, numbers_[first], numbers_[second]));
  }
  return node(expression, true);
}

Node StatementLowering::node(Expression expression, bool positive) {
  Node& known = nodes_[expression][positive ? 1 : 0];
  deadline_.poll();
  if (known == kNone) known = lower(expression, positive);
  return known;
}

Node StatementLowering::lower(Expression expression, bool positive) {
  using Operator = Constraint::Operator;
  const auto [op, first, second] = constraint_[expression];
  const auto atom = [&](Atom plain) {
    return formula_.atom(positive ? plain : plain.complement());
  };
  switch (op) {
    case Operator::kConstant: return constant((first != 0) == positive);
    case Operator::kBoolean: return formula_.literal({first, positive});
    case Operator::kGreater: return atom({first, second, true});
    case Operator::kAtLeast: return atom({first, second, false});
    case Operator::kEqual:
      return formula_.gate(positive ? Kind::kAnd : Kind::kOr,
                           std::array{atom({first, second, false}), atom({second, first, false})});
    case Operator::kExceeds:
    case Operator::kReaches: {
      const Comparison plain{numbers_[first], numbers_[second], op == Operator::kExceeds};
      return formula_.comparison(positive ? plain : plain.complement());
    }
    default: return with_stack([&] { return lower_gate(expression, positive); });
  }
}

Node StatementLowering::lower_gate(Expression expression, bool positive) {
  using Operator = Constraint::Operator;
  const Operator op = constraint_[expression].op;
  const std::span<const Expression> operands = constraint_.operands(expression);
  if (op == Operator::kNot) return node(operands[0], !positive);
  if (op == Operator::kIff) {
    return formula_.all({formula_.any({node(operands[0], false), node(operands[1], positive)}),
                         formula_.any({node(operands[0], true), node(operands[1], !positive)})});
  }
  const std::size_t base = operands_.size();
  for (const Expression operand : operands) operands_.push_back(node(operand, positive));
  const Node gate = formula_.gate((op == Operator::kAnd) == positive ? Kind::kAnd : Kind::kOr,
                                  std::span(operands_).subspan(base));
  operands_.resize(base);
  return gate;
}

Lowered lower_statements(const Constraint& constraint, std::span<const std::uint32_t> statements,
                         Value most, const Deadline& deadline) {
  const Vocabulary& vocabulary = constraint.vocabulary;
  Lowered lowered{{}, {}, vocabulary.booleans, vocabulary.unknowns, constraint.ranges};
  for (Unknown unknown = 0; unknown < lowered.ranges.size(); ++unknown) {
    Range& range = lowered.ranges[unknown];
    range.most = std::min(range.most, most);
    if (range.least <= range.most) continue;
    throw InputError("the number " + cited(vocabulary.unknowns[unknown]) + " is at least " +
                     std::to_string(range.least) + ", which needs more --bits");
  }
  if (statements.size() == constraint.statements.size())
    lowered.formula.reserve(constraint.expression_count(), constraint.expression_count() * 3 / 4);
  StatementLowering lowering(constraint, lowered.formula, deadline);
  for (const std::uint32_t at : statements)
    lowered.conjuncts.push_back(lowering.node_of(constraint.statements[at].expression));
  return lowered;
}

}  // namespace po
