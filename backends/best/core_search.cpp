// OLL (Andres, Kaufmann, Matheis and Schaub, 2012; Morgado, Dodaro and Marques-Silva, 2014). Each
// core raises the lower bound by its least weight, and gives way to the new wish that no second
// member of it fails. Heavy wishes are assumed first, and those that no better model can break are
// made hard (Ansótegui, Bonet, Gabàs and Levy, 2012). Cores are relaxed only when no more can be
// found without that (Berg and Järvisalo, 2017).

#include "backends/best/core_search.hpp"

#include <algorithm>

#include "middle/thresholds.hpp"
#include "support/error.hpp"

namespace po::best {

CoreSearch::CoreSearch(const Instance& instance, std::span<const WeightedCore> known,
                       const EngineOptions& options, const Deadline& deadline)
    : oracle_(make_oracle(instance, options, deadline)),
      many_softs_(options.thresholds.many_softs),
      steps_per_conflict_(thresholds::kStepsPerConflict + instance.formula().size() / 64) {
  for (const auto& [selector, weight] : instance.objectives().front().wishes)
    add_soft({oracle_->granted(selector), weight});
  for (const auto& [wishes, weight] : known) {
    for (const std::uint32_t wish : wishes) softs_[wish].weight -= weight;
    unrelaxed_.push_back({wishes, weight});
    lower_ += weight;
  }
  lower_stratum();
}

void CoreSearch::add_soft(Soft soft) {
  const auto [entry, is_new] = soft_of_.try_emplace(soft.literal, size32(softs_));
  if (is_new) return softs_.push_back(soft);
  softs_[entry->second].weight += soft.weight;
}

std::optional<bool> CoreSearch::ask(std::span<const int> assumptions, std::size_t most_conflicts,
                                    const Oracle::CoreSink& sink) {
  constexpr std::size_t kStepsPerAssumption = 8;
  const std::size_t before = oracle_->conflicts();
  const std::optional<bool> verdict = oracle_->solve(assumptions, most_conflicts, sink);
  steps_ += (oracle_->conflicts() - before + 1) * steps_per_conflict_ +
            kStepsPerAssumption * assumptions.size();
  return verdict;
}

std::vector<int> CoreSearch::assumptions() const {
  std::vector<int> literals;
  for (const Soft& soft : softs_) {
    if (soft.weight >= stratum_) literals.push_back(soft.literal);
  }
  return literals;
}

// Tries to do without each member in turn, the lightest first.
std::vector<int> CoreSearch::shrink(std::vector<int> core) {
  constexpr std::size_t kConflictsPerMember = 30;
  constexpr std::size_t kMostMembers = 256;
  std::ranges::stable_sort(core, std::greater(),
                           [&](int literal) { return softs_[soft_of_.at(literal)].weight; });
  for (std::size_t at = core.size(); at-- > 0 && core.size() > 1 && core.size() <= kMostMembers;) {
    std::vector<int> rest = core;
    rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(at));
    if (ask(rest, kConflictsPerMember) != false) continue;
    std::vector<int> needed = oracle_->core();
    std::ranges::sort(needed);
    const auto is_needless = [&](int literal) {
      return !std::ranges::binary_search(needed, literal);
    };
    at -= static_cast<std::size_t>(std::ranges::count_if(std::span(rest).first(at), is_needless));
    std::erase_if(core, is_needless);
  }
  return core;
}

void CoreSearch::charge(std::span<const int> core) {
  Core charged{{}, INT64_MAX};
  for (const int literal : core) {
    charged.softs.push_back(soft_of_.at(literal));
    charged.weight = std::min(charged.weight, softs_[charged.softs.back()].weight);
  }
  for (const std::uint32_t soft : charged.softs) softs_[soft].weight -= charged.weight;
  lower_ += charged.weight;
  ++cores_;
  unrelaxed_.push_back(std::move(charged));
}

void CoreSearch::relax(const Core& core) {
  const auto wish_for_fewer = [&](std::uint32_t totalizer, std::uint32_t count) {
    if (count > totalizers_[totalizer].size()) return;
    add_soft({-totalizers_[totalizer].at_least(count, *oracle_), core.weight, totalizer, count});
  };
  std::vector<int> failures;
  for (const std::uint32_t member : core.softs) {
    const Soft soft = softs_[member];
    failures.push_back(-soft.literal);
    if (soft.totalizer != kNone) wish_for_fewer(soft.totalizer, soft.count + 1);
  }
  oracle_->add(failures);
  if (failures.size() == 1) return;
  totalizers_.emplace_back(failures);
  wish_for_fewer(size32(totalizers_) - 1, 2);
}

// From here on the oracle may have lost models, but none that is better than `upper`.
void CoreSearch::harden(Cost upper) {
  for (Soft& soft : softs_) {
    if (soft.weight == 0 || lower_ + soft.weight < upper) continue;
    oracle_->add({soft.literal});
    soft.weight = 0;
  }
}

bool CoreSearch::lower_stratum() {
  Cost heaviest = 0;
  for (const Soft& soft : softs_) {
    if (soft.weight < stratum_) heaviest = std::max(heaviest, soft.weight);
  }
  if (heaviest > 0) stratum_ = (heaviest + 1) / 2;
  return heaviest > 0;
}

void CoreSearch::run(std::size_t steps, CostBounds& bounds,
                     const std::function<void(const Witness&)>& offer) {
  for (const std::size_t end = steps_ + steps; steps_ < end && !bounds.have_met();) {
    harden(bounds.upper);
    // Assuming them all anew for each core would take quadratic time.
    const std::vector<int> assumed = assumptions();
    const std::size_t known_cores = cores_;
    const Oracle::CoreSink sink = [&](std::span<const int> core) {
      if (std::ranges::all_of(core, [&](int each) { return softs_[soft_of_.at(each)].weight > 0; }))
        charge(core);
    };
    const std::optional<bool> verdict = ask(assumed, (end - steps_) / steps_per_conflict_ + 1,
                                            assumed.size() > many_softs_ ? sink : nullptr);
    const bool has_met_all = cores_ == known_cores;
    if (verdict == false) {
      const std::vector<int> core = shrink(oracle_->core());
      if (!core.empty()) charge(core);
      if (core.empty()) bounds.lower = bounds.upper;
    }
    if (verdict == true) offer(oracle_->witness());
    bounds.lower = std::max(bounds.lower, std::min(lower_, bounds.upper));
    if (verdict == true && has_met_all) {
      if (unrelaxed_.empty() && !lower_stratum() && !bounds.have_met())
        throw InternalError(
            "a model meets every soft literal, and costs more than the lower bound");
      for (const Core& core : std::exchange(unrelaxed_, {})) relax(core);
    }
  }
}

}  // namespace po::best
