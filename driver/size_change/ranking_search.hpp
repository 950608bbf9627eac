#pragma once

#include <functional>

#include "driver/settings.hpp"
#include "driver/size_change/call_graph.hpp"
#include "orders/scnp/unknowns.hpp"

namespace po::sct {

/// A ranking that no call lets grow, and that falls in as many graphs as was possible.
struct PartialRanking {
  Ranking ranking;
  Settled settled;
  std::vector<Calls> open_groups{};  ///< The recursive groups that are left.
  bool used_solver = false;
};

struct RankingOptions {
  /// For each constraint. One that takes more steps counts as having no model.
  std::optional<std::size_t> budget{};
  /// Receives each constraint as .poc.
  std::function<void(const std::string&)> dump{};
  /// Asked before a group gets the costlier search with tags. If it says yes, the whole search
  /// ends.
  std::function<bool(const Calls& group, const Settled& settled)> is_hopeless{};
};

/// Ranks these calls, with a small constraint for each set. A set that is found takes no choice
/// away from the later ones, so without a budget this finds a whole ranking if there is one.
PartialRanking search_ranking(const Program& program, const Calls& calls, const Run& run,
                              const RankingOptions& options = {});

/// The sets that matter in a model of the constraint with that many levels.
PartialRanking read_ranking(const RankingModel& model, unsigned levels, const Deadline& deadline);

}  // namespace po::sct
