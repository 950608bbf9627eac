#include <array>

#include "frontend/lower.hpp"
#include "support/unicode.hpp"

namespace po {
namespace {

using Expression = Constraint::Expression;
using Operator = Constraint::Operator;

/// Each expression is lowered at most once in each polarity, so a chain of `<=>` stays linear.
class StatementLowering {
 public:
  StatementLowering(const Constraint& constraint, Formula& formula)
      : constraint_(constraint),
        formula_(formula),
        nodes_(constraint.expression_count(), {kNone, kNone}) {
    for (const auto& [operation, first, second, numeral] : constraint.quantities) {
      Arithmetic& numbers = formula.numbers();
      numbers_.push_back(operation == Operation::kNumeral ? numbers.numeral(numeral)
                         : operation == Operation::kUnknown
                             ? numbers.unknown(first)
                             : numbers.apply(operation, numbers_[first], numbers_[second]));
    }
  }

  void want(Expression expression, bool positive) { node(expression, positive) = kWanted; }
  Node& node(Expression expression, bool positive) { return nodes_[expression][positive ? 1 : 0]; }

  void run(const Deadline& deadline) {
    std::size_t wanted = 0;
    for (Expression expression = constraint_.expression_count(); expression-- > 0;) {
      for (const bool positive : {true, false}) {
        if (node(expression, positive) != kWanted) continue;
        want_operands(expression, positive);
        ++wanted;
      }
    }
    formula_.reserve(wanted);
    for (Expression expression = 0; expression < constraint_.expression_count(); ++expression) {
      deadline.poll();
      for (const bool positive : {true, false}) {
        if (node(expression, positive) == kWanted)
          node(expression, positive) = lower(expression, positive);
      }
    }
  }

 private:
  static constexpr Node kWanted = kNone - 1;

  void want_operands(Expression expression, bool positive) {
    const Operator op = constraint_[expression].op;
    for (const Expression operand : constraint_.operands(expression)) {
      if (op != Operator::kNot) want(operand, positive);
      if (op == Operator::kNot || op == Operator::kIff) want(operand, !positive);
    }
  }

  Node lower(Expression expression, bool positive) {
    const auto [op, first, second] = constraint_[expression];
    const std::span<const Expression> operands = constraint_.operands(expression);
    const auto atom = [&](Atom plain) {
      return formula_.atom(positive ? plain : plain.complement());
    };
    const Kind both = positive ? Kind::kAnd : Kind::kOr;
    const Kind either = positive ? Kind::kOr : Kind::kAnd;
    switch (op) {
      case Operator::kConstant: return constant((first != 0) == positive);
      case Operator::kBoolean: return formula_.literal({first, positive});
      case Operator::kGreater: return atom({first, second, true});
      case Operator::kAtLeast: return atom({first, second, false});
      case Operator::kEqual:
        return formula_.gate(
            both, std::array{atom({first, second, false}), atom({second, first, false})});
      case Operator::kExceeds:
      case Operator::kReaches: {
        const Comparison plain{numbers_[first], numbers_[second], op == Operator::kExceeds};
        return formula_.comparison(positive ? plain : plain.complement());
      }
      case Operator::kNot: return node(operands[0], !positive);
      case Operator::kIff:
        return formula_.all(
            {formula_.any({node(operands[0], false), node(operands[1], positive)}),
             formula_.any({node(operands[0], true), node(operands[1], !positive)})});
      case Operator::kAnd:
      case Operator::kOr: break;
    }
    scratch_.clear();
    for (const Expression operand : operands) scratch_.push_back(node(operand, positive));
    return formula_.gate(op == Operator::kAnd ? both : either, scratch_);
  }

  const Constraint& constraint_;
  Formula& formula_;
  std::vector<std::array<Node, 2>> nodes_;
  std::vector<Number> numbers_;
  std::vector<Node> scratch_;
};

}  // namespace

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
  StatementLowering lowering(constraint, lowered.formula);
  for (const std::uint32_t at : statements)
    lowering.want(constraint.statements[at].expression, true);
  lowering.run(deadline);
  for (const std::uint32_t at : statements) {
    lowered.conjuncts.push_back(lowering.node(constraint.statements[at].expression, true));
  }
  return lowered;
}

}  // namespace po
