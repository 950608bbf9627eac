#pragma once

#include <span>

#include "backends/best/best.hpp"

namespace po::best {

/// Settles the leading groups of wishes among `objectives` for as long as one short question tells
/// the cost of each: all its wishes can be granted, or its one wish cannot. That takes one
/// incremental search, where a stage for each would copy the whole instance.
///
/// Returns how many it has settled. Then `bounds` have their costs, `model` attains them, and
/// `instance` allows no others.
std::size_t settle_easy_groups(Instance& instance, std::span<const Objective> objectives,
                               std::span<CostBounds> bounds, std::optional<Valuation>& model,
                               const EngineCall& call);

}  // namespace po::best
