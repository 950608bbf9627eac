#pragma once

#include <atomic>
#include <memory>
#include <string>

#include "driver/handover/handover.hpp"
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
  /// The value of a constant. A truth value is 0 or 1.
  struct Value {
    Rational number;
    std::string large_number{};  ///< Unless it is empty, this text takes the place of `number`.
  };

  /// What the program or the library around the session provides.
  struct Host {
    std::optional<double> seconds;  ///< For each check, unless the script says otherwise.
    Interrupt* interrupt = nullptr;
    /// Sends later replies to "stdout", "stderr" or a file. Throws InputError.
    std::function<void(const std::string&)> redirect{};
    bool falls_back = false;  ///< Whether the linked Z3 takes what we refuse.
    Deadline limit{};         ///< It ends a check too.
    Stats* stats = nullptr;
    /// Hears of each better model, on any thread, as values() gives it.
    std::function<void(std::vector<Value>)> on_model{};
  };

  SmtSession(Settings settings, SmtOptions options, Host host);

  /// The reply, if the command has one. Throws Refusal, after which it can go on.
  std::string reply_to(Sexpr text);
  [[nodiscard]] bool has_exited() const { return has_exited_; }
  [[nodiscard]] bool exits_on_error() const {
    return options_.text(SmtOptions::Key::kErrorBehaviour) == "immediate-exit";
  }
  [[nodiscard]] std::string statistics() const;

  // For the library.
  [[nodiscard]] Host& host() { return host_; }
  /// Like reply_to(), but a command that is refused is as if it had not come.
  std::string obey(Sexpr text);
  /// False if there is no such option. Throws InputError.
  bool set_option(std::string_view name, std::string_view value);
  /// In the last model, those of the first `count` declared constants. No pop may have come since.
  [[nodiscard]] std::vector<Value> values(std::size_t count) const;
  /// The last model as SVG, unless Z3 found it. `names` are shown for the declared constants.
  [[nodiscard]] std::string timeline(std::span<const std::string_view> names) const;
  [[nodiscard]] std::span<const ObjectiveValue> objective_values() const;
  [[nodiscard]] std::span<const std::uint32_t> failed_assumptions() const;
  [[nodiscard]] std::string reason_unknown() const;
  [[nodiscard]] std::size_t checks_by_z3() const { return checks_by_z3_; }

 private:
  using Command = smtlib::Command;
  using Expression = Constraint::Expression;

  /// While it lives, a deadline is in force.
  class TimeLimit {
   public:
    TimeLimit(Deadline& in_force, Deadline deadline) : in_force_(in_force = std::move(deadline)) {}
    TimeLimit(const TimeLimit&) = delete;
    TimeLimit& operator=(const TimeLimit&) = delete;
    ~TimeLimit() { in_force_ = {}; }

   private:
    Deadline& in_force_;
  };

  /// A command that is carried out later, and that goes with its level.
  struct Pending {
    StoredSexpr command;
    std::uint64_t level;
    std::optional<std::uint64_t> read_at{};  ///< The level that holds its statement, if any does.
  };

  /// All that `reset` forgets.
  struct State {
    State(smtlib::Script::Lifetime lifetime, const Deadline& deadline);

    smtlib::Transcript& transcript() { return script.transcript(); }

    smtlib::Script script;
    std::optional<Incremental> solver{script.constraint()};
    /// The serials in the transcript of the assertions that came while :produce-assertions was on.
    std::vector<std::uint64_t> kept_assertions;
    /// From this depth on, the stack is not what the client thinks, as a command was refused.
    std::optional<std::uint64_t> in_doubt_from;
    std::vector<Pending> postponed;  ///< Assertions that could not be read within the time limit.
    std::vector<Pending> model_additions;
    Handover handover;

    // Of the last check, until the assertions change.
    std::optional<bool> verdict;
    std::vector<std::string> assumptions;
    Incremental::Core core;
    Score score;
    std::optional<Handover::Outcome> z3;  ///< If Z3 gave the verdict.
    /// With the constants that were declared since, and with the values of model-add.
    std::optional<Model> shown_model;
    std::string reason_unknown;
  };

  /// Nothing if the command only succeeds.
  std::optional<std::string> carry_out(const Command& command);
  std::optional<std::string> set_option(const Command& command);
  void read_time_limit();
  void read_search_options();
  /// The time limit, with an allowance for going through that much text once.
  [[nodiscard]] Deadline deadline_to_read(std::size_t bytes) const;

  // In smt_stack.cpp.
  void change_stack(const Command& command);
  void apply(const Command& command);
  void forget_ended_levels(bool have_all_ended);
  void read_postponed();
  void note_refusal(Sexpr text);
  void add_to_models(const Command& command);

  // In smt_check.cpp.
  std::string check(const Command& command);
  /// The formulas of the assumptions, or nothing if the question is one for Z3.
  std::optional<std::vector<Expression>> read_question(const Command& command,
                                                       std::span<const Sexpr> assumptions);
  /// False if the question is left to Z3.
  bool search(const std::vector<Expression>& assumptions);
  void check_as_written(std::vector<Expression> assumptions) const;
  Score improve(const Run& run);
  void minimise_core(std::span<const Expression> assumptions, const Run& run);

  // In smt_questions.cpp.
  std::string answer(const Command& command);
  [[nodiscard]] std::string info(std::string_view key) const;
  [[nodiscard]] std::string echo(Sexpr string) const;
  const Model& shown_model(const Command& command);
  SmtModel model(const Command& command);
  std::string definitions(const Command& command);
  std::vector<std::string> values_of(const Command& command, std::span<const Sexpr> terms);
  std::string values(const Command& command);
  [[nodiscard]] std::string core(const Command& command) const;
  [[nodiscard]] std::string objectives(const Command& command) const;
  [[nodiscard]] std::string assertions(const Command& command) const;

  // In smt_embedding.cpp.
  [[nodiscard]] std::vector<Value> values_in(const Model& model, std::size_t count) const;
  [[nodiscard]] Incremental::ModelListener model_listener() const;

  // In smt_handover.cpp.
  [[nodiscard]] bool may_hand_over(Sexpr text, const Refusal& refusal) const;
  /// Keeps a refused command for Z3, or else throws a Refusal.
  void hand_over(const Command& command, const Refusal& refusal);
  void check_with_z3(std::span<const Sexpr> assumptions);
  void give_model_to_z3(const Command& command);
  std::vector<std::string> values_from_z3(std::span<const Sexpr> terms);
  [[nodiscard]] std::string model_from_z3() const;
  std::string assignment_from_z3();

  Settings settings_;
  SmtOptions options_;
  Host host_;
  std::optional<double> seconds_;  ///< The time limit of a check.
  Deadline deadline_;              ///< For the command at hand.
  std::unique_ptr<State> state_;
  std::size_t checks_ = 0;
  std::size_t checks_by_z3_ = 0;
  bool last_was_by_z3_ = false;
  bool has_exited_ = false;
};

}  // namespace po
