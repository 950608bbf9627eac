#pragma once

#include "driver/answer.hpp"
#include "driver/settings.hpp"
#include "frontend/problem.hpp"

// Objectives that are each optimised apart from the others, as by z3's priority `box`.
namespace po {

bool has_independent_objectives(const Constraint& constraint);

/// The deadline for the next of `left` searches that share the time.
Deadline share_of(const Deadline& deadline, std::size_t left);

/// The score has the best value of each objective. The model is a best one for the first.
Answer solve_each_objective(const Problem& problem, const Run& run);

}  // namespace po
