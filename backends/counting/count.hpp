#pragma once

#include <optional>
#include <string>
#include <vector>

#include "backends/engine/options.hpp"

namespace po {

/// What tells one model from another.
struct Projection {
  /// Whether the order of all symbols does. The instance then has no offsets.
  enum class Ranking : std::uint8_t { kIgnored, kWithTies, kStrict };

  std::vector<Boolean> booleans;
  Ranking ranking = Ranking::kIgnored;
};

struct ModelCount {
  std::string number;
  bool is_exact = true;  ///< Otherwise there are at least that many.
  std::string limit{};   ///< Why it is not exact, unless that is because of `most`.
};

/// How many models differ under `projection`. It stops once there are known to be more than `most`.
/// The instance has no objectives and no `distinct`.
ModelCount count_models(Instance instance, const Projection& projection,
                        std::optional<std::uint64_t> most, const EngineCall& call);

}  // namespace po
