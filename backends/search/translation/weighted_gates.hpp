#pragma once

#include <span>

#include "backends/search/translation/translation.hpp"

namespace po::search {

/// Hands a sum or a capacity to the propagators. `operands` has a literal for each of its own,
/// which the search must decide. Returns the literal that switches it on.
Lit add_weighted_gate(const Target& target, Node gate, std::span<const Lit> operands);

}  // namespace po::search
