#pragma once

#include "middle/ir/instance.hpp"

namespace po {

/// Gives each biconnected component of the domain graph its own copy of the symbols that it shares
/// with others, such as the zero of bounds. Every cycle lies within one component, so the same sets
/// of atoms can hold as before, and Parts finds more parts. The heights in a model of the result
/// say nothing about the original symbols.
Instance separate_blocks(const Instance& instance, const Deadline& deadline);

}  // namespace po
