#pragma once

#include <span>
#include <vector>

#include "middle/ir/instance.hpp"
#include "middle/ir/valuation.hpp"

// What can be done with objectives without a search.
namespace po {

// In evaluation.cpp.

/// The level of a distance, or the weight of the wishes whose selectors are false. A selector can
/// be false although its wish holds; grant_wishes() corrects that.
Cost cost_of(const Objective& objective, const Valuation& model);
/// For each node, whether it holds. A comparison counts as false if its sides are too large for 62
/// bits to decide it. The instance must have no `distinct`.
std::vector<bool> evaluate(const Instance& instance, const Valuation& model);
/// The leaves that hold, and the values of the unknowns.
Witness witness_of(const Instance& instance, const Valuation& model);
/// For each conjunct, the selector of the wish that it states, or kNone.
std::vector<Boolean> selectors_of_conjuncts(const Instance& instance);
/// The wishes that weigh something, and that the passes have not settled.
std::vector<Wish> open_wishes(const Instance& instance);
/// Makes the selector of each wish true that `model` satisfies.
void grant_wishes(const Instance& instance, Valuation& model);
/// A witness that grants all `wishes`. A literal that is appended later can give one up again.
Witness all_granted(std::span<const Wish> wishes);
/// The least level that the facts allow `distance`, or its bottom() if that is greater.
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

/// `group` with weights that are as small as can be found. Any two sets of its wishes compare by
/// total weight as they did before.
Objective with_small_weights(Objective group);

// In cost_limit.cpp.

/// `instance` without objectives, and with only the models whose cost is at most `most`.
Instance limit_cost(const Instance& instance, const Objective& objective, Cost most,
                    const Deadline& deadline);

}  // namespace po
