#include "driver/session/smt_session.hpp"

#include <algorithm>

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
      state_(std::make_unique<State>(smtlib::Script::Lifetime::kLevel, deadline_)) {
  state_->script.keep_declarations(options_.is_on(SmtOptions::Key::kGlobalDeclarations));
  read_time_limit();
  read_search_options();
}

std::string SmtSession::reply_to(Sexpr text) {
  std::optional<std::string> reply;
  try {
    reply = carry_out(Command::of(text));
  } catch (const Refusal&) {
    note_refusal(text);
    throw;
  } catch (const LimitError& limit) {
    note_refusal(text);
    text.refuse(limit.what());
  } catch (const InputError& error) {
    note_refusal(text);
    text.refuse(error.what());
  }
  if (reply) return *reply + '\n';
  return options_.is_on(SmtOptions::Key::kPrintSuccess) ? "success\n" : "";
}

std::optional<std::string> SmtSession::carry_out(const Command& command) {
  using enum Command::Kind;
  if (command.role == Command::Role::kCheck) return check(command);
  if (!command.changes_stack()) command.expect_form();
  if (command.role == Command::Role::kQuestion) return answer(command);
  if (command.changes_stack()) change_stack(command);
  if (command.kind == kSetOption) return set_option(command);
  if (command.kind == kModelAdd) add_to_models(command);
  // As in z3, the options stay: a client that has asked for `success` goes on waiting for it.
  if (command.kind == kReset)
    state_ = std::make_unique<State>(state_->script.next_lifetime(), deadline_);
  if (command.kind == kExit) has_exited_ = true;
  return std::nullopt;
}

void SmtSession::read_time_limit() {
  const std::uint64_t milliseconds = options_.number(SmtOptions::Key::kTimeout);
  const bool is_set = milliseconds > 0 && milliseconds < UINT32_MAX;
  seconds_ = is_set ? static_cast<double>(milliseconds) / 1e3 : host_.seconds;
}

// An option that is 0 leaves the setting as it is.
void SmtSession::read_search_options() {
  const std::uint64_t threads = options_.number(SmtOptions::Key::kThreads);
  const auto seed = static_cast<std::uint32_t>(options_.number(SmtOptions::Key::kSeed));
  if (threads > 0)
    settings_.threads = static_cast<unsigned>(std::min<std::uint64_t>(threads, kMostThreads));
  if (seed > 0) settings_.seed = seed;
}

// Only work that is more than linear is to be cut short: a client that has sent much text expects
// to wait for it to be read.
Deadline SmtSession::deadline_to_read(std::size_t bytes) const {
  constexpr double kSecondsPerByte = 5e-7;
  return seconds_ ? Deadline(*seconds_ + kSecondsPerByte * static_cast<double>(bytes)) : Deadline();
}

bool SmtSession::set_option(std::string_view name, std::string_view value) {
  using enum SmtOptions::Key;
  const std::optional<SmtOptions::Key> key = options_.set(name, value);
  if (key == kOutputChannel && host_.redirect)
    host_.redirect(std::string(StoredSexpr::of(value, deadline_).get().word()));
  if (key == kTimeout) read_time_limit();
  if (key == kThreads || key == kSeed) read_search_options();
  if (key == kGlobalDeclarations) state_->script.keep_declarations(options_.is_on(*key));
  return key.has_value();
}

std::optional<std::string> SmtSession::set_option(const Command& command) {
  try {
    if (!set_option(command[1].text(), command[2].text())) return "unsupported";
  } catch (const InputError& error) {
    command[2].refuse(error.what());
  }
  return std::nullopt;
}

}  // namespace po
