#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "middle/thresholds.hpp"

namespace po::search {

/// How one search differs from another. None of this changes an answer.
struct Strategy {
  /// See Restarts. The stable mode also steers towards its longest trail without a conflict.
  enum class Mode : std::uint8_t { kAlternating, kFocused, kStable };

  Mode mode = Mode::kAlternating;
  /// Whether a gate becomes clauses only when the candidate model fails it; see LazyGates.
  bool is_lazy = false;
  /// Where two choices of propagators both suit a problem, a contrary search takes the less
  /// promising one. That makes the portfolio more diverse.
  bool is_contrary = false;
  /// Whether an atom that no clause offers beside another atom is left open until something implies
  /// it.
  bool has_passive_atoms = true;
  bool eliminates = true;
  /// Whether the activity of a variable fades slowly.
  bool has_long_memory = false;
  /// Whether a variable is tried with the value that it last had, or always with its first.
  bool saves_phases = true;
  /// Whether it will be given atoms that are not in the formula, which may have offsets.
  bool takes_bounds = false;
  /// Whether it is timed for --stats.
  bool is_timed = false;
  /// A seed other than 0 shuffles the first decisions.
  std::uint32_t seed = 0;
  /// Names of propagators that it does without, if they are not needed.
  std::vector<std::string> disabled{};
  Thresholds thresholds{};
};

}  // namespace po::search
