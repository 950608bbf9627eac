#pragma once

#include <string>

#include "driver/answer.hpp"
#include "driver/settings.hpp"
#include "frontend/problem.hpp"

// Reports and adjusts the best model. The search itself is in backends/best/.
namespace po {

/// The broken wishes or rules and the turned rules, each with its name, line and text.
std::string list_exceptions(const Problem& problem, const Score& score);

/// The problem that the model solves outright: without what it breaks, and with its rules turned.
Problem as_achieved(const Problem& problem, const Score& score);

/// The wishes and objectives as lines of .poc. Each wish is for its selector, which is added to
/// `booleans`.
std::string write_preferences(const Problem& problem, Names& booleans);

/// Uses the freedom that an LPO or KBO has left as provers do for completion: unary symbols go to
/// the top, where one may weigh nothing, and constants to the bottom. No oriented rule is lost.
void favour_completion(const System& system, Order order, bool may_turn, Model& model);

/// E's options for a strict LPO or KBO, one a line.
std::string eprover_options(const System& system, Order order, const Model& model);

}  // namespace po
