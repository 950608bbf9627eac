#include "backends/proof/overloads.hpp"

#include <algorithm>

#include "middle/graph/longest_paths.hpp"
#include "middle/resources/no_overlaps.hpp"
#include "middle/thresholds.hpp"

namespace po {
namespace {

/// Logs for each of the `goals` the path of facts that entails it.
void log_paths(const Instance& instance, std::vector<Atom> goals, ProofLog& log,
               const Deadline& deadline) {
  const std::vector<Atom> facts = instance.facts();
  LongestPaths paths(instance.symbol_count(), facts);
  std::ranges::sort(goals, {}, &Atom::lower);
  for (Symbol source = kNone; const Atom& goal : goals) {
    if (std::exchange(source, goal.lower) != goal.lower) paths.from(source, deadline);
    std::vector<int> walk{-log.literal_of(goal)};
    for (Symbol at = goal.upper; at != source; at = facts[paths.raised_by(at)].lower)
      walk.push_back(log.literal_of(facts[paths.raised_by(at)]));
    log.forbid(walk);
  }
}

}  // namespace

bool refute_by_overload(const Instance& instance, ProofLog& log, const Deadline& deadline) {
  if (!instance.has_offsets()) return false;
  std::size_t budget = 2 * thresholds::kResourcesEffort * instance.formula().size();
  const std::vector<NoOverlap> no_overlaps =
      find_no_overlaps(instance.formula(), instance.conjuncts(), instance.symbol_count(),
                       log.scale(), budget, deadline);
  const std::optional<Overload> overload =
      find_overload(instance, no_overlaps, log.scale(), budget, deadline);
  // Facts that conflict only by being strict have no longest paths. The search logs their cycle.
  if (!overload || !place_symbols(instance.symbol_count(), instance.facts(), deadline))
    return false;

  std::vector<Atom> entailed = overload->bounds;
  std::vector<int> premises;
  for (const Atom& bound : overload->bounds) premises.push_back(log.literal_of(bound));
  for (std::size_t later = 1; later < overload->crowd.size(); ++later) {
    for (const std::uint32_t earlier : std::span(overload->crowd).first(later)) {
      const auto separation = overload->source.separation(earlier, overload->crowd[later]);
      const Atom* atom = std::get_if<Atom>(&separation);
      premises.push_back(atom != nullptr
                             ? log.literal_of(entailed.emplace_back(*atom))
                             : log.name_clause(instance.formula(), std::get<Node>(separation)));
    }
  }
  log_paths(instance, std::move(entailed), log, deadline);
  log.forbid_packing(*overload, premises);
  return true;
}

}  // namespace po
