#pragma once

#include <cstdint>
#include <vector>

#include "middle/ir/atom.hpp"

namespace po {

/// An index into a Formula. Operands come before their gate, so a loop over ids runs bottom-up.
using Node = std::uint32_t;

/// The weights of one sum and the sizes of its factors add up to no more than this, and its
/// constant is within twice this of 0. The demands of one capacity add up to no more either.
inline constexpr Gap kHeaviestSum = Gap{1} << 61;
/// A sum becomes an atom only if its gap is within this of 0. The front end has checked the length
/// of all paths against kLongestPath, and a longer atom that it never saw could break that limit.
inline constexpr Gap kLongestNewGap = Gap{1} << 32;
/// The search gives up on a sum that needs a symbol further than this from zero.
inline constexpr Gap kWidestRange = kLongestPath / 2;

/// That the weights of the conditions that hold, and the terms, add up to at least `least`. A sum
/// without terms is a *count*.
struct Sum {
  struct Condition {
    Node node;
    Gap weight;  ///< Positive, which makes the sum monotone.
  };
  /// The factors of a sum add up to 0, so that it stays true when all heights shift. The symbol for
  /// zero has whatever factor that takes.
  struct Term {
    Symbol symbol;
    Gap factor;
  };

  std::vector<Condition> conditions;
  std::vector<Term> terms;
  Gap least;
};

/// That at no time the tasks that run need more than `limit` together.
struct Capacity {
  /// Unless `absence` holds, it runs from `start + delay` until just before `duration` later.
  struct Task {
    Symbol start;
    Gap delay;
    Gap duration;
    Gap demand;
    Node absence;  ///< kFalse if it is always there.
  };

  std::vector<Task> tasks;
  Gap limit;
};

}  // namespace po
