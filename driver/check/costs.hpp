#pragma once

#include <span>
#include <vector>

#include "driver/score.hpp"
#include "frontend/problem.hpp"
#include "orders/model.hpp"
#include "orders/order.hpp"
#include "support/error.hpp"

// The checker's part in a search for the best model. It trusts the bound that the search `claims`
// for each objective, and works out everything else from the problem as it was written. It throws
// InternalError if the model is not as good as was claimed.
namespace po {

/// The model is better than one that was claimed to be the best possible.
class BoundBeaten : public InternalError {
 public:
  BoundBeaten() : InternalError("the checker found the model better than its bound allows") {}
};

Score score_model(const Constraint& constraint, const Model& model,
                  std::span<const ObjectiveValue> claims);

/// Without a claim every rule must be oriented. A rule counts as turned only if it has to be.
Score score_order(const System& system, Order order, const Model& model, bool may_turn,
                  std::span<const ObjectiveValue> claims);

}  // namespace po
