#pragma once

#include <optional>

#include <functional>
#include "backends/cubes/part_of.hpp"
#include "backends/engine/options.hpp"
#include "driver/score.hpp"
#include "orders/cpf.hpp"

namespace po {

/// The programs that can be given an answer in their own language.
enum class Consumer : std::uint8_t { kEprover, kDot, kDimacs, kSvg };
/// The atoms that keep a variable in the clauses: those of the source, or also all pairs.
enum class Keep : std::uint8_t { kNamed, kPairs };

/// How a problem is to be treated.
struct Settings : EngineOptions {
  Order order;
  bool explain = false;
  bool minimal = false;
  bool refutes = false;  ///< Whether a Conflict gets a proof.
  std::optional<CpfVersion> certificate;

  bool most_rules = false;  ///< Each rule is a wish of weight 1.
  bool equations = false;   ///< Each rule may be turned round.
  std::optional<Consumer> answer_for;
  std::optional<Keep> keep;
  std::optional<PartOf> part;
  /// Hears of each better model and bound in the search for the best.
  std::function<void(const ObjectiveValue&)> on_progress;

  [[nodiscard]] bool relaxes_rules() const { return most_rules || equations; }
};

/// What every stage of one run needs.
struct Run {
  const Settings& settings;
  const Deadline& deadline;
  Stats* stats = nullptr;

  [[nodiscard]] EngineCall call(Budget* budget = nullptr) const {
    return {settings, deadline, stats, budget};
  }
};

}  // namespace po
