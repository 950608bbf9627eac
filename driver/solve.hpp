#pragma once

#include "driver/answer.hpp"
#include "driver/settings.hpp"
#include "frontend/problem.hpp"

namespace po {

/// Lowers, optimises, solves, decodes and checks. Throws LimitError, and InputError for settings
/// that do not suit the problem.
Answer solve(const Problem& problem, const Run& asked);

/// Throws InputError if the settings ask for an answer that this kind of problem cannot have.
void check_settings(const Problem& problem, const Settings& settings);

/// Checks a sat answer against `problem`, and adds what the settings ask for: a minimal
/// precedence, an explanation, a certificate. No YES or sat with a source gets past it unchecked.
void confirm(Answer& answer, const Problem& problem, const Run& run);

}  // namespace po
