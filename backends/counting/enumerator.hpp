#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "backends/engine/options.hpp"
#include "middle/ir/valuation.hpp"

namespace po {

/// Finds one model for each set of values that the kept Booleans can have. It walks a decision tree
/// over them, and so needs no clause against the models that it has seen, and no more memory for
/// many models than for few.
class Enumerator {
 public:
  /// `instance` has no objectives, and `call` must outlive this.
  Enumerator(const Instance& instance, std::vector<Boolean> kept, const EngineCall& call);
  ~Enumerator();

  /// Whether there is another model. It calls `on_delay` before a search that may take long.
  /// Throws LimitError.
  bool next(const std::function<void()>& on_delay = {});
  /// After a success.
  [[nodiscard]] Valuation model() const;
  /// Its work so far, in steps of a few nanoseconds.
  [[nodiscard]] std::size_t ticks() const;

  class Oracle;

 private:
  std::unique_ptr<Oracle> oracle_;
  std::vector<bool> is_second_;  ///< For each decision, whether its other value has been tried.
  bool has_started_ = false;
};

}  // namespace po
