#pragma once

#include <optional>

#include "middle/ir/instance.hpp"

namespace po {

/// The same problem with each disequation between symbols of short ranges said value by value, so
/// that a search can reason about a value that lies between the bounds. Nothing unless that covers
/// a good part of the atoms. Any witness for it is one for `instance`.
std::optional<Instance> encode_values(const Instance& instance, const Deadline& deadline);

}  // namespace po
