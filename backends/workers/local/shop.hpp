#pragma once

#include <optional>
#include <vector>

#include "middle/ir/instance.hpp"

namespace po::workers {

/// The part of an instance that is a disjunctive graph (Roy and Sussmann, 1964): tasks with
/// precedences and deadlines, each on at most one machine. The machines are its NoOverlap
/// constraints, whatever exceptions those have.
struct Shop {
  static constexpr Gap kNoDeadline = 2 * kLongestPath;

  /// Nothing unless the machines account for most of the choices. `bound` is one more fact.
  static std::optional<Shop> of(const Instance& instance, std::optional<Atom> bound);

  /// The facts without a negative gap. None leads up to the symbol that deadlines count from, which
  /// thus starts at 0. Other facts with a negative gap are left out.
  std::vector<Atom> precedences;
  // By symbol.
  std::vector<Gap> latest_starts;
  std::vector<Gap> durations;
  std::vector<std::uint32_t> machine_of;  ///< Or kNone.
  std::uint32_t machine_count = 0;
};

}  // namespace po::workers
