#pragma once

#include "frontend/constraint.hpp"
#include "orders/model.hpp"

namespace po {

/// Whether `model` can move along some line for ever, so that the term of that objective improves
/// while all comparisons and all earlier objectives keep their values. It takes the line from the
/// model itself, which a search must thus have driven far out. False is no proof of a bound.
bool lies_on_improving_ray(const Constraint& constraint, std::size_t objective, const Model& model);

}  // namespace po
