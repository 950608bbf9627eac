#pragma once

#include <cstdint>

namespace po::search {

using Variable = std::uint32_t;
/// Twice the variable, plus one for its negation.
using Lit = std::uint32_t;

constexpr Lit positive(Variable variable) { return 2 * variable; }
constexpr Lit negated(Lit literal) { return literal ^ 1; }
constexpr Variable variable_of(Lit literal) { return literal / 2; }
constexpr bool is_positive(Lit literal) { return literal % 2 == 0; }
constexpr Lit with_sign(Lit literal, bool keep) { return keep ? literal : negated(literal); }

/// The first variable is true in every search.
inline constexpr Lit kAlways = 0;
inline constexpr Lit kNever = 1;

}  // namespace po::search
