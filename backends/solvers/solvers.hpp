#pragma once

#include <optional>

#include "backends/encodings/encode.hpp"

// Each returns a witness, or nothing if the instance has no model, and throws LimitError if it
// cannot tell. The instance must not be decided already.
namespace po {

std::optional<Witness> solve_with_cadical(const Instance& instance, const Encoded& encoded,
                                          const Deadline& deadline, Stats* stats);

/// Gives CaDiCaL the gates alone, and forbids the cycles in each model until one has none.
std::optional<Witness> solve_by_refinement(const Instance& instance, const Deadline& deadline,
                                           Stats* stats);

/// `widths` is from rank_widths(), or empty for difference logic. Throws InputError if Z3 cannot be
/// loaded.
std::optional<Witness> solve_with_z3(const Instance& instance, std::span<const int> widths,
                                     const Deadline& deadline, Stats* stats);

}  // namespace po
