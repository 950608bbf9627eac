#include "frontend/lowering/lower.hpp"
#include "frontend/lowering/statement_lowering.hpp"
#include "support/unicode.hpp"

namespace po {
namespace {

std::vector<Range> bounded_ranges(const Constraint& constraint, Value most) {
  std::vector<Range> ranges = constraint.ranges;
  for (Unknown unknown = 0; unknown < ranges.size(); ++unknown) {
    Range& range = ranges[unknown];
    range.most = std::min(range.most, most);
    if (range.least <= range.most) continue;
    throw InputError("the number " + cited(constraint.vocabulary.unknowns[unknown]) +
                     " is at least " + std::to_string(range.least) + ", which needs more --bits");
  }
  return ranges;
}

/// A bound on any finite optimum. Where a model spreads its symbols further than this, two
/// neighbours are further apart than any offset. They could then move apart without end, or closer.
WideInteger reach_of(const Constraint& constraint) {
  WideInteger longest = 0;
  for (const Constraint::Difference& difference : constraint.differences)
    longest = std::max<WideInteger>(
        longest, std::abs(difference.offset.numerator / difference.offset.denominator));
  return (longest + 3) * (constraint.vocabulary.symbols.size() + 2);
}

Distance distance_of(const Preferences::Objective& objective, WideInteger reach, bool has_sums,
                     Scaling scaling, const Scale& scale) {
  const Preferences::Term& term = objective.term;
  Atom ends = scaling.atom_of({term.upper, term.lower, {}, false, objective.span.begin});
  if ((objective.kind == Preferences::Objective::Kind::kMaximise) != (term.factor.numerator < 0))
    std::swap(ends.upper, ends.lower);
  const Gap unit = scale.unit_of(std::min(ends.upper, ends.lower));
  // A sum can set integers any distance apart.
  if (has_sums && unit == 1) return {ends.upper, ends.lower, kWidestRange};
  // The search adds a few bounds of this size to a path.
  if (reach > kLongestPath / 8 / unit) {
    throw InputError(
        Diagnostic{"",
                   "the offsets are too large for an objective: the largest, times the "
                   "number of constants, must be below 2^57",
                   ""},
        objective.span.begin);
  }
  return {ends.upper, ends.lower, static_cast<Gap>(reach) * unit, unit > 1 ? scaling.steps() : 1};
}

void add_objectives(const Constraint& constraint, std::span<const Node> wished,
                    const Scaling& scaling, Lowered& lowered) {
  const Preferences& preferences = constraint.preferences;
  const WideInteger reach = reach_of(constraint);
  const bool has_sums = constraint.first_sum_of_symbols() != nullptr;
  for (const Preferences::Objective& objective : preferences.objectives()) {
    lowered.objectives.emplace_back();
    if (objective.is_term() && !objective.term.is_constant())
      lowered.objectives.back().distance =
          distance_of(objective, reach, has_sums, scaling, lowered.scale);
  }
  for (std::size_t at = 0; at < wished.size(); ++at) {
    const Preferences::Wish& wish = preferences.wishes()[at];
    lowered.wish(wished[at], preferences.whole_weight(wish), lowered.objectives[wish.objective]);
  }
}

Lowered lower_all(const Constraint& constraint, std::span<const Constraint::Expression> expressions,
                  bool has_preferences, Value most, const Deadline& deadline) {
  const Vocabulary& vocabulary = constraint.vocabulary;
  const Scaling scaling = Scaling::fitting(constraint);
  Lowered lowered{{},
                  {},
                  vocabulary.booleans,
                  vocabulary.unknowns,
                  bounded_ranges(constraint, most),
                  scaling.scale()};
  if (expressions.size() >= constraint.statements.size())
    lowered.formula.reserve(constraint.expression_count(), constraint.expression_count() * 3 / 4);
  std::vector<Node> wished(has_preferences ? constraint.preferences.wishes().size() : 0);
  StatementLowering lowering(constraint, scaling, lowered.formula, deadline);
  for (const Constraint::Expression expression : expressions)
    lowered.conjuncts.push_back(lowering.node_of(expression));
  for (std::size_t at = 0; at < wished.size(); ++at)
    wished[at] = lowering.node_of(constraint.preferences.wishes()[at].expression);
  if (has_preferences) add_objectives(constraint, wished, scaling, lowered);
  return lowered;
}

}  // namespace

Lowered lower_expressions(const Constraint& constraint,
                          std::span<const Constraint::Expression> expressions, Value most,
                          const Deadline& deadline) {
  return lower_all(constraint, expressions, false, most, deadline);
}

Lowered lower_with_preferences(const Constraint& constraint,
                               std::span<const Constraint::Expression> expressions, Value most,
                               const Deadline& deadline) {
  return lower_all(constraint, expressions, true, most, deadline);
}

Lowered lower_literally(const Constraint& constraint, const Deadline& deadline) {
  const Scaling scaling = Scaling::fitting(constraint);
  Lowered lowered{{}, {}, constraint.vocabulary.booleans, {}, {}, scaling.scale()};
  StatementLowering lowering(constraint, scaling, lowered.formula, deadline,
                             StatementLowering::Style::kForProof);
  for (const Constraint::Statement& statement : constraint.statements)
    lowered.conjuncts.push_back(lowering.node_of(statement.expression));
  return lowered;
}

Lowered lower_statements(const Constraint& constraint, std::span<const std::uint32_t> statements,
                         Value most, const Deadline& deadline) {
  std::vector<Constraint::Expression> expressions;
  expressions.reserve(statements.size());
  for (const std::uint32_t at : statements)
    expressions.push_back(constraint.statements[at].expression);
  return lower_expressions(constraint, expressions, most, deadline);
}

}  // namespace po
