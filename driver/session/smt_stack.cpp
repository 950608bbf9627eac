// The commands that change the assertion stack, and what it costs when one of them fails.

#include "driver/session/smt_session.hpp"

namespace po {

void SmtSession::apply(const Command& command) {
  State& state = *state_;
  const Constraint& constraint = state.script.constraint();
  const std::size_t known = constraint.statements.size();
  state.script.apply(command);
  // An objective may bring a statement too, which defines its term.
  if (constraint.statements.size() <= known) return;
  state.solver->catch_up(constraint.labels.contains(size32(constraint.statements) - 1));
}

void SmtSession::change_stack(const Command& command) {
  State& state = *state_;
  const bool may_postpone = command.kind == Command::Kind::kAssert && seconds_;
  try {
    const TimeLimit limit(deadline_,
                          may_postpone ? deadline_to_read(command.text.text().size()) : Deadline());
    try {
      apply(command);
    } catch (const LimitError&) {
      if (!deadline_.expired()) throw;
      state.postponed.push_back({StoredSexpr(command.text), state.script.depth()});
    }
    if (command.role != Command::Role::kScoping) state.transcript().add(command, 0, false);
  } catch (const Refusal& refusal) {
    hand_over(command, refusal);
    state.verdict.reset();
  }
  if (command.kind == Command::Kind::kAssert && options_.is_on(SmtOptions::Key::kProduceAssertions))
    state.kept_assertions.push_back(state.transcript().entries().back().serial);
  // As in z3, a new name leaves the model. One that hides another may not fit its value.
  if (state.verdict && (command.role != Command::Role::kDeclaration ||
                        state.script.scope().globals().back().shadowed != kNone))
    state.verdict.reset();
  if (command.role == Command::Role::kScoping)
    forget_ended_levels(command.kind == Command::Kind::kResetAssertions);
}

void SmtSession::forget_ended_levels(bool have_all_ended) {
  State& state = *state_;
  const auto has_ended = [&](std::uint64_t level) {
    return have_all_ended || level > state.script.depth();
  };
  const std::vector<smtlib::Transcript::Entry>& entries = state.transcript().entries();
  while (!state.kept_assertions.empty() &&
         !std::ranges::binary_search(entries, state.kept_assertions.back(), {},
                                     &smtlib::Transcript::Entry::serial))
    state.kept_assertions.pop_back();
  if (state.in_doubt_from && has_ended(*state.in_doubt_from)) state.in_doubt_from.reset();
  for (std::vector<Pending>* list : {&state.postponed, &state.model_additions}) {
    while (!list->empty() && has_ended(list->back().level)) list->pop_back();
  }
  for (Pending& assertion : state.postponed) {
    if (assertion.read_at && has_ended(*assertion.read_at)) assertion.read_at.reset();
  }
}

void SmtSession::read_postponed() {
  for (Pending& assertion : state_->postponed) {
    if (assertion.read_at) continue;
    apply(Command::of(assertion.command.get()));
    assertion.read_at = state_->script.depth();
  }
}

// A lost assertion goes with its level. After a lost push or pop, no later pop can be trusted.
void SmtSession::note_refusal(Sexpr text) {
  const std::uint64_t depth = state_->script.depth();
  const bool pops_nothing = text.head() == "pop" && depth == 0 && !smtlib::holds_a_command(text);
  const smtlib::Loss loss = pops_nothing ? smtlib::Loss::kNothing : smtlib::loss_by_refusing(text);
  if (loss == smtlib::Loss::kLevel) state_->in_doubt_from = 0;
  if (loss == smtlib::Loss::kAssertion && !state_->in_doubt_from) state_->in_doubt_from = depth;
}

// As in z3, it declares its name unless the script has.
void SmtSession::add_to_models(const Command& command) {
  State& state = *state_;
  command[2].expect(0, 0, "a constant; model-add does not take functions");
  if (!state.script.scope().is_declared(command[1])) {
    const StoredSexpr declaration =
        StoredSexpr::of("(declare-const " + std::string(command[1].text()) + ' ' +
                            std::string(command[3].text()) + ')',
                        deadline_);
    try {
      change_stack(Command::of(declaration.get()));
    } catch (const Refusal& refusal) {
      command.text.refuse(refusal.message);
    }
  }
  Model blank;
  fit_to(blank, state.script.constraint().vocabulary);
  SmtModel(state.script, blank, options_, deadline_).assign(command[1], command[4], blank);
  state.model_additions.push_back({StoredSexpr(command.text), state.script.depth()});
  state.shown_model.reset();
}

}  // namespace po
