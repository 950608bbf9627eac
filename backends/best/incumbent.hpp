#pragma once

#include <functional>
#include <mutex>
#include <optional>

#include "backends/engine/options.hpp"
#include "middle/ir/valuation.hpp"

namespace po::best {

/// The best model so far of an instance with one objective, and how much better one could be. The
/// workers share it, so its functions are safe on any thread.
class Incumbent {
 public:
  Incumbent(const Instance& instance, std::optional<Valuation>& model,
            std::function<void(CostBounds)> watch, const Deadline& deadline);

  [[nodiscard]] std::optional<Valuation> model() const;
  [[nodiscard]] CostBounds bounds() const;
  /// Keeps `model` if it is better. It may have more Booleans than the instance.
  void offer(Valuation model);
  /// Raises the lower bound to `lower`, but not above the cost of the best model.
  void raise(Cost lower);
  /// Tells the watcher of bounds whose model is still held in parts, and changes nothing here.
  void announce(CostBounds bounds) const;
  /// From now on the models are of `reduced`, which must outlive their offers. It has the same
  /// symbols and objective, and `fixed` turns each of its models into one of the instance.
  void reduce_to(const Instance& reduced, std::vector<Literal> fixed);
  /// Asks for any model if it has none. False if there is none.
  bool find_first(const EngineCall& call);

 private:
  const Instance* instance_;
  std::vector<Literal> fixed_;
  mutable std::mutex mutex_;
  std::optional<Valuation>& model_;
  std::function<void(CostBounds)> watch_;
  CostBounds bounds_;
};

/// Any model of `instance`, whatever it costs.
std::optional<Valuation> any_model(Instance instance, const EngineCall& call);
/// The values for `witness`, in which no unknown lies below its range. Throws InternalError if the
/// witness is inconsistent.
Valuation valuation_for(const Witness& witness, const Instance& instance);

}  // namespace po::best
