#pragma once

#include <optional>
#include <vector>

#include "frontend/orders/order.hpp"
#include "middle/instance.hpp"

namespace po {

/// A value for each unknown. For a rewrite system, also the order that they describe; each family
/// fills in the parts that it has.
struct Model {
  std::vector<std::uint32_t> ranks;
  std::vector<bool> booleans;

  std::vector<Status> statuses{};
};

/// The one way in which a witness becomes a model, whatever found it. Nothing if the witness is
/// inconsistent.
std::optional<Model> make_model(const Witness& witness, std::uint32_t symbols,
                                std::uint32_t booleans);

/// Renumbers `ranks` from 0 without gaps.
void close_gaps(std::vector<std::uint32_t>& ranks);

}  // namespace po
