#pragma once

#include <exception>

#include "driver/answer.hpp"
#include "driver/settings.hpp"
#include "frontend/problem.hpp"

// The slower path for scripts whose numbers are too large for the search.
namespace po {

/// Whether the search for a model of `constraint` may have ended in `error` for that reason.
bool is_due_to_large_numbers(const std::exception& error, const Constraint& constraint);

/// Whether the settings ask for no more than the slower path gives.
bool allows_large_numbers(const Settings& settings);

/// The linked Z3's answer, with a checked model. Unless `is_known_to_be_large`, there is none if
/// `source` is no script, or has no number that the reader finds too large.
std::optional<Answer> solve_with_large_numbers(Source source, bool is_known_to_be_large,
                                               const Run& run);

}  // namespace po
