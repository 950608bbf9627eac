#pragma once

#include <optional>
#include <span>

#include "middle/ir/instance.hpp"
#include "middle/ir/scale.hpp"

namespace po {

/// Boxes that may not overlap, and cover more than the room that their bounds leave.
struct Overload {
  const NoOverlap& source;
  std::vector<std::uint32_t> crowd;  ///< Positions among its boxes.
  /// For each of those and each dimension, a lower and an upper bound that the facts entail.
  std::vector<Atom> bounds{};
};

/// Looks at those of `no_overlaps` that have no exceptions. It takes its work from `budget`, and
/// may miss one. Between the reals of `scale`, what it finds does not rest on an atom being strict.
std::optional<Overload> find_overload(const Instance& instance,
                                      std::span<const NoOverlap> no_overlaps, const Scale& scale,
                                      std::size_t& budget, const Deadline& deadline);

}  // namespace po
