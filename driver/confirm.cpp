// Checks a model, and adds to the answer what the settings ask for.

#include "driver/best/best.hpp"
#include "driver/check/checker.hpp"
#include "driver/check/costs.hpp"
#include "driver/explain/explain.hpp"
#include "driver/on_demand/given.hpp"
#include "driver/pictures/pictures.hpp"
#include "driver/report/report.hpp"
#include "driver/solve.hpp"
#include "orders/cpf.hpp"

namespace po {
namespace {

bool has_given_facts(const Problem& problem) {
  return problem.system() != nullptr && problem.system()->given;
}

/// The verdict stands even if there is no time left to explain it.
void elaborate(Answer& answer, const Problem& problem, const Run& run) {
  const Settings& settings = run.settings;
  if (!settings.explain && !settings.minimal) return;
  const Stats::Phase phase(run.stats, "explain");
  try {
    auto* solution = std::get_if<Solution>(&answer.outcome);
    if (solution != nullptr && settings.minimal) {
      solution->minimal =
          solution->score
              ? minimal_precedence(as_achieved(problem, *solution->score), answer.order,
                                   solution->model, run.deadline)
              : minimal_precedence(problem, answer.order, solution->model, run.deadline);
    }
    if (!settings.explain) return;
    if (solution != nullptr) {
      solution->explanation = explain_success(problem, answer.order, *solution, run.deadline);
    } else if (has_given_facts(problem)) {
      explain_failure_with_given(problem, std::get<Conflict>(answer.outcome),
                                 {settings, run.deadline});
    } else {
      explain_failure(problem, std::get<Conflict>(answer.outcome), {settings, run.deadline});
    }
    auto* conflict = std::get_if<Conflict>(&answer.outcome);
    if (conflict != nullptr && conflict->core && settings.answer_for == Consumer::kDot)
      conflict->translation = draw_conflict(problem, *conflict, run);
  } catch (const LimitError& error) {
    answer.warnings.push_back(
        {"", std::string("--explain or --minimal did not finish: ") + error.what(), ""});
  }
}

/// Replaces what was claimed of a model by what the checker finds. A search for the best may have
/// used up the time, so this has no deadline.
void check_score(Solution& solution, const Problem& problem, Order order,
                 const Settings& settings) {
  const std::vector<ObjectiveValue> claims = std::move(solution.score.value().objectives);
  if (const System* system = problem.system()) {
    solution.score = score_order(*system, order, solution.model, settings.equations, claims);
  } else {
    check_model(problem, order, solution.model, {});
    solution.score = score_model(*problem.constraint(), solution.model, claims);
  }
  solution.score->listing = list_exceptions(problem, *solution.score);
}

// The search may have used up the time, so this has no deadline.
std::string translate_answer(const Problem& problem, Order order, const Solution& solution,
                             const Settings& settings) {
  const Deadline none;
  if (settings.answer_for == Consumer::kDimacs) return dimacs_answer(problem, solution.model);
  if (settings.answer_for == Consumer::kDot) return draw_order(problem, solution, {settings, none});
  if (settings.answer_for == Consumer::kSvg)
    return draw_timeline(problem, solution, {settings, none});
  return eprover_options(*problem.system(), order, solution.model);
}

}  // namespace

void confirm(Answer& answer, const Problem& problem, const Run& run) {
  auto* solution = std::get_if<Solution>(&answer.outcome);
  if (solution != nullptr) {
    const Stats::Phase phase(run.stats, "check");
    if (run.settings.answer_for == Consumer::kEprover)
      favour_completion(*problem.system(), answer.order, run.settings.equations, solution->model);
    solution->score ? check_score(*solution, problem, answer.order, run.settings)
                    : check_model(problem, answer.order, solution->model, run.deadline);
    if (has_given_facts(problem) &&
        !meets_given(total_precedence(solution->model.ranks), *problem.system()))
      throw InternalError("the precedence does not meet a given fact");
  } else if (has_given_facts(problem)) {
    std::get<Conflict>(answer.outcome).explanation =
        "This holds for precedences that meet the given facts.\n";
  }
  if (solution != nullptr && run.settings.answer_for)
    solution->translation = translate_answer(problem, answer.order, *solution, run.settings);
  if (solution != nullptr && run.settings.certificate) {
    solution->certificate = certify_orientation(*problem.system(), answer.order, solution->model,
                                                *run.settings.certificate);
    if (problem.system()->restrictions.need_own_certificate()) {
      answer.warnings.push_back({"",
                                 "the certificate is for full rewriting; CeTA will not take it "
                                 "for this outermost or context-sensitive problem",
                                 ""});
    }
  }
  elaborate(answer, problem, run);
}

}  // namespace po
