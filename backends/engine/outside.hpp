#pragma once

#include <optional>

#include "backends/engine/options.hpp"

namespace po {

struct OutsideAnswer {
  std::optional<Witness> witness;
  bool is_optimal = false;
};

/// Gives `instance` to the solver of EngineOptions::command, and checks its model against the
/// formula. Throws InputError, which names the solver, if that dies or does not plainly answer.
/// With wishes, the solver gets SIGTERM at the deadline, and its last model is its answer.
OutsideAnswer ask_outside(const Instance& instance, const EngineCall& call);

inline std::optional<Witness> solve_outside(const Instance& instance, const EngineCall& call) {
  return ask_outside(instance, call).witness;
}

}  // namespace po
