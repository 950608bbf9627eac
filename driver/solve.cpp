#include "driver/solve.hpp"

#include "driver/check/checker.hpp"
#include "driver/compile.hpp"
#include "driver/explain/explain.hpp"
#include "driver/model.hpp"
#include "driver/report/cpf.hpp"
#include "driver/search.hpp"

namespace po {
namespace {

/// The verdict stands even if there is no time left to explain it.
void elaborate(Answer& answer, const Problem& problem, const Run& run) {
  const Settings& settings = run.settings;
  if (!settings.explain && !settings.minimal) return;
  const Stats::Phase phase(run.stats, "explain");
  try {
    if (answer.model && settings.minimal)
      answer.minimal = minimal_precedence(problem, *answer.model, run.deadline);
    if (!settings.explain) return;
    if (answer.model) {
      answer.explanation = explain_success(problem, answer, run.deadline);
    } else {
      explain_failure(problem, answer, {settings, run.deadline});
    }
  } catch (const LimitError& error) {
    answer.warnings.push_back(
        {"", std::string("--explain or --minimal did not finish: ") + error.what(), ""});
  }
}

}  // namespace

Answer solve(const Problem& problem, const Run& run) {
  check_settings(problem, run.settings);
  Translation translation = translate(problem, ids_below(problem.item_count()), run);
  const Outcome outcome = search(std::move(translation.instance), run);
  Answer answer;
  answer.verdict = outcome.witness ? Verdict::kSat : Verdict::kUnsat;
  answer.is_system = problem.system() != nullptr;
  answer.order = run.settings.order;
  answer.used_solver = outcome.used_solver;
  answer.reason = describe_defect(problem);
  if (outcome.witness) {
    answer.vocabulary = {problem.symbols(), std::move(translation.booleans)};
    answer.model =
        make_model(*outcome.witness, problem.symbols().size(), answer.vocabulary.booleans.size());
    if (!answer.model) throw InternalError("the atoms of the model form a cycle");
    if (answer.is_system)
      add_statuses(*answer.model, answer.order, {problem.symbols(), problem.system()->arities},
                   answer.vocabulary.booleans);
  }
  confirm(answer, problem, run);
  return answer;
}

void check_settings(const Problem& problem, const Settings& settings) {
  if (settings.certificate && problem.system() == nullptr) {
    problem.source.fail("--cpf needs a rewrite system, and this is a constraint");
  }
}

void confirm(Answer& answer, const Problem& problem, const Run& run) {
  if (answer.model) {
    const Stats::Phase phase(run.stats, "check");
    check_model(problem, answer.order, *answer.model, run.deadline);
  }
  if (answer.model && run.settings.certificate) {
    answer.certificate =
        certify_orientation(*problem.system(), *answer.model, *run.settings.certificate);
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
