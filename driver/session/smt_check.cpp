// check-sat and its kin.

#include "driver/best/independent.hpp"
#include "driver/check/checker.hpp"
#include "driver/handover/large_numbers.hpp"
#include "driver/session/smt_session.hpp"

namespace po {
namespace {

/// While it lives, an interrupt ends the check and not the program.
class InterruptWindow {
 public:
  explicit InterruptWindow(Interrupt* interrupt) : interrupt_(interrupt) {
    if (interrupt_ == nullptr) return;
    interrupt_->is_raised = false;
    interrupt_->is_welcome = true;
  }
  InterruptWindow(const InterruptWindow&) = delete;
  InterruptWindow& operator=(const InterruptWindow&) = delete;
  ~InterruptWindow() {
    if (interrupt_ != nullptr) interrupt_->is_welcome = false;
  }

 private:
  Interrupt* interrupt_;
};

}  // namespace

std::optional<std::vector<Constraint::Expression>> SmtSession::read_question(
    const Command& command, std::span<const Sexpr> assumptions) {
  try {
    read_postponed();
  } catch (const Refusal& refusal) {
    if (host_.falls_back || refusal.is_too_large) return std::nullopt;
    throw LimitError("an assertion was refused: " + refusal.message);
  }
  try {
    std::vector<Expression> formulas = state_->script.read_assumptions(assumptions);
    if (!state_->transcript().has_foreign_entries()) return formulas;
  } catch (const Refusal& refusal) {
    if (!may_hand_over(command.text, refusal)) throw;
  }
  return std::nullopt;
}

std::string SmtSession::check(const Command& command) {
  State& state = *state_;
  const InterruptWindow window(host_.interrupt);
  const Deadline timed = seconds_ ? host_.limit.or_within(*seconds_) : host_.limit;
  const TimeLimit limit(
      deadline_, host_.interrupt != nullptr ? timed.or_when(host_.interrupt->is_raised) : timed);
  const std::vector<Sexpr> terms = command.assumptions();
  // A refused check leaves the last answer as it is.
  bool has_started = false;
  const auto start = [&] {
    if (std::exchange(has_started, true)) return;
    ++checks_;
    last_was_by_z3_ = false;
    state.assumptions.clear();
    for (const Sexpr term : terms) state.assumptions.emplace_back(term.text());
    state.verdict.reset();
    state.z3.reset();
    state.shown_model.reset();
    state.reason_unknown = "incomplete";
  };
  try {
    const std::optional<std::vector<Expression>> assumptions = read_question(command, terms);
    start();
    if (state.in_doubt_from) return "unknown";
    if (!assumptions || !search(*assumptions)) check_with_z3(terms);
  } catch (const LimitError& error) {
    start();
    std::string reason = deadline_.is_cancelled() ? "canceled"
                         : deadline_.expired()    ? "timeout"
                                                  : error.what();
    std::ranges::replace(reason, '"', '\'');
    state.reason_unknown = '"' + reason + '"';
    if (!state.verdict) return "unknown";
  }
  state.reason_unknown.clear();
  if (!*state.verdict) return "unsat";
  if (!options_.is_on(SmtOptions::Key::kDumpModels)) return "sat";
  deadline_ = {};
  return "sat\n" + definitions(command);
}

bool SmtSession::search(const std::vector<Expression>& assumptions) {
  State& state = *state_;
  const Constraint& constraint = state.script.constraint();
  const Run run{settings_, deadline_, host_.stats};
  try {
    const bool has_model = state.solver->check(assumptions, run);
    if (has_model) check_as_written(assumptions);
    state.score = has_model && !constraint.preferences.empty() ? improve(run) : Score();
    // With time left, an optimum stays open only where a sum has no bounds.
    if (host_.falls_back && !deadline_.expired() &&
        !std::ranges::all_of(state.score.objectives, &ObjectiveValue::is_proved) &&
        constraint.first_sum_of_symbols() != nullptr)
      return false;
    state.verdict = has_model;
  } catch (const Undecided&) {
    if (!host_.falls_back) throw;
    return false;
  } catch (const std::runtime_error& error) {
    if (!is_due_to_large_numbers(error, constraint)) throw;
    return false;
  }
  if (state.verdict == true) return true;
  state.core = state.solver->core();
  if (options_.is_on(SmtOptions::Key::kMinimiseCores)) minimise_core(assumptions, run);
  return true;
}

// The solver's running check sees only what each `ite` was lifted to.
void SmtSession::check_as_written(std::vector<Expression> assumptions) const {
  const Constraint& constraint = state_->script.constraint();
  if (constraint.terms->comparisons.empty() && constraint.terms->resources.empty()) return;
  for (const Constraint::Statement& statement : constraint.statements)
    assumptions.push_back(statement.expression);
  if (!expressions_hold(constraint, assumptions, state_->solver->model(), deadline_))
    throw InternalError("the checker rejected the model");
}

// With the priority box the first objective comes last, so that its model stays, as in z3.
Score SmtSession::improve(const Run& run) {
  Preferences& preferences = state_->script.constraint().preferences;
  if (!options_.optimises_apart()) return state_->solver->improve(run, model_listener());
  Preferences all = preferences;
  Score score{std::vector<ObjectiveValue>(all.objectives().size())};
  try {
    for (std::uint32_t left = size32(score.objectives); left > 0; --left) {
      preferences = all.only(left - 1);
      score.objectives[left - 1] =
          state_->solver
              ->improve({run.settings, share_of(run.deadline, left), run.stats}, model_listener())
              .objectives.at(0);
    }
  } catch (...) {
    preferences = std::move(all);
    throw;
  }
  preferences = std::move(all);
  return score;
}

// By deletion, in a solver where the named statements are assumptions too. What is left is a core
// at every step, so a limit may end this at any point.
void SmtSession::minimise_core(std::span<const Expression> assumptions, const Run& run) {
  const Constraint& whole = state_->script.constraint();
  Constraint unnamed = whole;
  unnamed.statements.clear();
  for (std::uint32_t at = 0; at < whole.statements.size(); ++at) {
    if (!whole.labels.contains(at)) unnamed.statements.push_back(whole.statements[at]);
  }
  Incremental solver(unnamed);
  solver.catch_up(false);

  const auto may_have_model = [&](std::span<const Expression> formulas) {
    try {
      return solver.check(formulas, run);
    } catch (const Undecided&) {
      return true;
    }
  };
  Incremental::Core& core = state_->core;
  for (std::size_t needed = 0; needed < core.statements.size() + core.assumptions.size();) {
    std::vector<Expression> rest;
    for (const std::uint32_t at : core.statements) rest.push_back(whole.statements[at].expression);
    for (const std::uint32_t at : core.assumptions) rest.push_back(assumptions[at]);
    rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(needed));
    if (may_have_model(rest)) {
      ++needed;
      continue;
    }
    const bool is_statement = needed < core.statements.size();
    std::vector<std::uint32_t>& list = is_statement ? core.statements : core.assumptions;
    list.erase(list.begin() +
               static_cast<std::ptrdiff_t>(needed - (is_statement ? 0 : core.statements.size())));
  }
}

}  // namespace po
