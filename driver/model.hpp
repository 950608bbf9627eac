#pragma once

#include <optional>
#include <span>

#include "driver/answer.hpp"
#include "frontend/orders/status_unknowns.hpp"

namespace po {

/// The one way in which a witness becomes a model, whatever found it. Nothing if the witness is
/// inconsistent.
std::optional<Model> make_model(const Witness& witness, std::uint32_t symbols,
                                std::uint32_t booleans);

/// Adds the statuses that the model's Booleans describe.
void add_statuses(Model& model, Order order, StatusUnknowns::Signature signature,
                  const Names& booleans);

}  // namespace po
