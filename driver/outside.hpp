#pragma once

#include <optional>

#include "driver/settings.hpp"

namespace po {

/// Gives `instance` to the solver of Settings::command, and checks its model against the formula.
/// Throws InputError, which names the solver, if that dies or does not plainly answer.
std::optional<Witness> solve_outside(const Instance& instance, const Run& run);

}  // namespace po
