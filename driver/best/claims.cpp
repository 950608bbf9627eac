#include "driver/best/claims.hpp"

#include "support/rational_arithmetic.hpp"

namespace po {
namespace {

/// The value of `term` where its distance is at `level`, or between reals just below it.
std::optional<Rational> term_at(Cost level, const Preferences::Term& term, const Distance& distance,
                                const Scale& scale) {
  const Gap gap = distance.grain == 1 ? level : (level >> 1) * distance.grain;
  const bool is_as_written = distance.upper == std::min(term.upper, scale.zero);
  const std::optional<Rational> product = exact_product(
      term.factor, Rational::of(is_as_written ? gap : -gap,
                                scale.unit_of(std::min(distance.upper, distance.lower))));
  return product ? exact_sum(*product, term.constant) : std::nullopt;
}

}  // namespace

Claims::Claims(const Constraint* constraint, const Instance& instance, const Scale& scale)
    : constraint_(constraint), scale_(scale) {
  for (const Objective& objective : instance.objectives()) distances_.push_back(objective.distance);
}

ObjectiveValue Claims::of(std::size_t objective, CostBounds bounds) const {
  ObjectiveValue claim;
  claim.is_proved = bounds.have_met();
  const Preferences::Objective* stated =
      constraint_ != nullptr ? &constraint_->preferences.objectives()[objective] : nullptr;
  if (stated != nullptr) claim.name = stated->name;
  if (stated == nullptr || !stated->is_term()) {
    const std::int64_t unit = stated != nullptr ? constraint_->preferences.denominator() : 1;
    claim.value = Rational::of(bounds.upper, unit);
    claim.bound = Rational::of(bounds.lower, unit);
    return claim;
  }

  claim.is_term = true;
  claim.is_maximised = stated->kind == Preferences::Objective::Kind::kMaximise;
  if (stated->term.is_constant()) {
    claim.bound = claim.value = stated->term.constant;
    return claim;
  }
  const Distance& distance = distances_[objective];
  if (bounds.upper <= distance.reach)
    claim.value = term_at(bounds.upper, stated->term, distance, scale_).value_or(Rational());
  if (bounds.lower > distance.bottom())
    claim.bound = term_at(bounds.lower, stated->term, distance, scale_);
  if (claim.is_proved && bounds.upper == distance.bottom() && distance.reach == kWidestRange) {
    claim.is_proved = false;  // With sums, the end of the range may not be the end of the values.
  } else if (claim.is_proved && bounds.upper == distance.bottom()) {
    claim.extreme = ObjectiveValue::Extreme::kInfinite;
  } else if (claim.is_proved && !claim.bound) {
    throw LimitError("the value of an objective does not fit in 62 bits");
  } else if (claim.is_proved && distance.grain > 1 && bounds.upper % 2 != 0) {
    claim.extreme = ObjectiveValue::Extreme::kApproached;
  }
  return claim;
}

std::vector<ObjectiveValue> Claims::of(std::span<const CostBounds> bounds) const {
  std::vector<ObjectiveValue> claims;
  claims.reserve(bounds.size());
  for (std::size_t at = 0; at < bounds.size(); ++at) claims.push_back(of(at, bounds[at]));
  return claims;
}

BoundsWatcher Claims::watcher(const Settings& settings) const {
  if (!settings.on_progress) return {};
  return [this, &settings](std::size_t at, CostBounds bounds) {
    settings.on_progress(of(at, bounds));
  };
}

}  // namespace po
