#include "driver/best/independent.hpp"

#include "driver/best/best.hpp"
#include "driver/check/costs.hpp"
#include "driver/solve.hpp"

namespace po {

bool has_independent_objectives(const Constraint& constraint) {
  return constraint.preferences.are_independent && constraint.preferences.objectives().size() > 1;
}

Deadline share_of(const Deadline& deadline, std::size_t left) {
  const std::optional<double> seconds = deadline.seconds_left();
  return seconds && left > 1 ? deadline.or_within(*seconds / static_cast<double>(left)) : deadline;
}

Answer solve_each_objective(const Problem& problem, const Run& run) {
  const Constraint& constraint = *problem.constraint();
  const std::vector<Preferences::Objective>& objectives = constraint.preferences.objectives();
  Problem single = problem;
  std::optional<Answer> first;
  std::vector<std::optional<ObjectiveValue>> best(objectives.size());
  for (std::uint32_t at = 0; at < objectives.size(); ++at) {
    std::get<Constraint>(single.content).preferences = constraint.preferences.only(at);
    try {
      Answer found =
          solve(single, {run.settings, share_of(run.deadline, objectives.size() - at), run.stats});
      if (found.verdict() != Verdict::kSat) return found;
      best[at] = found.as<Solution>()->score.value().objectives.at(0);
      if (!first) first = std::move(found);
    } catch (const LimitError&) {
      if (!first && at + 1 == objectives.size()) throw;
    }
  }

  // An objective whose search found nothing in time has the value that it takes in the model.
  std::vector<ObjectiveValue> unclaimed;
  unclaimed.reserve(objectives.size());
  for (const Preferences::Objective& objective : objectives) {
    unclaimed.push_back({objective.name, objective.is_term(),
                         objective.kind == Preferences::Objective::Kind::kMaximise});
  }
  auto& solution = std::get<Solution>(first.value().outcome);
  Score& score = solution.score.emplace(score_model(constraint, solution.model, unclaimed));
  for (std::size_t at = 0; at < best.size(); ++at)
    score.objectives[at] = best[at].value_or(score.objectives[at]);
  score.is_optimal = std::ranges::all_of(score.objectives, &ObjectiveValue::is_proved);
  score.listing = list_exceptions(problem, score);
  return std::move(*first);
}

}  // namespace po
