#include "driver/check/costs.hpp"

#include <algorithm>

#include "driver/check/checker.hpp"
#include "driver/check/meaning.hpp"
#include "driver/check/ray.hpp"
#include "orders/comparer.hpp"
#include "orders/families.hpp"
#include "support/rational_arithmetic.hpp"

namespace po {
namespace {

using Extreme = ObjectiveValue::Extreme;

Rational exactly(std::optional<Rational> number) {
  if (!number) throw LimitError("the value of an objective does not fit in 62 bits");
  return *number;
}

Rational value_of_end(const Model& model, Symbol end) {
  if (end == Constraint::kOrigin) return {};
  return model.values.empty() ? Rational{model.ranks[end]} : model.values[end];
}

Rational value_of_term(const Preferences::Term& term, const Model& model) {
  if (term.is_constant()) return term.constant;
  const Rational difference =
      exactly(exact_sum(value_of_end(model, term.upper), -value_of_end(model, term.lower)));
  return exactly(exact_sum(exactly(exact_product(term.factor, difference)), term.constant));
}

/// Whether the values have a gap between the ends of the term that is wider than any offset, and
/// that improves the term as it grows. It can then grow without end, and no atom changes.
bool can_improve_forever(const Constraint& constraint, const Preferences::Term& term,
                         bool is_maximised, const Model& model) {
  const bool is_real = constraint.is_real(std::min(term.upper, term.lower));
  if (!is_real && constraint.first_sum_of_symbols() != nullptr) return false;
  Rational low = value_of_end(model, term.lower);
  Rational high = value_of_end(model, term.upper);
  if (is_maximised != (term.factor.numerator > 0)) std::swap(low, high);
  std::vector<Rational> between{Rational()};
  for (Symbol symbol = 0; symbol < model.values.size(); ++symbol) {
    if (constraint.is_real(symbol) == is_real) between.push_back(model.values[symbol]);
  }
  std::erase_if(between, [&](Rational value) { return value < low || value > high; });
  std::ranges::sort(between);
  Constraint::Difference widest{0, 0, {}, true};
  for (const Constraint::Difference& difference : constraint.differences)
    widest.offset = std::max({widest.offset, difference.offset, -difference.offset});
  const auto are_far_apart = [&](Rational a, Rational b) { return satisfies(widest, b, a); };
  return std::ranges::adjacent_find(between, are_far_apart) != between.end();
}

/// Compares each claim with the model's value for that objective, and adds the result to `score`.
void settle(Score& score, std::span<const ObjectiveValue> claims,
            std::span<const Rational> values) {
  score.is_optimal = true;
  bool is_decisive = true;  // Whether all earlier objectives are at their best.
  for (std::size_t at = 0; at < claims.size(); ++at) {
    ObjectiveValue& found = score.objectives.emplace_back(claims[at]);
    const std::optional<Rational>& bound = found.bound;
    const bool is_at_bound = bound == values[at];
    if (bound && !is_at_bound && (values[at] > *bound) == found.is_maximised) throw BoundBeaten();
    if (found.is_proved && is_at_bound != (found.extreme == Extreme::kAttained))
      throw InternalError("the checker found the model worse than it was said to be");
    found.value = found.extreme == Extreme::kApproached ? bound.value() : values[at];
    found.is_proved = is_decisive && (found.is_proved || is_at_bound);
    is_decisive = found.is_proved && found.extreme == Extreme::kAttained;
    score.is_optimal = score.is_optimal && found.is_proved;
  }
}

/// A wish of weight -w costs that much if it is broken. That is w less than its opposite costs.
void count_turned_wishes(const Preferences& preferences, Score& score) {
  for (const Preferences::Wish& wish : preferences.wishes()) {
    if (!wish.is_turned) continue;
    const auto lower = [&](Rational& cost) { cost = exactly(exact_sum(cost, -wish.weight)); };
    ObjectiveValue& objective = score.objectives[wish.objective];
    lower(score.cost);
    lower(objective.value);
    if (objective.bound) lower(*objective.bound);
  }
}

}  // namespace

Score score_model(const Constraint& constraint, const Model& model,
                  std::span<const ObjectiveValue> claims) {
  const Preferences& preferences = constraint.preferences;
  Score score;
  score.broken = broken_wishes(constraint, model, {});
  std::vector<Rational> values(claims.size());
  for (const std::uint32_t at : score.broken) {
    const Preferences::Wish& wish = preferences.wishes()[at];
    values[wish.objective] = exactly(exact_sum(values[wish.objective], wish.weight));
    score.cost = exactly(exact_sum(score.cost, wish.weight));
    score.broken_labels.push_back(wish.label);
  }
  for (std::size_t at = 0; at < claims.size(); ++at) {
    const Preferences::Objective& objective = preferences.objectives()[at];
    if (objective.is_term()) values[at] = value_of_term(objective.term, model);
    if (claims[at].extreme == Extreme::kInfinite &&
        !can_improve_forever(constraint, objective.term, claims[at].is_maximised, model)) {
      throw InternalError("the checker does not see that the objective is unbounded");
    }
  }
  // With sums, the search can only drive an objective to the end of its range.
  std::vector<ObjectiveValue> judged(claims.begin(), claims.end());
  const auto open = std::ranges::find(judged, false, &ObjectiveValue::is_proved);
  if (open != judged.end() && open->is_term && !open->bound &&
      constraint.first_sum_of_symbols() != nullptr &&
      lies_on_improving_ray(constraint, static_cast<std::size_t>(open - judged.begin()), model)) {
    open->extreme = Extreme::kInfinite;
    open->is_proved = true;
  }
  settle(score, judged, values);
  count_turned_wishes(preferences, score);
  return score;
}

Score score_order(const System& system, Order order, const Model& model, bool may_turn,
                  std::span<const ObjectiveValue> claims) {
  const OrderMethods& methods = family_of(order).methods;
  methods.check(order, system.arities, model);
  const Deadline none;
  const auto comparer = methods.realise({system.terms, model, total_precedence(model.ranks), none});
  const auto decreases = [&](const Rule& rule) {
    return rule.weak ? comparer->decreases_weakly(rule) : comparer->decreases_strictly(rule);
  };
  Score score;
  for (std::uint32_t at = 0; at < system.rules.size(); ++at) {
    const Rule& rule = system.rules[at];
    if (decreases(rule)) continue;
    const bool is_turned = may_turn && decreases({rule.right, rule.left, rule.weak});
    (is_turned ? score.reversed : score.broken).push_back(at);
  }
  const auto is_kept = [&](const Rule& equation) { return comparer->decreases_weakly(equation); };
  if ((claims.empty() && !score.broken.empty()) || !std::ranges::all_of(system.equations, is_kept))
    throw InternalError("the checker rejected the model");
  score.cost = {std::ssize(score.broken)};
  settle(score, claims, std::array{score.cost});
  return score;
}

}  // namespace po
