#pragma once

#include <functional>
#include <span>

#include "middle/ir/instance.hpp"

namespace po {

/// Gives `forbid` closed walks of two or three atoms, each with a strict one. If none of those
/// holds, then no cycle of the instance's atoms does. Throws InputError if an offset lies on a
/// cycle, or if the walks would be too many.
void for_each_short_cycle(const Instance& instance,
                          const std::function<void(std::span<const Atom>)>& forbid,
                          const Deadline& deadline);

}  // namespace po
