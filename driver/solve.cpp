#include "driver/solve.hpp"

#include "backends/engine/engine.hpp"
#include "driver/best/best.hpp"
#include "driver/best/claims.hpp"
#include "driver/best/independent.hpp"
#include "driver/best/maxsat.hpp"
#include "driver/bounds.hpp"
#include "driver/check/checker.hpp"
#include "driver/check/costs.hpp"
#include "driver/compile.hpp"
#include "driver/explain/explain.hpp"
#include "driver/keep.hpp"
#include "driver/model.hpp"
#include "driver/on_demand/given.hpp"
#include "driver/parts.hpp"
#include "driver/pictures/pictures.hpp"
#include "driver/proof/refute.hpp"
#include "driver/size_change/ranking_answer.hpp"
#include "orders/cpf.hpp"
#include "orders/families.hpp"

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

void check_consumer(const Problem& problem, const Settings& settings) {
  const Family& family = family_of(settings.order);
  if (settings.certificate)
    throw InputError("--answer-for and --cpf each ask for the whole answer");
  if (settings.answer_for == Consumer::kDimacs) {
    if (problem.variables) return;
    problem.source.fail(
        "--answer-for dimacs gives the variables of a DIMACS file, and this is none");
  }
  if (settings.answer_for != Consumer::kEprover) {
    if (problem.system() == nullptr || family.has(Family::kPrecedence)) return;
    throw InputError("--answer-for " +
                     std::string(settings.answer_for == Consumer::kDot ? "dot" : "svg") +
                     " draws a precedence, and --order " + std::string(family.name) + " has none");
  }
  if (problem.system() == nullptr)
    problem.source.fail("--answer-for eprover needs rules or equations, and this is a constraint");
  if (family.kind != OrderKind::kLpo && family.kind != OrderKind::kKbo)
    throw InputError("E has no order like --order " + std::string(family.name) +
                     "; use lpo or kbo");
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

void check_settings(const Problem& problem, const Settings& settings) {
  const Family& family = family_of(settings.order);
  check_parts(problem, settings);
  if (settings.refutes) check_refutable(problem, settings);
  if (settings.minimal && problem.system() != nullptr && !family.has(Family::kPrecedence)) {
    throw InputError("--minimal does not fit --order " + std::string(family.name) +
                     ", which has no precedence");
  }
  if (settings.minimal && problem.system() == nullptr && !problem.constraint()->differences.empty())
    problem.source.fail("--minimal gives a partial order, which cannot say offsets or bounds");
  if (settings.certificate && family.methods.certify == nullptr)
    throw InputError("--cpf does not fit --order " + std::string(family.name) +
                     ", which CPF lacks");
  if (settings.answer_for) check_consumer(problem, settings);
  if (settings.certificate && (settings.relaxes_rules() || problem.equations))
    throw InputError(
        "--cpf certifies termination, which --most-rules and --equations do not ask about");
  if (settings.certificate && problem.system() == nullptr) {
    problem.source.fail("--cpf needs a rewrite system, and this is a constraint");
  }
}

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
