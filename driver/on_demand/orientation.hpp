#pragma once

#include "driver/on_demand/rule_session.hpp"
#include "driver/settings.hpp"

namespace po {

/// Answers, again and again, whether one order meets all demands, which come and go as on a stack.
/// Every order that it gives has passed the checker.
class Orientation {
 public:
  explicit Orientation(Order order) : order_(order) {}

  /// Where the caller makes its symbols and terms. It has no rules.
  System& system() { return system_; }
  [[nodiscard]] const std::vector<Demand>& demands() const { return demands_; }
  void add(Demand demand) { demands_.push_back(std::move(demand)); }
  /// Keeps the first `count` demands.
  void truncate(std::size_t count);

  /// After a LimitError it can go on.
  bool check(const Run& run);
  /// After a success.
  [[nodiscard]] const Model& model() const { return model_; }
  /// After a failure: the positions of demands that conflict, ascending.
  [[nodiscard]] const std::vector<std::uint32_t>& core() const { return core_; }
  /// Leaves only the demands of the core that it needs. After a LimitError it is still a core.
  void minimise_core(const Run& run);

 private:
  [[nodiscard]] bool model_meets_demands_from(std::size_t first, const Deadline& deadline) const;
  /// On a failure, `chosen` becomes the part of itself that conflicts.
  std::optional<Model> solve(std::vector<std::uint32_t>& chosen, const Run& run);

  Order order_;
  System system_;
  std::vector<Demand> demands_;
  RuleSession session_{system_, order_};

  Model model_;
  std::uint32_t model_symbols_ = kNone;
  std::size_t met_ = 0;  ///< How many demands the model is known to meet.
  std::vector<std::uint32_t> core_;
};

}  // namespace po
