#pragma once

#include "backends/best/incumbent.hpp"

// The searches for the least value of one objective. Each takes an instance with just that one,
// and runs until the bounds meet or it is clear that there is no model. They throw LimitError.
namespace po::best {

/// The pool, with local search and unsatisfiable cores on each independent part.
void minimise_wishes(const Instance& instance, Incumbent& incumbent, const EngineCall& call);
/// The pool, with branch and bound and local search. The options must allow the native search.
/// If it `is_last`, no other objective follows.
void minimise_distance(const Instance& instance, bool is_last, Incumbent& incumbent,
                       const EngineCall& call);
/// Questions to decide(), for the solvers that can answer only one.
void minimise_by_bisection(const Instance& instance, Incumbent& incumbent, const EngineCall& call);

}  // namespace po::best
