#pragma once

#include <span>
#include <vector>

#include "middle/ir/atom.hpp"

namespace po {

/// The transitive reduction, with offsets: the ascending positions of some of `atoms` that imply
/// the rest, and none of which follows from the others. All of them must hold under `heights`.
std::vector<std::uint32_t> reduce_atoms(std::span<const Atom> atoms, std::span<const Gap> heights);

}  // namespace po
