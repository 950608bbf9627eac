#pragma once

#include <cstdint>
#include <vector>

#include "middle/ir/formula.hpp"

namespace po {

using Cost = std::int64_t;
/// The weights of one objective add up to no more than this.
inline constexpr Cost kGreatestCost = Cost{1} << 60;

/// A model that makes `selector` false pays `weight`. The formula has the conjunct
/// `!selector | statement`, and no other use of the selector.
struct Wish {
  Boolean selector;
  Cost weight;
};

/// The height of `upper` less that of `lower`.
struct Distance {
  Symbol upper = kNone;
  Symbol lower = kNone;
  /// If the distance has a least value, that value is between `-reach` and `reach`.
  Gap reach = 0;
  /// What a value has beyond a multiple of this is due to strict atoms between reals; see Scale.
  Gap grain = 1;

  /// The *level* of a distance of `gap`, which is its cost. Between integers it is the gap itself.
  /// Between reals, an even level stands for a multiple of the grain, and an odd one for anything
  /// between two such multiples.
  [[nodiscard]] Cost level_of(Gap gap) const {
    if (grain == 1) return gap;
    const Gap rest = gap % grain;
    return 2 * (gap / grain) + (rest > 0 ? 1 : 0) - (rest < 0 ? 1 : 0);
  }
  /// The atom that the level is at most `level`.
  [[nodiscard]] Atom at_most(Cost level) const {
    if (grain == 1) return {lower, upper, -level};
    return {lower, upper, level % 2 == 0 ? -level / 2 * grain : 1 - (level + 1) / 2 * grain};
  }
  /// A model that comes down to this level shows that there is no least one.
  [[nodiscard]] Cost bottom() const { return level_of(-reach - grain); }
};

/// What is to be as small as possible: the cost of some wishes, or else a distance.
struct Objective {
  std::vector<Wish> wishes{};
  Distance distance{};

  [[nodiscard]] bool is_distance() const { return distance.upper != kNone; }
};

/// What a search knows of the least value of an objective.
struct CostBounds {
  Cost lower = 0;
  Cost upper = INT64_MAX;  ///< The best model has no more.

  [[nodiscard]] bool have_met() const { return lower >= upper; }
};

}  // namespace po
