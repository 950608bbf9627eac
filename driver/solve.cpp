#include "driver/solve.hpp"

#include "driver/check/checker.hpp"
#include "driver/compile.hpp"
#include "driver/explain/explain.hpp"
#include "driver/orders/families.hpp"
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
    auto* solution = std::get_if<Solution>(&answer.outcome);
    if (solution != nullptr && settings.minimal) {
      solution->minimal = minimal_precedence(problem, answer.order, solution->model, run.deadline);
    }
    if (!settings.explain) return;
    if (solution != nullptr) {
      solution->explanation = explain_success(problem, answer.order, *solution, run.deadline);
    } else {
      explain_failure(problem, std::get<Conflict>(answer.outcome), {settings, run.deadline});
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
  const System* system = problem.system();
  Answer answer{Conflict{describe_defect(problem)}, system != nullptr, run.settings.order,
                outcome.used_solver};
  if (outcome.witness) {
    Vocabulary vocabulary{problem.symbols(), std::move(translation.booleans)};
    auto model =
        make_model(*outcome.witness, vocabulary.symbols.size(), vocabulary.booleans.size());
    if (!model) throw InternalError("the atoms of the model form a cycle");
    if (system != nullptr) {
      family_of(answer.order)
          .methods.decode({answer.order, system->symbols, system->arities, vocabulary.booleans},
                          *model);
    }
    answer.outcome = Solution{std::move(vocabulary), std::move(*model)};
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
  auto* solution = std::get_if<Solution>(&answer.outcome);
  if (solution != nullptr) {
    const Stats::Phase phase(run.stats, "check");
    check_model(problem, answer.order, solution->model, run.deadline);
  }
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
