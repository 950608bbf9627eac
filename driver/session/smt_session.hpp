#pragma once

#include <atomic>
#include <memory>
#include <string>

#include "driver/incremental.hpp"
#include "driver/session/smt_model.hpp"

namespace po {

/// What a signal handler shares with a session.
struct Interrupt {
  std::atomic<bool> is_welcome = false;  ///< Whether a check is running.
  std::atomic<bool> is_raised = false;
};

/// The solver's side of an SMT-LIB dialogue.
class SmtSession {
 public:
  /// What lies with the program around it.
  struct Host {
    std::optional<double> seconds;  ///< For each check, unless the script says otherwise.
    Interrupt* interrupt = nullptr;
    /// Sends later replies to "stdout", "stderr" or a file. Throws InputError.
    std::function<void(const std::string&)> redirect{};
  };

  SmtSession(Settings settings, SmtOptions options, Host host);

  /// The reply, if the command has one. Throws Refusal, after which it can go on.
  std::string reply_to(Sexpr text);
  [[nodiscard]] bool has_exited() const { return has_exited_; }
  [[nodiscard]] bool exits_on_error() const {
    return options_.text(SmtOptions::Key::kErrorBehaviour) == "immediate-exit";
  }
  [[nodiscard]] std::string statistics() const;

 private:
  using Command = smtlib::Command;
  using Expression = Constraint::Expression;

  /// All that `reset` forgets.
  struct State {
    State(smtlib::Script::Lifetime lifetime, const Deadline& deadline);

    smtlib::Script script;
    std::optional<Incremental> solver{script.constraint()};
    /// The text of each statement that came while :produce-assertions was on.
    std::map<std::size_t, std::string> assertions;
    /// From this depth on, the stack is not what the client thinks, as a command was refused.
    std::optional<std::uint64_t> in_doubt_from;

    // Of the last check, until the assertions change.
    std::optional<bool> verdict;
    std::vector<std::string> assumptions;
    Incremental::Core core;
    Score score;
    std::optional<Model> wider_model;  ///< With the constants that were declared since.
    std::string reason_unknown;
  };

  /// Nothing if the command only succeeds.
  std::optional<std::string> carry_out(const Command& command);
  void change_stack(const Command& command);
  void note_refusal(const Command& command);
  std::optional<std::string> set_option(const Command& command);

  // In smt_check.cpp.
  std::string check(const Command& command);
  [[nodiscard]] Deadline deadline_of_check() const;
  void check_as_written(std::vector<Expression> assumptions, const Deadline& deadline) const;
  void minimise_core(std::span<const Expression> assumptions, const Run& run);

  // In smt_questions.cpp.
  std::string answer(const Command& command);
  [[nodiscard]] std::string info(std::string_view key) const;
  [[nodiscard]] std::string echo(Sexpr string) const;
  SmtModel model(const Command& command);
  std::string values(const Command& command);
  [[nodiscard]] std::string core(const Command& command) const;
  [[nodiscard]] std::string objectives(const Command& command) const;
  [[nodiscard]] std::string assertions(const Command& command) const;

  Settings settings_;
  SmtOptions options_;
  Host host_;
  Deadline unlimited_;
  std::unique_ptr<State> state_;
  std::size_t checks_ = 0;
  bool has_exited_ = false;
};

}  // namespace po
