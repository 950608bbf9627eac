#include "prover/processors/disproofs/strategy_filter.hpp"

#include <algorithm>

#include "prover/estimates/replacement_map.hpp"

namespace po::prove {

StrategyFilter::StrategyFilter(Bank& bank) : bank_(bank), asked_(bank.system().restrictions) {
  if (asked_ != Restrictions()) rules_.emplace(bank, bank.system().rules);
}

bool StrategyFilter::is_redex(Term term) {
  return std::ranges::any_of(rules_->with_root(term), [&](std::uint32_t rule) {
    Substitution substitution;
    return match(bank_, rules_->rules()[rule].left, term, substitution);
  });
}

bool StrategyFilter::allows(Term term, PathView path) {
  if (!is_active_path(bank_.system(), term, path)) return false;
  for (const std::uint32_t at : path) {
    if (asked_.outermost && is_redex(term)) return false;
    term = bank_.terms().arguments(term)[at];
  }
  return !asked_.innermost || std::ranges::none_of(bank_.terms().subterms(term), [&](Term inner) {
    return inner != term && is_redex(inner);
  });
}

bool StrategyFilter::survives_some_rounds(const Loop& loop) {
  constexpr int kRounds = 4;
  Substitution instance;
  match(bank_, loop.start, at_path(bank_.terms(), loop.steps.back().result, loop.path), instance);
  std::vector<RewriteStep> steps = loop.steps;
  Term term = loop.start;
  Path above;
  for (int round = 0; round < kRounds; ++round) {
    for (RewriteStep& step : steps) {
      Path path = above;
      path.insert(path.end(), step.path.begin(), step.path.end());
      if (!allows(term, path)) return false;
      term = replace(bank_, term, above, step.result);
      step.result = substitute(bank_, step.result, instance);
    }
    above.insert(above.end(), loop.path.begin(), loop.path.end());
  }
  return true;
}

// A few rounds rule out nearly all that fail. Only the check can speak for all rounds.
bool StrategyFilter::accepts(const Loop& loop) {
  if (!rules_) return true;
  if (!survives_some_rounds(loop)) return false;
  bank_.tick(20 * bank_.system().rules.size());
  return verify::strategy_objection({bank_.system(), bank_.deadline(), {}, {}}, loop) == nullptr;
}

/// A loop in the last of `steps`, which begin at `start`.
std::optional<Loop> StrategyFilter::closed_by(const std::vector<RewriteStep>& steps, Term start) {
  std::optional<Loop> found;
  for (auto first = steps.begin(); first != steps.end() && !found; start = first++->result) {
    // The loop takes place below all that its steps have in common.
    Path common = first->path;
    for (auto step = first; step != steps.end(); ++step)
      common.erase(std::ranges::mismatch(common, step->path).in1, common.end());
    const Term redex = at_path(bank_.terms(), start, common);
    for_each_position(bank_, at_path(bank_.terms(), steps.back().result, common),
                      [&](Term term, const Path& path) {
                        Substitution instance;
                        if (found || !match(bank_, redex, term, instance)) return;
                        Loop loop{redex, {first, steps.end()}, path};
                        for (RewriteStep& step : loop.steps) {
                          step.path.erase(step.path.begin(),
                                          step.path.begin() + std::ssize(common));
                          step.result = at_path(bank_.terms(), step.result, common);
                        }
                        if (accepts(loop)) found = std::move(loop);
                      });
  }
  return found;
}

std::optional<Loop> StrategyFilter::repair(Loop loop) {
  constexpr std::size_t kMostTerms = 40;
  constexpr std::uint32_t kLargestReduct = 60;
  if (accepts(loop)) return loop;
  if (started_.find(loop.start, 0) != kNone) return std::nullopt;
  started_.set(loop.start, 0, 0);
  std::vector<std::vector<RewriteStep>> derivations(1);
  std::optional<Loop> found;
  for (std::size_t next = 0; next < derivations.size() && next < kMostTerms && !found; ++next) {
    const Term term = next == 0 ? loop.start : derivations[next].back().result;
    for_each_position(bank_, term, [&](Term redex, const Path& path) {
      for (const std::uint32_t index : rules_->with_root(redex)) {
        const Rule& rule = rules_->rules()[index];
        const Term reduct = found ? kNone : rewrite(bank_, redex, rule);
        if (reduct == kNone || !allows(term, path)) continue;
        std::vector<RewriteStep> steps = derivations[next];
        const Term result =
            steps.emplace_back(RewriteStep{path, rule, replace(bank_, term, path, reduct)}).result;
        if (bank_.terms().size(result) > kLargestReduct) continue;
        found = closed_by(steps, loop.start);
        if (started_.find(result, 0) == kNone) derivations.push_back(std::move(steps));
        started_.set(result, 0, 0);
      }
    });
  }
  return found;
}

}  // namespace po::prove
