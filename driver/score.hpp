#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "support/rational.hpp"

namespace po {

/// How a model does on one objective.
struct ObjectiveValue {
  enum class Extreme : std::uint8_t {
    kAttained,
    kApproached,  ///< Real values come as close to `value` as one likes, and never reach it.
    kInfinite,    ///< There is no best value, and `value` is that of the model.
  };

  std::string name;  ///< As in Preferences::Objective.
  bool is_term = false;
  bool is_maximised = false;
  Rational value{};
  Extreme extreme = Extreme::kAttained;
  /// The objectives after one that has no best model are left as they come, and are not proved.
  bool is_proved = false;
  /// No model that is as good on the earlier objectives is better than this.
  std::optional<Rational> bound{};
  /// Unless it is empty, this text takes the place of `value`, which could not hold the number.
  std::string large_value{};

  [[nodiscard]] std::string number() const {
    return large_value.empty() ? value.text() : large_value;
  }

  /// "7/2", "5 - epsilon", "oo" or "-oo".
  [[nodiscard]] std::string text() const {
    if (extreme == Extreme::kInfinite) return is_maximised ? "oo" : "-oo";
    if (extreme == Extreme::kAttained) return number();
    return number() + (is_maximised ? " - epsilon" : " + epsilon");
  }
};

/// How good a model is, as the checker has worked it out from the problem.
struct Score {
  std::vector<ObjectiveValue> objectives{};
  Rational cost{};  ///< Of the broken wishes of all groups.
  bool is_optimal = false;
  /// Wishes or rules, counted from 0.
  std::vector<std::uint32_t> broken{};
  std::vector<std::uint32_t> reversed{};
  /// The broken and the reversed ones as text, each with its name and line.
  std::string listing{};
  std::optional<double> large_cost{};        ///< In the place of `cost`, if that could not hold it.
  std::vector<std::string> broken_labels{};  ///< For each broken wish, its label or nothing.
};

}  // namespace po
