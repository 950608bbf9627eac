#pragma once

#include <span>
#include <vector>

#include "middle/ir/instance.hpp"
#include "middle/ir/valuation.hpp"

// What can be done with objectives without a search.
namespace po {

// In evaluation.cpp.

/// By the selectors, which may give up a wish that holds; or the level of a distance.
Cost cost_of(const Objective& objective, const Valuation& model);
/// For each node, whether it holds. A comparison of numbers beyond 64 bits is taken not to.
std::vector<bool> evaluate(const Instance& instance, const Valuation& model);
/// The leaves that hold, and the values of the unknowns.
Witness witness_of(const Instance& instance, const Valuation& model);
/// For each conjunct, the selector of the wish that it states, or kNone.
std::vector<Boolean> selectors_of_conjuncts(const Instance& instance);
/// The wishes that weigh something, and that the passes have not settled.
std::vector<Wish> open_wishes(const Instance& instance);
/// Makes the selector of each wish true that `model` satisfies.
void grant_wishes(const Instance& instance, Valuation& model);
/// The start of a witness: a wish is granted unless a later literal gives it up.
Witness all_granted(std::span<const Wish> wishes);
/// The level below which the facts do not let a distance go; at the lowest, its bottom().
Cost least_level(const Instance& instance, const Distance& distance, const Deadline& deadline);

// In flatten.cpp.

/// Consecutive objectives as one, in which a unit of each outweighs all later ones.
struct Merged {
  Objective objective;
  std::vector<Cost> units;  ///< One for each objective that it stands for.
};
Cost total_weight(const Objective& objective);
/// A first distance alone, or else as many groups of wishes as stay below `most` together.
Merged merge_leading(std::span<const Objective> objectives, Cost most = kGreatestCost);

/// Every MaxSAT solver reads weights that add up to less than this.
inline constexpr Cost kPortableCost = INT32_MAX;

/// An objective has no best value if a best model grants all of `count` wishes, whose selectors
/// start at `first`.
struct Endless {
  std::uint32_t objective;
  Boolean first;
  std::uint32_t count;
};
/// Objectives as groups of wishes alone, which have the same best models. A distance is a group for
/// each of its binary digits. Weights that are not portable are made as small as they can be.
struct Grouped {
  Instance instance;  ///< Without objectives. It may have gained symbols and Booleans.
  std::vector<Objective> groups;
  std::vector<std::size_t> ends;  ///< For each objective, where its groups end.
  std::vector<Endless> endless;
};
/// If there is a distance, the facts must bound the terms of all sums.
Grouped group_objectives(Instance instance, const Deadline& deadline);
/// The same with all groups merged, as a compiled file has them. Throws InputError if the weights
/// would be too large.
Instance flatten_objectives(Instance instance, const Deadline& deadline,
                            std::vector<Endless>* endless = nullptr);

// In small_weights.cpp.

/// Of any two sets of its wishes, the same one is the heavier as before.
Objective with_small_weights(Objective group);

// In cost_limit.cpp.

/// `instance` without objectives, and with only the models whose cost is at most `most`.
Instance limit_cost(const Instance& instance, const Objective& objective, Cost most,
                    const Deadline& deadline);

}  // namespace po
