#include "driver/solve.hpp"

#include "backends/engine/engine.hpp"
#include "driver/best/claims.hpp"
#include "driver/best/independent.hpp"
#include "driver/best/maxsat.hpp"
#include "driver/bounds.hpp"
#include "driver/compile.hpp"
#include "driver/model.hpp"
#include "driver/parts.hpp"
#include "driver/proof/refute.hpp"
#include "driver/size_change/ranking_answer.hpp"
#include "orders/families.hpp"

namespace po {
namespace {

Answer search_problem(const Problem& problem, const Run& run, Budget* budget = nullptr) {
  Kept kept;
  Translation translation =
      run.settings.part ? translate_part(problem, run, kept) : translate_whole(problem, run);
  const System* system = problem.system();
  std::optional<Score> claimed;
  if (run.settings.relaxes_rules()) claimed.emplace();
  Decision decision;
  if (translation.instance.objectives().empty()) {
    decision = decide(std::move(translation.instance), run.call(budget));
  } else {
    const Claims claims(problem.constraint(), translation.instance, translation.scale);
    Best best =
        run.settings.command && is_wcnf(run.settings.emit)
            ? find_best_by_maxsat(translation.instance, run.call())
            : find_best(std::move(translation.instance), run.call(), claims.watcher(run.settings));
    decision = {std::move(best.model), true};
    claimed = Score{claims.of(best.bounds)};
  }
  Answer answer{Conflict{describe_defect(problem, run.settings)}, system != nullptr,
                run.settings.order, decision.used_solver};
  answer.is_relaxed = run.settings.relaxes_rules();
  answer.part = run.settings.part;
  if (!decision.model) return answer;

  Vocabulary names{problem.symbols(), std::move(translation.booleans),
                   std::move(translation.unknowns)};
  Model model =
      decoded_model(std::move(*decision.model), problem, answer.order, names, translation.scale);
  answer.outcome = Solution{
      .vocabulary = std::move(names), .model = std::move(model), .score = std::move(claimed)};
  return answer;
}

/// An order from a cheap part of the family, if a short search finds one.
std::optional<Answer> try_shortcuts(const Problem& problem, const Run& run) {
  constexpr std::size_t kSteps = 50'000;
  Settings settings = run.settings;
  const auto shortcuts = family_of(settings.order).methods.shortcuts;
  if (problem.system() == nullptr || shortcuts == nullptr || settings.passes.level < 2 ||
      settings.solver == Solver::kZ3 || settings.command || settings.most_rules || settings.part) {
    return std::nullopt;
  }
  settings.is_repeatable = true;
  for (const Shape& shape : shortcuts(settings.order)) {
    settings.order.shape = shape;
    Budget budget{kSteps};
    try {
      Answer answer = search_problem(problem, {settings, run.deadline, run.stats}, &budget);
      if (answer.verdict() == Verdict::kSat) return answer;
    } catch (const LimitError&) {
      run.deadline.check();
    }
  }
  return std::nullopt;
}

}  // namespace

Answer solve(const Problem& problem, const Run& asked) {
  if (problem.program) return sct::solve_ranking(problem, asked);
  check_settings(problem, asked.settings);
  if (problem.constraint() != nullptr && has_independent_objectives(*problem.constraint()))
    return solve_each_objective(problem, asked);
  Settings settings = bounded_for_solver(problem, asked.settings);
  settings.searches_early = problem.constraint() != nullptr;
  const Run run{settings, asked.deadline, asked.stats};
  std::optional<Answer> answer = try_shortcuts(problem, run);
  const System* system = problem.system();
  if (!answer && settings.refutes && system == nullptr) answer = solve_with_proof(problem, run);
  if (!answer) answer = search_problem(problem, run);
  if (settings.refutes && system != nullptr && answer->verdict() == Verdict::kUnsat)
    std::get<Conflict>(answer->outcome).proof = refute_rules(*system, run);
  confirm(*answer, problem, run);
  return std::move(*answer);
}

}  // namespace po
