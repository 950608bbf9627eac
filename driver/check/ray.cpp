#include "driver/check/ray.hpp"

#include <algorithm>
#include <array>

namespace po {
namespace {

/// A slope for each integer symbol. The reals stay where they are.
class Ray {
 public:
  Ray(const Constraint& constraint, const Model& model) : constraint_(constraint), model_(model) {}

  [[nodiscard]] WideInteger value(Symbol symbol) const {
    return is_fixed(symbol) ? 0 : model_.values[symbol].numerator;
  }
  [[nodiscard]] WideInteger slope(Symbol symbol) const {
    return is_fixed(symbol) ? 0 : slopes_[symbol];
  }

  /// Takes the values, scaled by `steps / length` and rounded. False if a slope is too steep.
  bool aim(WideInteger steps, WideInteger length) {
    slopes_.clear();
    for (Symbol symbol = 0; symbol < model_.values.size(); ++symbol) {
      const WideInteger scaled = value(symbol) * steps;
      slopes_.push_back((scaled + (scaled < 0 ? -length : length) / 2) / length);
    }
    return std::ranges::all_of(
        slopes_, [](WideInteger each) { return std::max(each, -each) <= kLongestPath; });
  }

  [[nodiscard]] bool keeps(Constraint::Expression expression) const {
    using Operator = Constraint::Operator;
    const auto [op, first, second] = constraint_[expression];
    if (op >= Operator::kGreater && op <= Operator::kEqual) return keeps_order({first, second}, 0);
    if (op == Operator::kDifference) {
      const Constraint::Difference& difference = constraint_.differences[first];
      return keeps_order({difference.upper, difference.lower},
                         std::abs(difference.offset.numerator));
    }
    if (op == Operator::kSum) return keeps_sum(constraint_.sum_of(expression));
    if (op != Operator::kDistinct && op != Operator::kCapacity) return true;
    std::vector<Symbol> symbols;
    constraint_.for_each_symbol(expression, [&](Symbol symbol) { symbols.push_back(symbol); });
    return keeps_order(std::move(symbols),
                       op == Operator::kCapacity ? constraint_.capacity_of(expression).extent : 0);
  }

 private:
  [[nodiscard]] bool is_fixed(Symbol symbol) const {
    return symbol == Constraint::kOrigin || constraint_.is_real(symbol);
  }

  /// Whether every two symbols either move together, or are more than `margin` apart and diverge.
  [[nodiscard]] bool keeps_order(std::vector<Symbol> symbols, std::int64_t margin) const {
    std::ranges::sort(symbols, {}, [&](Symbol symbol) { return value(symbol); });
    const auto may_meet = [&](Symbol low, Symbol high) {
      return slope(high) < slope(low) ||
             (slope(high) > slope(low) && value(high) - value(low) <= margin);
    };
    return std::ranges::adjacent_find(symbols, may_meet) == symbols.end();
  }

  /// A sum that moves must be true or false whatever its conditions are, and become more so.
  [[nodiscard]] bool keeps_sum(const Constraint::Sum& sum) const {
    WideInteger surplus = -sum.least;
    WideInteger rise = 0;
    for (const auto& [symbol, factor] : sum.terms) {
      surplus += factor * value(symbol);
      rise += factor * slope(symbol);
    }
    for (const std::int64_t weight : sum.weights)
      surplus += (weight < 0) == (rise > 0) ? weight : 0;
    return rise == 0 || (rise > 0) == (surplus >= 0);
  }

  const Constraint& constraint_;
  const Model& model_;
  std::vector<WideInteger> slopes_;
};

}  // namespace

bool lies_on_improving_ray(const Constraint& constraint, std::size_t objective,
                           const Model& model) {
  // Slopes are mostly fractions with small denominators, which these make whole.
  constexpr std::array<std::int64_t, 3> kSteps{1, 720'720, 720'720LL * 50'000};
  const std::vector<Preferences::Objective>& objectives = constraint.preferences.objectives();
  const Preferences::Term& term = objectives[objective].term;
  if (term.is_constant() || model.values.empty()) return false;
  const bool is_maximised = objectives[objective].kind == Preferences::Objective::Kind::kMaximise;
  const int sign = is_maximised == (term.factor.numerator > 0) ? 1 : -1;

  Ray ray(constraint, model);
  const auto slope_of = [&](const Preferences::Term& each) {
    return ray.slope(each.upper) - ray.slope(each.lower);
  };
  const WideInteger length = sign * (ray.value(term.upper) - ray.value(term.lower));
  return length > 0 && std::ranges::any_of(kSteps, [&](std::int64_t steps) {
           if (!ray.aim(steps, length) || sign * slope_of(term) <= 0) return false;
           for (std::size_t earlier = 0; earlier < objective; ++earlier) {
             if (slope_of(objectives[earlier].term) != 0) return false;
           }
           for (Constraint::Expression each = 0; each < constraint.expression_count(); ++each) {
             if (!ray.keeps(each)) return false;
           }
           return true;
         });
}

}  // namespace po
