#pragma once

#include <optional>

#include "driver/settings.hpp"

namespace po {

struct Outcome {
  std::optional<Witness> witness;  ///< Nothing if the instance has no model.
  bool used_solver = false;
};

/// Optimises `instance`, and gives what is left to a linked solver, part by part.
Outcome search(Instance instance, const Run& run);

/// The same for a raw constraint. If it is large, the native search does not wait for the passes.
Outcome search_constraint(Instance instance, const Run& run);

}  // namespace po
