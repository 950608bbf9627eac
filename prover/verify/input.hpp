#pragma once

#include <optional>

#include "frontend/categories.hpp"
#include "prover/verify/obligation.hpp"

namespace po::verify {

/// The question, which no search has touched.
struct Input {
  const System& system;              ///< As it was read.
  std::optional<Strategy> strategy;  ///< It counts only if the system has none of its own.
};

/// The other checks look at `working`, the copy of the input to which a search has added symbols
/// and terms. This requires that the copy still asks the same, and that `goal` is that question
/// or a stronger one. With `disproves`, the copy must also have kept every restriction.
void input(const Input& input, const System& working, const Obligation& goal, bool disproves);

}  // namespace po::verify
