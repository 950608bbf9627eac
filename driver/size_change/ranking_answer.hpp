#pragma once

#include "backends/readers/reply.hpp"
#include "driver/answer.hpp"
#include "driver/settings.hpp"
#include "frontend/problem.hpp"

// What po-solve, po-compile and po-decode do with size-change graphs. Each problem here has them.
namespace po::sct {

/// The constraint that a ranking exists, with a statement for each call.
Problem ranking_problem(const Problem& problem, const Run& run);

Answer solve_ranking(const Problem& problem, const Run& run);
Answer decode_ranking(const Problem& problem, const Reply& reply, const Run& run);

/// If `compiled` is the constraint for a ranking, puts its answer into words.
void word_compiled_ranking(const Source& compiled, Answer& answer, const Deadline& deadline);

}  // namespace po::sct
