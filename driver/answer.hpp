#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "backends/cubes/part_of.hpp"
#include "backends/proof/refutation.hpp"
#include "driver/proof_step.hpp"
#include "driver/score.hpp"
#include "middle/ir/instance.hpp"
#include "orders/model.hpp"
#include "support/error.hpp"

namespace po {

/// The values are the exit statuses.
enum class Verdict : std::uint8_t { kSat = 0, kUnsat = 1, kError = 2, kUnknown = 3 };

/// `upper > lower`, or `upper = lower`: one pair of a partial precedence.
struct Link {
  Symbol upper;
  Symbol lower;
  bool tied;
};

/// There is an order, or a model.
struct Solution {
  Vocabulary vocabulary;
  Model model;
  std::optional<std::vector<Link>> minimal{};
  std::string explanation{};
  std::string certificate{};
  std::optional<Score> score{};  ///< If the best model was asked for, or rules could be turned.
  std::string translation{};     ///< The answer for Settings::answer_for.
  /// The values of the symbols as text, if they may be too large for the model.
  std::vector<std::string> large_values{};

  [[nodiscard]] bool has_values() const { return !model.values.empty() || !large_values.empty(); }
  [[nodiscard]] std::string value_text(Symbol symbol) const {
    return large_values.empty() ? model.values[symbol].text() : large_values[symbol];
  }
};

/// There is no order, or no model.
struct Conflict {
  std::string reason;                                ///< Empty unless one rule shows it.
  std::optional<std::vector<std::uint32_t>> core{};  ///< Items, counted from 0.
  std::optional<bool> quasi_exists{};
  std::string explanation{};
  std::optional<Refutation> proof{};
  std::vector<std::string> given{};        ///< The given facts that conflict with the core.
  std::string translation{};               ///< A picture of the core, for Settings::answer_for.
  std::vector<std::string> core_labels{};  ///< For each item of the core, its label or nothing.
};

/// An answer that its maker has already put into words, such as a termination proof or a count.
struct Worded {
  using Field =
      std::pair<std::string, std::variant<std::string, std::vector<std::string>,
                                          std::vector<std::uint32_t>, std::vector<ProofStep>>>;

  Verdict verdict;
  std::string headline;
  std::string details;
  std::vector<Field> json{};
};

/// There is no answer.
struct Failure {
  bool at_limit = true;  ///< Otherwise it is an error.
  Diagnostic diagnostic;

  /// The exception in flight. Call it from a handler.
  static Failure of_current_exception();
};

/// All that is reported of one problem.
struct Answer {
  std::variant<Failure, Solution, Conflict, Worded> outcome;
  bool is_system = false;
  Order order{};
  bool used_solver = false;
  std::vector<Diagnostic> warnings{};
  /// Whether rules could be given up or turned, so that an order proves nothing about termination.
  bool is_relaxed = false;
  std::optional<double> seconds{};  ///< If set, JSON gives it with the version.
  std::optional<PartOf> part{};     ///< If it is not about the whole problem.

  /// Null unless the outcome is of that type.
  template <class Outcome>
  [[nodiscard]] const Outcome* as() const {
    return std::get_if<Outcome>(&outcome);
  }
  [[nodiscard]] Verdict verdict() const;
};

}  // namespace po
