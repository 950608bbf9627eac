#pragma once

#include <span>
#include <vector>

#include "middle/ir/no_overlap.hpp"
#include "middle/ir/scale.hpp"
#include "support/deadline.hpp"

namespace po {

/// The sets of boxes that the conjuncts keep apart, and the members of each asserted `distinct`. It
/// takes its work from `budget`, and may miss some. Between the reals of `scale`, what it finds
/// does not rest on an atom being strict.
std::vector<NoOverlap> find_no_overlaps(const Formula& formula, std::span<const Node> conjuncts,
                                        std::uint32_t symbols, const Scale& scale,
                                        std::size_t& budget, const Deadline& deadline);

}  // namespace po
