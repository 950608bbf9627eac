#pragma once

#include <cstdint>

namespace po {

/// How a reader takes `ite`, `max`, `min` and `abs` out of the comparisons that hold them.
enum class Lifting : std::uint8_t {
  kCompact,  ///< In space that is about linear. It may add hidden symbols.
  /// Into all their cases. A stored proof speaks of just this formula, so it may never change.
  kCases,
};

}  // namespace po
