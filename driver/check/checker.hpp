#pragma once

#include <span>

#include "driver/check/precedence.hpp"
#include "driver/model.hpp"
#include "frontend/problem.hpp"

// The independent checker. It reads the problem as it was written, and never the IR.
namespace po {

/// Whether all of `items` hold under `precedence` and the model's Booleans or statuses. Under a
/// partial precedence, a comparison or its negation holds only if the precedence says so.
bool items_hold(const Problem& problem, std::span<const std::uint32_t> items, Order order,
                const Model& model, const Precedence& precedence, const Deadline& deadline);

bool expressions_hold(const Constraint& constraint,
                      std::span<const Constraint::Expression> expressions, const Model& model,
                      const Deadline& deadline);

/// Throws InternalError if the model has a tie that the order does not allow.
void check_ties(Order order, const Model& model);
/// Throws InternalError unless the model's ranks and statuses are such as this family allows.
void check_precedence_and_statuses(Order order, std::span<const std::uint32_t> arities,
                                   const Model& model);

/// Throws InternalError unless `model` solves `problem`.
void check_model(const Problem& problem, Order order, const Model& model, const Deadline& deadline);

}  // namespace po
