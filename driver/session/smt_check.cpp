// check-sat and its kin.

#include "driver/check/checker.hpp"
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

Deadline SmtSession::deadline_of_check() const {
  const std::uint64_t milliseconds = options_.number(SmtOptions::Key::kTimeout);
  const bool is_set = milliseconds > 0 && milliseconds < UINT32_MAX;
  const Deadline deadline(is_set ? static_cast<double>(milliseconds) / 1e3 : host_.seconds);
  return host_.interrupt != nullptr ? deadline.or_when(host_.interrupt->is_raised) : deadline;
}

std::string SmtSession::check(const Command& command) {
  State& state = *state_;
  const InterruptWindow window(host_.interrupt);
  std::vector<Expression> assumptions;
  std::vector<std::string> texts;
  state.script.read_assumptions(command, [&](Sexpr term, Expression formula) {
    assumptions.push_back(formula);
    texts.emplace_back(term.text());
  });
  ++checks_;
  state.assumptions = std::move(texts);
  state.verdict.reset();
  state.wider_model.reset();
  state.reason_unknown = "incomplete";
  if (state.in_doubt_from) return "unknown";

  const Deadline deadline = deadline_of_check();
  const Run run{settings_, deadline};
  try {
    const bool has_model = state.solver->check(assumptions, run);
    if (has_model) check_as_written(assumptions, deadline);
    const bool has_objectives = !state.script.constraint().preferences.empty();
    state.score = has_model && has_objectives ? state.solver->improve(run) : Score();
    state.verdict = has_model;
    if (state.verdict == false) state.core = state.solver->core();
    if (state.verdict == false && options_.is_on(SmtOptions::Key::kMinimiseCores))
      minimise_core(assumptions, run);
  } catch (const LimitError& limit) {
    state.reason_unknown = deadline.is_cancelled() ? "\"canceled\""
                           : deadline.expired()    ? "\"timeout\""
                                                   : '"' + std::string(limit.what()) + '"';
    if (!state.verdict) return "unknown";
  }
  state.reason_unknown.clear();
  if (!*state.verdict) return "unsat";
  if (!options_.is_on(SmtOptions::Key::kDumpModels)) return "sat";
  return "sat\n" + model(command).definitions();
}

// The solver's running check sees only what each `ite` was lifted to.
void SmtSession::check_as_written(std::vector<Expression> assumptions,
                                  const Deadline& deadline) const {
  const Constraint& constraint = state_->script.constraint();
  if (constraint.terms->comparisons.empty()) return;
  for (const Constraint::Statement& statement : constraint.statements)
    assumptions.push_back(statement.expression);
  if (!expressions_hold(constraint, assumptions, state_->solver->model(), deadline))
    throw InternalError("the checker rejected the model");
}

// By deletion, in a solver where the named statements are assumptions too. The core stays one
// throughout, so a limit may end this at any point.
void SmtSession::minimise_core(std::span<const Expression> assumptions, const Run& run) {
  const Constraint& whole = state_->script.constraint();
  Constraint unnamed = whole;
  unnamed.statements.clear();
  for (std::uint32_t at = 0; at < whole.statements.size(); ++at) {
    if (!whole.labels.contains(at)) unnamed.statements.push_back(whole.statements[at]);
  }
  Incremental solver(unnamed);
  solver.catch_up(false);

  Incremental::Core& core = state_->core;
  for (std::size_t needed = 0; needed < core.statements.size() + core.assumptions.size();) {
    std::vector<Expression> rest;
    for (const std::uint32_t at : core.statements) rest.push_back(whole.statements[at].expression);
    for (const std::uint32_t at : core.assumptions) rest.push_back(assumptions[at]);
    rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(needed));
    if (solver.check(rest, run)) {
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
