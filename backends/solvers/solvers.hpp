#pragma once

#include <optional>

#include "backends/encodings/encode.hpp"
#include "backends/writers/shape.hpp"

// Each returns a witness, or nothing if the instance has no model, and throws LimitError if it
// cannot tell. The instance must not be decided already.
namespace po {

/// If `conflicts` is given, it counts down from there and gives up at 0.
std::optional<Witness> solve_with_cadical(const Instance& instance, const Encoded& encoded,
                                          std::size_t* conflicts, const Deadline& deadline,
                                          Stats* stats);

/// Gives CaDiCaL the gates alone, and forbids the cycles in each model until one has none. The
/// instance must have no numbers and no sums.
std::optional<Witness> solve_by_refinement(const Instance& instance, const Deadline& deadline,
                                           Stats* stats);

/// `widths` is from term_widths(), or null for integers. Throws InputError if Z3 cannot be loaded.
/// The instance must have no capacity.
std::optional<Witness> solve_with_z3(const Instance& instance, const TermWidths* widths,
                                     const Deadline& deadline, Stats* stats);

}  // namespace po
