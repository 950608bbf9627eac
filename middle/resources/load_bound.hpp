#pragma once

#include <optional>

#include "middle/ir/instance.hpp"

namespace po {

/// A gap below which the height of `upper` less that of `lower` cannot go, since the work on some
/// machines or on a capacity takes that long. It reads the no_overlaps() of the instance.
std::optional<Gap> load_bound(const Instance& instance, Symbol upper, Symbol lower,
                              const Deadline& deadline);

}  // namespace po
