#include "prover/pair_replacement.hpp"

#include <algorithm>

namespace po::prove {
namespace {

constexpr std::uint32_t kLargestTerm = 60;
constexpr std::size_t kMostPairs = 10;
constexpr std::uint32_t kMostRounds = 3;

void add_missing(std::vector<Rule>& pairs, std::span<const Rule> more) {
  for (const Rule& pair : more) {
    if (std::ranges::count(pairs, pair) == 0) pairs.push_back(pair);
  }
}

}  // namespace

bool PairReplacement::is_small(const Terms& terms, const Rule& rule) {
  return std::max(terms.size(rule.left), terms.size(rule.right)) <= kLargestTerm;
}

bool PairReplacement::is_worth_trying(const Goal& goal, const Terms& terms) {
  return goal.replacements < kMostRounds && goal.pairs.size() <= kMostPairs &&
         std::ranges::all_of(goal.pairs, [&](const Rule& pair) { return is_small(terms, pair); });
}

std::unique_ptr<Step> PairReplacement::best_of(
    std::vector<std::unique_ptr<PairReplacement>> candidates, const Goal& goal,
    Workspace& workspace) {
  std::unique_ptr<PairReplacement> best;
  for (std::unique_ptr<PairReplacement>& candidate : candidates) {
    const std::optional<std::vector<Rule>> pairs = candidate->replacements(goal, workspace);
    if (!pairs) continue;
    add_missing(candidate->new_pairs_, *pairs);
    if (!best || candidate->new_pairs_.size() < best->new_pairs_.size())
      best = std::move(candidate);
  }
  if (!best) return nullptr;
  Goal rest = goal.with_pairs(goal.pairs);
  std::erase(rest.pairs, best->pair_);
  add_missing(rest.pairs, best->new_pairs_);
  ++rest.replacements;
  best->subgoals.push_back(std::move(rest));
  return best;
}

bool PairReplacement::is_sound(const Goal& goal, Workspace& workspace) const {
  const auto is_kept = [&](const Rule& pair) {
    return std::ranges::count(subgoals.at(0).pairs, pair) > 0;
  };
  const std::optional<std::vector<Rule>> needed = replacements(goal, workspace);
  return needed && std::ranges::all_of(*needed, is_kept) &&
         std::ranges::all_of(goal.pairs,
                             [&](const Rule& pair) { return pair == pair_ || is_kept(pair); });
}

std::string PairReplacement::describe(const Goal& /*goal*/, const Workspace& workspace) const {
  return std::string(title()) + '\n' + workspace.list({&pair_, 1}) +
         (new_pairs_.empty() ? "  No case is left, and it is removed.\n"
                             : "  It is replaced by:\n" + workspace.list(new_pairs_));
}

}  // namespace po::prove
