#pragma once

#include <span>
#include <string>

#include "backends/map.hpp"
#include "driver/settings.hpp"
#include "frontend/lowering/lower.hpp"

namespace po {

/// A problem, or some of its items, as an instance of the IR.
struct Translation {
  Instance instance;
  Names booleans;
  Names unknowns;
  Scale scale;
};

Translation translate(const Problem& problem, std::span<const std::uint32_t> items, const Run& run);

/// All its items, and its wishes and objectives.
Translation translate_whole(const Problem& problem, const Run& run);

/// Whether the question is for the best model.
bool has_objectives(const Problem& problem, const Settings& settings);

/// Names the first rule that no order can orient; empty if there is none, or if that is no
/// obstacle.
std::string describe_defect(const Problem& problem, const Settings& settings);

struct Compiled {
  std::string formula;      ///< The text for an outside solver.
  std::string variables{};  ///< What --variables writes.
  bool has_large_weights = false;
};
/// The same problem and settings give the same bytes.
Compiled compile_in_full(const Problem& problem, Emit emit, const Run& asked);
inline std::string compile(const Problem& problem, Emit emit, const Run& asked) {
  return compile_in_full(problem, emit, asked).formula;
}

}  // namespace po
