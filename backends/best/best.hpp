#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "backends/engine/options.hpp"
#include "middle/ir/valuation.hpp"

namespace po {

struct Best {
  std::optional<Valuation> model;  ///< Nothing if there is none.
  /// For each objective, among the models that are as good as this one on the earlier objectives.
  std::vector<CostBounds> bounds;
};

/// Called with the number of the first objective that is still open, and its bounds.
using BoundsWatcher = std::function<void(std::size_t, CostBounds)>;
/// Called with the first model, and with each that is better than the last.
using ModelWatcher = std::function<void(const Valuation&)>;

/// Minimises the objectives of `instance`, one after another. It stops after one that has no least
/// value. At a limit it returns the best model so far, and throws only if it has none.
Best find_best(Instance instance, const EngineCall& call, const BoundsWatcher& watch = {},
               const ModelWatcher& watch_models = {});

/// The bounds that are known before any search.
std::vector<CostBounds> widest_bounds(std::span<const Objective> objectives);
/// The bounds for a model that another solver has found. `is_optimal` is that solver's claim, which
/// is not checked.
std::vector<CostBounds> bounds_by_word(const Instance& instance, const Valuation& model,
                                       bool is_optimal);

}  // namespace po
