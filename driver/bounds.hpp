#pragma once

#include "driver/settings.hpp"
#include "frontend/problem.hpp"

// The bound on the unknowns depends on the route: clauses and bit-vectors need one, and integers do
// not. These return the settings with the bound that holds, and throw InputError if the route
// cannot say the problem.
namespace po {

Settings bounded_for_format(const Problem& problem, Settings settings, Emit emit);
Settings bounded_for_solver(const Problem& problem, Settings settings);

}  // namespace po
