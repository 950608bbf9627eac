#pragma once

#include <vector>

#include "backends/encodings/numbers.hpp"
#include "backends/encodings/pins.hpp"

namespace po {

/// Gets an instance ready for encode(). It spells out capacities, and the sums for which a decision
/// diagram is best, and states the bounds of the others. Throws Undecided if one has no bounds.
void prepare_sums_for_clauses(Instance& instance, NumberEncoding encoding,
                              const Deadline& deadline);

/// Makes the literal of each sum imply it. `literals` has one for each sum and condition, and the
/// `pins` have their heights.
void encode_sums(const Instance& instance, NumberEncoding encoding, std::span<const Pin> pins,
                 const std::vector<int>& literals, Cnf& cnf, const Stats::Phase& stats);

}  // namespace po
