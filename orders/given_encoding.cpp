#include "orders/given_encoding.hpp"

namespace po {
namespace {

class FactLowering {
 public:
  FactLowering(const GivenFact& fact, Order order, OrderEncoding& encoding, Formula& formula)
      : constraint_(*fact.text->constraint()),
        symbols_(fact.symbols),
        has_ties_(order.quasi && order.kind != OrderKind::kAcRpo),
        encoding_(encoding),
        formula_(formula) {}

  Node node(Constraint::Expression expression, bool positive) {
    const std::uint32_t sign = positive ? 1 : 0;
    if (known_.find(expression, sign) == kNone)
      known_.set(expression, sign, with_stack([&] { return lower(expression, positive); }));
    return known_.find(expression, sign);
  }

 private:
  /// `upper > lower` or `upper >= lower`, or else its complement.
  Node compare(Symbol upper, Symbol lower, bool strict, bool positive) {
    if (!positive) return compare(lower, upper, !strict, true);
    if (upper == lower) return constant(!strict);
    const Atom atom{symbols_[upper], symbols_[lower], strict || !has_ties_};
    return encoding_.precedence_has(atom, formula_.atom(atom));
  }

  Node lower(Constraint::Expression expression, bool positive) {
    using enum Constraint::Operator;
    const auto [op, first, second] = constraint_[expression];
    const std::span<const Constraint::Expression> operands = constraint_.operands(expression);
    std::vector<Node> nodes;
    switch (op) {
      case kConstant: return constant((first != 0) == positive);
      case kGreater:
      case kAtLeast: return compare(first, second, op == kGreater, positive);
      case kNot: return node(operands[0], !positive);
      case kIff:
        return formula_.any(
            {formula_.all({node(operands[0], true), node(operands[1], positive)}),
             formula_.all({node(operands[0], false), node(operands[1], !positive)})});
      case kEqual:
        nodes = {compare(first, second, false, positive), compare(second, first, false, positive)};
        break;
      case kAnd:
      case kOr:
        for (const Constraint::Expression operand : operands)
          nodes.push_back(node(operand, positive));
        break;
      default: throw InternalError("a given fact is not about the precedence");
    }
    return (op == kOr) == positive ? formula_.any(nodes) : formula_.all(nodes);
  }

  const Constraint& constraint_;
  const std::vector<Symbol>& symbols_;
  bool has_ties_;
  OrderEncoding& encoding_;
  Formula& formula_;
  PairMap known_;
};

}  // namespace

Node lower_fact(const GivenFact& fact, Order order, OrderEncoding& encoding, Formula& formula) {
  return FactLowering(fact, order, encoding, formula)
      .node(fact.text->constraint()->statements[fact.statement].expression, true);
}

}  // namespace po
