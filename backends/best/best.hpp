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

/// Hears the number of the first objective that is still open, and its bounds.
using BoundsWatcher = std::function<void(std::size_t, CostBounds)>;
/// Hears of the first model, and of each that is better than the last.
using ModelWatcher = std::function<void(const Valuation&)>;

/// Minimises the objectives of `instance`, one after another. It stops after one that has no least
/// value. At a limit it returns the best model so far, and throws only if it has none.
Best find_best(Instance instance, const EngineCall& call, const BoundsWatcher& watch = {},
               const ModelWatcher& watch_models = {});

/// What is known before any search.
std::vector<CostBounds> widest_bounds(std::span<const Objective> objectives);
/// For a model that some other solver has found.
std::vector<CostBounds> bounds_by_word(const Instance& instance, const Valuation& model,
                                       bool is_optimal);

}  // namespace po
