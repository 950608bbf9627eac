#pragma once

#include <optional>

#include "orders/cpf.hpp"
#include "orders/families.hpp"
#include "prover/estimates/usable_rules.hpp"
#include "prover/workspace.hpp"

namespace po::prove {

/// An order that a step has found.
struct FoundOrder {
  Order family;
  Model model;
  std::vector<Symbol> symbols;  ///< Those that the step compares.

  [[nodiscard]] std::unique_ptr<Comparer> comparer(const Workspace& workspace) const;
  /// Its name, the end of the sentence, and indented lines with its parts.
  [[nodiscard]] std::string describe(const Workspace& workspace) const;
  void certify(CpfWriter& cpf) const { cpf.order(family, model, symbols); }
};

/// Solves a constraint for an order of `family`. The result's symbols are left for the step.
std::optional<FoundOrder> solve_for_order(Workspace& workspace, std::string_view step, Order family,
                                          const Lowered& constraint);

/// The constraint of a step that looks for an order of the workspace's family.
class OrderSearch {
 public:
  explicit OrderSearch(Workspace& workspace);

  [[nodiscard]] Lowered& constraint() { return constraint_; }
  [[nodiscard]] OrderEncoding& encoding() { return *encoding_; }
  Node decreases(const Rule& rule, bool strict);
  /// Requires that all `rules` decrease weakly, and unless `progress` is off, one strictly. False
  /// if that is plainly hopeless.
  bool require_decrease(std::span<const Rule> rules, bool progress = true);

  std::optional<FoundOrder> solve(std::string_view step);

 private:
  Workspace& workspace_;
  Lowered constraint_;
  std::unique_ptr<OrderEncoding> encoding_;
  std::size_t paid_size_ = 0;
};

inline std::vector<Rule> joined(std::span<const Rule> first, std::span<const Rule> second) {
  std::vector<Rule> both(first.begin(), first.end());
  both.insert(both.end(), second.begin(), second.end());
  return both;
}

}  // namespace po::prove
