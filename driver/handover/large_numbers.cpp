#include "driver/handover/large_numbers.hpp"

#include "driver/explain/citing.hpp"
#include "driver/handover/handover.hpp"
#include "frontend/differences/written_terms.hpp"
#include "frontend/lowering/scaling.hpp"
#include "frontend/readers/constraint_readers.hpp"
#include "frontend/readers/verbatim.hpp"
#include "support/big_rational.hpp"

namespace po {
namespace {

bool outgrows_scaling(const Constraint& constraint) {
  try {
    Scaling scaling = Scaling::fitting(constraint);
    for (const Constraint::Difference& difference : constraint.differences)
      scaling.atom_of(difference);
    return false;
  } catch (const InputError&) {
    return true;
  }
}

Solution solution_of(const Handover::Outcome& outcome) {
  Solution solution{};
  std::vector<BigRational> values;
  for (const Handover::Constant& constant : outcome.constants) {
    const BigRational value = BigRational::parse(constant.number).value();
    if (constant.printed == "true" || constant.printed == "false") {
      solution.vocabulary.booleans.intern(unescaped_name(constant.name));
      solution.model.booleans.push_back(value.sign() != 0);
      continue;
    }
    solution.vocabulary.symbols.intern(unescaped_name(constant.name));
    solution.large_values.push_back(constant.number);
    values.push_back(value);
  }
  std::vector<BigRational> levels = values;
  std::ranges::sort(levels, std::less<>());
  levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
  for (const BigRational& value : values) {
    solution.model.ranks.push_back(static_cast<std::uint32_t>(
        std::ranges::lower_bound(levels, value, std::less<>()) - levels.begin()));
  }
  return solution;
}

void add_score_of(const Handover::Outcome& outcome, const Problem& problem, Solution& solution) {
  Score& score = solution.score.emplace(Score{outcome.objectives});
  score.is_optimal = std::ranges::all_of(score.objectives, &ObjectiveValue::is_proved);
  Citer citer(problem);
  for (const auto& [number, span] : outcome.broken) {
    if (score.broken.empty()) score.listing = "Broken wishes:\n";
    score.broken.push_back(number);
    score.listing += "  wish " + std::to_string(number + 1) + " (" + citer.place(span) +
                     "): " + citer.text(span) + '\n';
  }
  const BigRational cost = BigRational::parse(outcome.cost).value();
  if (const std::optional<Rational> small = cost.narrowed()) {
    score.cost = *small;
  } else {
    score.large_cost = cost.approximation();
  }
}

}  // namespace

bool is_due_to_large_numbers(const std::exception& error, const Constraint& constraint) {
  if (!constraint.terms || !constraint.terms->is_smtlib) return false;
  // An objective needs more room than the offsets do, and its value may overflow later.
  const std::string_view message = error.what();
  const bool blames_objective = message.find("too large for an objective") != std::string::npos ||
                                message.ends_with("does not fit in 62 bits");
  return blames_objective ||
         (dynamic_cast<const InputError*>(&error) != nullptr && outgrows_scaling(constraint));
}

bool allows_large_numbers(const Settings& settings) {
  return !settings.refutes && !settings.minimal && !settings.command && !settings.answer_for &&
         !settings.certificate && !settings.part && !settings.keep && !settings.relaxes_rules() &&
         settings.encoding == Encoding::kAuto &&
         (settings.solver == Solver::kAuto || settings.solver == Solver::kZ3);
}

std::optional<Answer> solve_with_large_numbers(Source source, bool is_known_to_be_large,
                                               const Run& run) {
  Problem problem{std::move(source), {}, {}};
  problem.source.tidy(readers::verbatim_in_smtlib);
  const std::optional<readers::ScriptText> script = readers::transcribe_smtlib(
      {problem.source, problem.warnings, run.deadline}, is_known_to_be_large);
  if (!script) return std::nullopt;

  const Stats::Phase phase(run.stats, "z3");
  std::vector<Sexpr> assumptions;
  for (const StoredSexpr& assumption : script->assumptions) assumptions.push_back(assumption.get());
  Handover::Outcome outcome;
  try {
    outcome =
        Handover().check(script->transcript, {assumptions, script->optimises_apart}, run.deadline);
  } catch (const Refusal& refusal) {
    problem.source.fail(refusal.message);
  } catch (const InputError& error) {
    problem.source.fail("its numbers are too large for the search, and " +
                        std::string(error.what()));
  }
  if (!outcome.verdict) throw LimitError("Z3 gave up: " + outcome.reason);

  Answer answer{.outcome = Conflict{}, .used_solver = true};
  if (!*outcome.verdict) {
    if (run.settings.explain)
      answer.warnings.push_back({"", "--explain does not work on numbers of this size", ""});
    return answer;
  }
  if (!outcome.is_checked) throw LimitError("the model of Z3 cannot be checked");
  Solution solution = solution_of(outcome);
  if (!outcome.objectives.empty()) add_score_of(outcome, problem, solution);
  answer.outcome = std::move(solution);
  return answer;
}

}  // namespace po
