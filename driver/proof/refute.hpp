#pragma once

#include "driver/answer.hpp"
#include "driver/settings.hpp"
#include "frontend/lowered.hpp"
#include "frontend/problem.hpp"

namespace po {

/// Throws InputError unless a proof can be given for this kind of problem and these settings.
void check_refutable(const Problem& problem, const Settings& settings);

/// The statements of a constraint just as they were written, which is what a proof speaks of.
Lowered lower_for_proof(const Problem& problem, const Run& run);

/// A model of a constraint, or a Conflict with its refutation.
Answer solve_with_proof(const Problem& problem, const Run& run);

/// For a rewrite system that is known to have no such order.
Refutation refute_rules(const System& system, const Run& run);

}  // namespace po
