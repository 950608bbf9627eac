#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "prover/step.hpp"

namespace po::prove {

/// One row of the strategy.
struct Technique {
  enum class Role : std::uint8_t {
    kShrinks,   ///< It only makes the goal smaller, so no other step would do better.
    kPrepares,  ///< Likewise, and nothing else is tried before it is through.
    kBranches,  ///< Others are tried beside it. It shows in the report of a failure.
    kGambles,   ///< Likewise, but it would only obscure what remains.
    kRefutes,
  };
  // The goals that it is for.
  static constexpr unsigned kTermSystems = 1;
  static constexpr unsigned kStringSystems = 2;
  static constexpr unsigned kRelativeSystems = 4;
  static constexpr unsigned kTermPairs = 8;
  static constexpr unsigned kStringPairs = 16;

  std::string_view name;
  unsigned goals;
  Apply* apply;
  Role role;
  int level;  ///< The first at which it is tried.
  std::optional<Order> order{};
  /// Whether its cost follows the size of the goal, so that a handicap does not cut its budget.
  bool is_routine = false;
  /// On a goal without a handicap, it has at least the budget of this level.
  int lead = 0;
};

/// In the order in which each level tries them.
std::span<const Technique> all_techniques();

}  // namespace po::prove
