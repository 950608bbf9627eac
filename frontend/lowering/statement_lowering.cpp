#include "frontend/lowering/statement_lowering.hpp"

#include <algorithm>

#include "support/stack.hpp"

namespace po {

Node StatementLowering::node_of(Expression expression) {
  if (nodes_.size() <= std::size_t{2} * expression)
    nodes_.resize(std::size_t{2} * constraint_.expression_count(), kNone);
  for (const auto& [operation, first, second, numeral] :
       std::span(constraint_.quantities).subspan(numbers_.size())) {
    Arithmetic& numbers = formula_.numbers();
    numbers_.push_back(operation == Operation::kNumeral ? numbers.numeral(numeral)
                       : operation == Operation::kUnknown
                           ? numbers.unknown(first)
                           : numbers.apply(operation, numbers_[first], numbers_[second]));
  }
  operands_.clear();
  return node(expression, true);
}

void StatementLowering::forget_since(std::size_t mark) {
  for (; lowered_.size() > mark; lowered_.pop_back()) nodes_[lowered_.back()] = kNone;
}

Node StatementLowering::node(Expression expression, bool positive) {
  const std::uint32_t place = 2 * expression + (positive ? 1 : 0);
  deadline_.poll();
  if (nodes_[place] != kNone) return nodes_[place];
  nodes_[place] = lower(expression, positive);
  lowered_.push_back(place);
  return nodes_[place];
}

Node StatementLowering::order_atom(Atom atom, bool positive) {
  scaling_.check_sorts(atom.upper, atom.lower);
  return formula_.atom(positive ? atom : atom.complement());
}

Node StatementLowering::tie(Symbol one, Symbol other, bool positive) {
  return formula_.gate(positive ? Kind::kAnd : Kind::kOr,
                       std::array{order_atom({one, other, false}, positive),
                                  order_atom({other, one, false}, positive)});
}

Node StatementLowering::lower(Expression expression, bool positive) {
  using Operator = Constraint::Operator;
  const auto [op, first, second] = constraint_[expression];
  switch (op) {
    case Operator::kConstant: return constant((first != 0) == positive);
    case Operator::kBoolean: return formula_.literal({first, positive});
    case Operator::kGreater:
    case Operator::kAtLeast: return order_atom({first, second, op == Operator::kGreater}, positive);
    case Operator::kEqual: return tie(first, second, positive);
    case Operator::kExceeds:
    case Operator::kReaches: {
      const Comparison plain{numbers_[first], numbers_[second], op == Operator::kExceeds};
      return formula_.comparison(positive ? plain : plain.complement());
    }
    case Operator::kDifference: {
      const Atom plain = scaling_.atom_of(constraint_.differences[first]);
      return formula_.atom(positive ? plain : plain.complement());
    }
    case Operator::kDistinct: return lower_distinct(expression, positive);
    default: return with_stack([&] { return lower_gate(expression, positive); });
  }
}

Node StatementLowering::lower_distinct(Expression expression, bool positive) {
  const std::span<const Symbol> written = constraint_.members(expression);
  for (const Symbol member : written) scaling_.check_sorts(written.front(), member);
  std::vector<Symbol> members(written.begin(), written.end());
  std::ranges::sort(members);
  if (std::ranges::adjacent_find(members) != members.end()) return constant(!positive);
  if (positive && members.size() > kFewMembers && style_ == Style::kForSearch)
    return formula_.distinct(members);

  const std::size_t pair_count = members.size() * (members.size() - 1) / 2;
  if (pair_count > limits::kDistinctPairs) {
    throw LimitError("a 'distinct' would have to be spelled out for " + std::to_string(pair_count) +
                     " pairs, and the limit is " + std::to_string(limits::kDistinctPairs));
  }
  std::vector<Node> pairs;
  for (std::size_t at = 1; at < members.size(); ++at) {
    for (std::size_t other = 0; other < at; ++other) {
      deadline_.poll();
      pairs.push_back(tie(members[other], members[at], !positive));
    }
  }
  return formula_.gate(positive ? Kind::kAnd : Kind::kOr, pairs);
}

Node StatementLowering::lower_gate(Expression expression, bool positive) {
  using Operator = Constraint::Operator;
  const Operator op = constraint_[expression].op;
  const std::span<const Expression> operands = constraint_.operands(expression);
  if (op == Operator::kNot) return node(operands[0], !positive);
  if (op == Operator::kSum) return lower_sum(expression, positive);
  if (op == Operator::kCapacity)
    return positive ? lower_capacity(expression) : lower_overload(expression);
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

}  // namespace po
