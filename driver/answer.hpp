#pragma once

#include <optional>
#include <string>
#include <vector>

#include "frontend/orders/order.hpp"
#include "middle/instance.hpp"
#include "support/error.hpp"

namespace po {

/// The values are the exit statuses.
enum class Verdict : std::uint8_t { kSat = 0, kUnsat = 1, kError = 2, kUnknown = 3 };

struct Model {
  std::vector<std::uint32_t> ranks;
  std::vector<bool> booleans;
  std::vector<Status> statuses;  ///< For a rewrite system.
};

/// `upper > lower`, or `upper = lower`: one pair of a partial precedence.
struct Link {
  Symbol upper;
  Symbol lower;
  bool tied;
};

/// All that is reported of one problem.
struct Answer {
  Verdict verdict = Verdict::kUnknown;
  bool is_system = false;
  Order order;
  bool used_solver = false;
  Vocabulary vocabulary;
  std::optional<Model> model;

  Diagnostic problem;  ///< Why the verdict is kError or kUnknown.
  std::string reason;  ///< Why it is kUnsat, if that is plain from one rule.
  std::vector<Diagnostic> warnings;

  std::optional<std::vector<Link>> minimal;
  std::optional<std::vector<std::uint32_t>> core;  ///< Items, counted from 0.
  std::optional<bool> quasi_exists;
  std::string explanation;
  std::string certificate;

  /// For a proof in several steps, which has no one order: the steps, or those that were made.
  std::optional<std::string> proof;
  std::vector<std::string> remaining;
};

/// Turns the exception in flight into a verdict of kError or kUnknown. Call it from a handler.
void record_failure(Answer& answer);

}  // namespace po
