#pragma once

#include <optional>

#include "driver/orders/families.hpp"
#include "prover/workspace.hpp"

namespace po::prove {

/// An order that a step has found.
struct FoundOrder {
  Order family;
  Model model;
  std::vector<Symbol> symbols;  ///< Those that the step compares.

  [[nodiscard]] std::unique_ptr<Comparer> checker(const Workspace& workspace) const;
  /// Whether it is an order of its family under which the removed rules decrease strictly, and
  /// the remaining ones and `others` weakly.
  [[nodiscard]] bool orients(const Split& split, std::span<const Rule> others,
                             const Workspace& workspace) const;
  /// Indented lines with the precedence and the statuses.
  [[nodiscard]] std::string describe(const Workspace& workspace) const;
};

/// Solves a constraint for an order of `family`. The result's symbols are left for the step to fill
/// in.
std::optional<FoundOrder> solve_for_order(Workspace& workspace, std::string_view step, Order family,
                                          const Lowered& constraint);

/// The constraint of a step that looks for an order.
class OrderSearch {
 public:
  OrderSearch(Workspace& workspace, Order family);

  [[nodiscard]] Lowered& constraint() { return constraint_; }
  [[nodiscard]] OrderEncoding& encoding() { return *encoding_; }
  Node decreases(const Rule& rule, bool strict) {
    return encoding_->compare(rule.left, rule.right, strict);
  }
  /// Requires that all `rules` decrease weakly, and one strictly. False if that is plainly
  /// hopeless.
  bool require_progress(std::span<const Rule> rules);

  std::optional<FoundOrder> solve(std::string_view step);

 private:
  Workspace& workspace_;
  Order family_;
  Lowered constraint_;
  std::unique_ptr<OrderEncoding> encoding_;
};

}  // namespace po::prove
