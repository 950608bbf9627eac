#pragma once

#include "middle/ir/instance.hpp"

namespace po {

/// Gives each biconnected component of the domain graph its own copy of the symbols that it shares,
/// such as the zero of bounds. Every cycle lies within one, so the same sets of atoms can hold as
/// before, and Parts finds more parts. Heights lose their meaning.
Instance separate_blocks(const Instance& instance, const Deadline& deadline);

}  // namespace po
