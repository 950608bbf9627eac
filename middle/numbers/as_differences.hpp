#pragma once

#include <optional>

#include "middle/ir/valuation.hpp"

namespace po {

/// If every comparison of `instance` bounds one unknown or the difference of two, returns the same
/// problem with atoms in place of comparisons. After the original symbols it has one for each
/// unknown, and one for zero. The instance must have no `distinct`.
std::optional<Instance> as_differences(const Instance& instance, const Deadline& deadline);
/// Turns a model of that into one of an instance of the given extent.
void read_numbers(Valuation& model, Extent extent);

}  // namespace po
