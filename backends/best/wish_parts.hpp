#pragma once

#include <mutex>
#include <vector>

#include "backends/best/incumbent.hpp"
#include "middle/ir/parts.hpp"

namespace po::best {

/// The independent parts of an instance with one group of wishes, each with its best model so far.
/// Their costs add up. The workers share it, so its functions are safe on any thread.
class WishParts {
 public:
  /// `model` is one of `instance`. Wishes that weigh `forfeited` have been given up before. The
  /// incumbent only hears of the bounds.
  WishParts(const Instance& instance, const Valuation& model, Cost forfeited,
            const Incumbent& incumbent, const Deadline& deadline);

  [[nodiscard]] std::size_t count() const { return states_.size(); }
  [[nodiscard]] const Instance& instance(std::size_t part) const { return states_[part].instance; }
  [[nodiscard]] CostBounds bounds(std::size_t part) const;
  [[nodiscard]] Valuation model(std::size_t part) const;
  /// Keeps `model` if it is better.
  void offer(std::size_t part, Valuation model);
  void raise(std::size_t part, Cost lower);

  /// The bounds of all parts together.
  [[nodiscard]] CostBounds bounds() const;
  [[nodiscard]] Witness witness() const;
  void announce() const { incumbent_.announce(bounds()); }

 private:
  struct State {
    Instance instance;
    Valuation model{};
    CostBounds bounds{0, 0};
  };

  Parts parts_;
  const Incumbent& incumbent_;
  mutable std::mutex mutex_;
  std::vector<State> states_;
  CostBounds total_;
};

}  // namespace po::best
