// An induction needs a statement that is general enough to come back. So before each real case
// split, the search drops every evaluation without which it still finds no example.

#include "prover/processors/induction/lemma_search.hpp"

#include <algorithm>

#include "support/stack.hpp"

namespace po::prove {
namespace {

constexpr int kMostForks = 3;
constexpr int kMostForcedSteps = 16;
constexpr std::size_t kMostEvaluations = 16;
constexpr std::size_t kMostTriesForAnExample = 60;

bool can_step(const Evaluation& evaluation) { return evaluation.kind != Evaluation::Kind::kStuck; }

}  // namespace

bool LemmaSearch::refutes(const Evaluations& known) {
  if (has_example(known)) return false;
  for (int forks = 1; forks <= kMostForks; ++forks) {
    if (refutes(known, {forks, kMostForcedSteps})) return true;
  }
  return false;
}

bool LemmaSearch::refutes(const Evaluations& known, Allowance allowance) {
  const auto applies = [&](const Evaluations& lemma) {
    Evaluations unused = known;
    Substitution substitution;
    return embeds(lemma, unused, substitution);
  };
  if (std::ranges::any_of(lemmas_, applies)) return true;
  if (known.size() > kMostEvaluations) return false;
  std::optional<std::size_t> forced;
  for (std::size_t at = 0; at < known.size(); ++at) {
    if (!can_step(known[at])) continue;
    const std::size_t count = cases_.split(known, at).size();
    if (count == 0) return refutes_by_cases(known, at, allowance);
    if (count == 1 && !forced) forced = at;
  }
  // Alone it comes back after one step, where the others would grow with each.
  if (forced && known.size() > 1 && !has_example({known[*forced]}))
    return refutes({known[*forced]}, allowance);
  if (forced && allowance.steps > 0)
    return refutes_by_cases(known, *forced, {allowance.forks, allowance.steps - 1});
  if (allowance.forks == 0 || has_example(known)) return false;
  const Evaluations core = generalised(known);
  for (std::size_t at = 0; at < core.size(); ++at) {
    if (can_step(core[at]) && refutes_by_cases(core, at, {allowance.forks - 1, kMostForcedSteps}))
      return true;
  }
  return false;
}

bool LemmaSearch::refutes_by_cases(Evaluations known, std::size_t index, Allowance allowance) {
  const std::vector<Evaluations> cases = cases_.split(known, index);
  const std::size_t proved = lemmas_.size();
  std::swap(known[0], known[index]);
  lemmas_.push_back(std::move(known));
  const bool holds = std::ranges::all_of(cases, [&](const Evaluations& each) {
    return with_stack([&] { return refutes(each, allowance); });
  });
  // What was proved since then may rest on this lemma.
  if (!holds) lemmas_.resize(proved);
  return holds;
}

/// Whether `known` has a distinct instance of each part of `lemma`. If so, those are taken out.
bool LemmaSearch::embeds(std::span<const Evaluation> lemma, Evaluations& known,
                         Substitution& substitution) {
  if (lemma.empty()) return true;
  const std::size_t bound = substitution.size();
  for (std::size_t at = 0; at < known.size(); ++at, substitution.resize(bound)) {
    const Evaluation candidate = known[at];
    if (candidate.kind != lemma[0].kind ||
        !match(bank_, lemma[0].call, candidate.call, substitution) ||
        !match(bank_, lemma[0].result, candidate.result, substitution))
      continue;
    known.erase(known.begin() + static_cast<std::ptrdiff_t>(at));
    if (embeds(lemma.subspan(1), known, substitution)) return true;
    known.insert(known.begin() + static_cast<std::ptrdiff_t>(at), candidate);
  }
  return false;
}

/// False also if a short search finds none.
bool LemmaSearch::has_example(const Evaluations& known) {
  const auto [entry, is_new] = examples_.try_emplace(known, false);
  if (!is_new) return entry->second;
  // By the steps so far and the calls to go.
  std::multimap<std::size_t, std::pair<Evaluations, std::size_t>> queue{{0, {known, 0}}};
  for (std::size_t tries = 0; tries < kMostTriesForAnExample && !queue.empty(); ++tries) {
    const auto [state, steps] = std::move(queue.extract(queue.begin()).mapped());
    std::pair<std::size_t, std::size_t> fewest{SIZE_MAX, 0};
    for (std::size_t at = 0; at < state.size(); ++at) {
      if (can_step(state[at])) fewest = std::min(fewest, {cases_.count(state[at]), at});
    }
    if (fewest.first == SIZE_MAX) return entry->second = true;
    for (Evaluations& next : cases_.split(state, fewest.second)) {
      const auto calls = static_cast<std::size_t>(std::ranges::count_if(next, can_step));
      queue.emplace(steps + 2 * calls, std::pair(std::move(next), steps + 1));
    }
  }
  return false;
}

Evaluations LemmaSearch::generalised(Evaluations known) {
  for (std::size_t at = 0; at < known.size();) {
    Evaluations fewer = known;
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(at));
    if (has_example(fewer)) {
      ++at;
    } else {
      known = std::move(fewer);
    }
  }
  return known;
}

}  // namespace po::prove
