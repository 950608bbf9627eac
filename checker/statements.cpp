// What the statements of a constraint mean.

#include "checker/counts.hpp"
#include "checker/forms.hpp"
#include "support/occurrences.hpp"
#include "support/stack.hpp"

namespace po::checker {
namespace {

using Operator = Constraint::Operator;

class Statements {
 public:
  /// Twice an expression, plus one if it is negated.
  using Signed = std::uint32_t;

  Statements(const Constraint& constraint, Forms& forms, const Deadline& deadline)
      : constraint_(constraint),
        forms_(forms),
        deadline_(deadline),
        known_(std::size_t{2} * constraint.expression_count(), kNone) {}

  /// It looks through nested gates of one kind, whose own forms would take quadratic space.
  Form join(Join kind, std::vector<Signed> pending) {
    std::vector<Signed> leaves;
    while (!pending.empty()) {
      deadline_.poll();
      const Signed next = pending.back();
      pending.pop_back();
      if (seen_.contains(next)) continue;
      seen_.insert(next);
      const Operator op = constraint_[next / 2].op;
      if (op != Operator::kNot && kind_of(next) != kind) {
        leaves.push_back(next);
        continue;
      }
      for (const Constraint::Expression operand : constraint_.operands(next / 2))
        pending.push_back(2 * operand + (next + (op == Operator::kNot ? 1 : 0)) % 2);
    }
    seen_.clear();
    for (Signed& leaf : leaves) leaf = form(leaf);
    return forms_.join(kind, leaves);
  }

 private:
  [[nodiscard]] std::optional<Join> kind_of(Signed expression) const {
    const Operator op = constraint_[expression / 2].op;
    if (op != Operator::kAnd && op != Operator::kOr) return std::nullopt;
    return (op == Operator::kAnd) == (expression % 2 == 0) ? Join::kAll : Join::kAny;
  }

  Form form(Signed expression) {
    if (known_[expression] == kNone)
      known_[expression] = with_stack([&] { return meaning(expression); });
    return known_[expression];
  }

  Form bound(const Bound& plain, bool holds) {
    return forms_.bound(holds ? plain : plain.negation());
  }
  Form equal(Symbol a, Symbol b, bool holds) {
    return forms_.join(holds ? Join::kAll : Join::kAny,
                       std::array{bound({a, b}, holds), bound({b, a}, holds)});
  }

  Form distinct(std::span<const Symbol> members, bool holds) {
    std::vector<Form> pairs;
    for (std::size_t later = 1; later < members.size(); ++later) {
      deadline_.poll();
      for (const Symbol earlier : members.first(later))
        pairs.push_back(equal(earlier, members[later], !holds));
    }
    return forms_.join(holds ? Join::kAll : Join::kAny, pairs);
  }

  /// A sum of conditions, or with `holds` false its negation, as a count with positive weights. A
  /// condition that counts against the bound is negated, and its weight is added to the need.
  Form count(const Constraint::Sum& sum, std::span<const Constraint::Expression> operands,
             bool holds) {
    if (!sum.terms.empty()) throw InputError("no proof covers a sum of integers");
    std::int64_t needed = holds ? sum.least : 1 - sum.least;
    std::vector<Vote> votes;
    for (std::size_t at = 0; at < operands.size(); ++at) {
      const bool is_against = (sum.weights[at] > 0) != holds;
      votes.push_back({form(2 * operands[at] + (is_against ? 1 : 0)), std::abs(sum.weights[at])});
      if (is_against) needed += votes.back().weight;
    }
    return form_of_count(std::move(votes), needed, forms_, deadline_);
  }

  Form meaning(Signed expression) {
    const bool holds = expression % 2 == 0;
    const auto [op, first, second] = constraint_[expression / 2];
    const std::span<const Constraint::Expression> operands = constraint_.operands(expression / 2);
    switch (op) {
      case Operator::kConstant: return (first != 0) == holds ? Forms::kVerum : Forms::kFalsum;
      case Operator::kBoolean: return forms_.boolean(first, holds);
      case Operator::kGreater:
      case Operator::kAtLeast: return bound({first, second, {}, op == Operator::kGreater}, holds);
      case Operator::kEqual: return equal(first, second, holds);
      case Operator::kDifference: {
        const Constraint::Difference& it = constraint_.differences[first];
        return bound({it.upper, it.lower, it.offset, it.strict}, holds);
      }
      case Operator::kDistinct: return distinct(constraint_.members(expression / 2), holds);
      case Operator::kNot: return form(2 * operands[0] + (holds ? 1 : 0));
      case Operator::kAnd:
      case Operator::kOr: return join(kind_of(expression).value(), {expression});
      case Operator::kIff: {
        const Signed left = 2 * operands[0];
        const Signed right = 2 * operands[1] + (holds ? 0 : 1);
        return forms_.all(
            {forms_.any({form(left ^ 1), form(right)}), forms_.any({form(left), form(right ^ 1)})});
      }
      case Operator::kSum: return count(constraint_.sum_of(expression / 2), operands, holds);
      default: throw InputError("no proof covers a constraint with numbers");
    }
  }

  const Constraint& constraint_;
  Forms& forms_;
  const Deadline& deadline_;
  std::vector<Form> known_;
  IdSet seen_;
};

}  // namespace

Form form_of(const Constraint& constraint, Forms& forms, const Deadline& deadline) {
  std::vector<Statements::Signed> all;
  for (const Constraint::Statement& statement : constraint.statements)
    all.push_back(2 * statement.expression);
  return Statements(constraint, forms, deadline).join(Join::kAll, std::move(all));
}

}  // namespace po::checker
