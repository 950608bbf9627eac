#pragma once

#include <span>
#include <vector>

#include "backends/best/best.hpp"
#include "driver/settings.hpp"
#include "frontend/constraint.hpp"
#include "middle/ir/scale.hpp"

namespace po {

/// Converts the engine's bounds on costs to values of the problem's own objectives. These are only
/// claims until the checker has compared them with the model.
class Claims {
 public:
  /// `constraint` is null for a rewrite system. It and `scale` must outlive this.
  Claims(const Constraint* constraint, const Instance& instance, const Scale& scale);

  [[nodiscard]] ObjectiveValue of(std::size_t objective, CostBounds bounds) const;
  [[nodiscard]] std::vector<ObjectiveValue> of(std::span<const CostBounds> bounds) const;
  /// Passes what the engine reports on to Settings::on_progress.
  [[nodiscard]] BoundsWatcher watcher(const Settings& settings) const;

 private:
  const Constraint* constraint_;
  std::vector<Distance> distances_;
  const Scale& scale_;
};

}  // namespace po
