#pragma once

#include <span>
#include <string>
#include <string_view>

#include "driver/answer.hpp"
#include "frontend/problem.hpp"
#include "orders/families.hpp"

namespace po {

/// YES, NO, MAYBE, sat, unsat or unknown.
std::string_view headline(const Answer& answer);
/// The lines after the headline. With a certificate, they are that and nothing else.
std::string details(const Answer& answer);
/// The same, arranged for a person: a schedule opens with its objectives and values, and a long
/// proof with an outline.
std::string details_for_terminal(const Answer& answer);
/// One line of JSON.
std::string json_line(const Answer& answer, std::string_view file);

/// A model of a DIMACS file as a SAT solver prints it.
std::string dimacs_answer(const Problem& problem, const Model& model);

/// "Minimise end: 7 (optimal)".
std::string show_objective(const ObjectiveValue& objective);
/// The techniques of a proof in a few lines; empty for a single step.
std::string outline_of(std::span<const ProofStep> steps);

/// The links strung into chains, highest first. Each link stands once.
std::vector<std::string> show_chains(const Names& names, std::span<const std::uint32_t> ranks,
                                     std::vector<Link> links);

}  // namespace po
