#include "driver/session/smt_session.hpp"

namespace po {

SmtSession::State::State(smtlib::Script::Lifetime lifetime, const Deadline& deadline)
    : script("", lifetime, Lifting::kCompact, deadline) {
  script.follow({.push = [this] { solver->push(); },
                 .pop = [this] { solver->pop(); },
                 .restart = [this] { solver.emplace(script.constraint()); }});
}

SmtSession::SmtSession(Settings settings, SmtOptions options, Host host)
    : settings_(std::move(settings)),
      options_(std::move(options)),
      host_(std::move(host)),
      state_(std::make_unique<State>(smtlib::Script::Lifetime::kLevel, unlimited_)) {
  state_->script.keep_declarations(options_.is_on(SmtOptions::Key::kGlobalDeclarations));
}

std::string SmtSession::reply_to(Sexpr text) {
  const Command command = Command::of(text);
  std::optional<std::string> reply;
  try {
    reply = carry_out(command);
  } catch (const Refusal&) {
    note_refusal(command);
    throw;
  } catch (const LimitError& limit) {
    note_refusal(command);
    text.refuse(limit.what());
  } catch (const InputError& error) {
    note_refusal(command);
    text.refuse(error.what());
  }
  if (reply) return *reply + '\n';
  return options_.is_on(SmtOptions::Key::kPrintSuccess) ? "success\n" : "";
}

std::optional<std::string> SmtSession::carry_out(const Command& command) {
  using enum Command::Kind;
  if (command.role == Command::Role::kCheck) return check(command);
  command.expect_form();
  if (command.role == Command::Role::kQuestion) return answer(command);
  if (command.changes_stack()) change_stack(command);
  if (command.kind == kSetOption) return set_option(command);
  // As in z3, the options stay: a client that has asked for `success` goes on waiting for it.
  if (command.kind == kReset)
    state_ = std::make_unique<State>(state_->script.next_lifetime(), unlimited_);
  if (command.kind == kExit) has_exited_ = true;
  return std::nullopt;
}

void SmtSession::change_stack(const Command& command) {
  State& state = *state_;
  const Constraint& constraint = state.script.constraint();
  state.script.apply(command);
  // As in z3, a new name leaves the model. One that hides another may not fit its value.
  if (command.role != Command::Role::kDeclaration ||
      state.script.scope().globals().back().shadowed != kNone)
    state.verdict.reset();
  if (command.kind == Command::Kind::kAssert) {
    const std::uint32_t statement = size32(constraint.statements) - 1;
    state.solver->catch_up(constraint.labels.contains(statement));
    if (options_.is_on(SmtOptions::Key::kProduceAssertions))
      state.assertions[statement] = command[1].text();
  } else if (command.role == Command::Role::kAssertion) {
    state.solver->catch_up(false);  // An objective may bring a statement that defines its term.
  } else if (command.role == Command::Role::kScoping) {
    state.assertions.erase(state.assertions.lower_bound(constraint.statements.size()),
                           state.assertions.end());
    if (command.kind == Command::Kind::kResetAssertions ||
        state.script.depth() < state.in_doubt_from)
      state.in_doubt_from.reset();
  }
}

// A lost assertion goes with its level. After a lost push or pop, no later pop can be trusted.
void SmtSession::note_refusal(const Command& command) {
  const std::uint64_t depth = state_->script.depth();
  const bool pops_nothing = command.kind == Command::Kind::kPop && depth == 0;
  if (command.role == Command::Role::kScoping && !pops_nothing) state_->in_doubt_from = 0;
  if (command.role == Command::Role::kAssertion && !state_->in_doubt_from)
    state_->in_doubt_from = depth;
}

std::optional<std::string> SmtSession::set_option(const Command& command) {
  using enum SmtOptions::Key;
  std::optional<SmtOptions::Key> key;
  try {
    key = options_.set(command[1].text(), command[2].text());
    if (key == kOutputChannel && host_.redirect) host_.redirect(std::string(command[2].word()));
  } catch (const InputError& error) {
    command[2].refuse(error.what());
  }
  if (!key) return "unsupported";
  if (key == kGlobalDeclarations) state_->script.keep_declarations(options_.is_on(*key));
  return std::nullopt;
}

}  // namespace po
