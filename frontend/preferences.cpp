#include "frontend/preferences.hpp"

#include <numeric>

#include "middle/ir/objective.hpp"
#include "support/error.hpp"

namespace po {

void Preferences::add_wish(Wish wish, std::string_view group) {
  const auto refuse = [&](const std::string& why) {
    throw InputError(Diagnostic{"", "the weight " + wish.weight.text() + why, ""}, wish.span.begin);
  };
  if (wish.weight.numerator < 0) refuse(" is negative; wish for the opposite instead");

  const Total before = totals_.empty() ? Total{1, 0} : totals_.back();
  const std::int64_t growth =
      wish.weight.denominator / std::gcd(before.denominator, wish.weight.denominator);
  const WideInteger common = WideInteger{before.denominator} * growth;
  const WideInteger total = common > kGreatestCost
                                ? common
                                : WideInteger{before.whole_weight} * growth +
                                      wish.weight.numerator * (common / wish.weight.denominator);
  if (total > kGreatestCost) {
    refuse(
        " is too large: all weights must add up to at most 2^60" +
        std::string(common > 1 ? ", after they are multiplied by their common denominator" : ""));
  }

  const std::uint32_t id = groups_.intern(group);
  if (id == objective_of_group_.size()) {
    objective_of_group_.push_back(size32(objectives_));
    objectives_.push_back({Objective::Kind::kWishes, std::string(group), {}, wish.span});
  }
  wish.objective = objective_of_group_[id];
  wishes_.push_back(std::move(wish));
  totals_.push_back({static_cast<std::int64_t>(common), static_cast<std::int64_t>(total)});
}

Preferences Preferences::only(std::uint32_t objective) const {
  Preferences alone;
  if (objectives_[objective].is_term()) alone.objectives_.push_back(objectives_[objective]);
  for (const Wish& wish : wishes_) {
    if (wish.objective == objective) alone.add_wish(wish, objectives_[objective].name);
  }
  return alone;
}

void Preferences::truncate(Mark mark) {
  wishes_.resize(mark.wishes);
  totals_.resize(mark.wishes);
  objectives_.resize(mark.objectives);
  while (!objective_of_group_.empty() && objective_of_group_.back() >= mark.objectives)
    objective_of_group_.pop_back();
  groups_.truncate(size32(objective_of_group_));
}

}  // namespace po
