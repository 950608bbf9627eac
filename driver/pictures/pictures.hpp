#pragma once

#include <string>

#include "driver/answer.hpp"
#include "driver/settings.hpp"
#include "frontend/problem.hpp"

// The pictures of --answer-for. A user's names stay text in them, whatever they contain.
namespace po {

/// The order for Graphviz. Its edges are the atoms that the model rests on, less those that follow
/// from others. Those of broken wishes are red.
std::string draw_order(const Problem& problem, const Solution& solution, const Run& run);

/// The items of a core for Graphviz, with the cycle that they force.
std::string draw_conflict(const Problem& problem, const Conflict& conflict, const Run& run);

/// The values of a model as SVG, with a row of bars for each machine or capacity.
std::string draw_timeline(const Problem& problem, const Solution& solution, const Run& run);

}  // namespace po
