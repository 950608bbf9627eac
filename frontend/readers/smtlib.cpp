// A script as one problem: the assertions in force at its only check-sat, or at its end.

#include <optional>

#include "frontend/readers/constraint_readers.hpp"
#include "frontend/smtlib/script.hpp"

namespace po::readers {
namespace {

class ScriptReader {
 public:
  /// If it `transcribes`, it keeps the text of the problem, and takes numbers of any size.
  ScriptReader(const Input& input, Lifting lifting, bool transcribes)
      : input_(input), lifting_(lifting), transcribes_(transcribes) {
    start(smtlib::Script::Lifetime::kLevel);
  }

  void read_all() {
    read_sexprs(input_.source, {}, 0, input_.deadline, [&](Sexpr text) { return read(text); });
  }
  [[nodiscard]] bool has_met_large_number() const { return has_met_large_number_; }

  Constraint take_constraint() {
    script_->constraint().preferences.are_independent = optimises_apart_;
    return std::move(script_->constraint());
  }
  ScriptText take_text() {
    return {std::move(script_->transcript()), std::move(assumptions_), optimises_apart_};
  }

 private:
  using Command = smtlib::Command;

  void start(smtlib::Script::Lifetime lifetime) {
    script_.emplace(input_.source.text(), lifetime, lifting_, input_.deadline);
  }

  /// False at the end of the script.
  bool read(Sexpr text) {
    if (has_asked_ && text.size() == 0) return true;
    const Command command = Command::of(text);
    if (command.role == Command::Role::kCheck) {
      ask(command);
    } else if (has_asked_) {
      if (command.role == Command::Role::kAssertion && command.kind != Command::Kind::kUnsupported)
        input_.warn(script_->span_of(text).begin,
                    "this comes after check-sat, and is not part of the problem");
    } else if (command.changes_stack()) {
      const bool is_foreign = needs_large_numbers(text, [&] { script_->apply(command); });
      if (transcribes_ && command.role != Command::Role::kScoping)
        script_->transcript().add(command, script_->span_of(text).begin, is_foreign);
    } else {
      // These are skipped, so their form matters only if it may have cost an assertion.
      if (smtlib::holds_a_command(text)) command.expect_form();
      if (command.kind == Command::Kind::kReset) start(script_->next_lifetime());
      if (text.is("set-option", 3)) set_option(text[1].text(), text[2]);
    }
    return command.kind != Command::Kind::kExit;
  }

  /// Runs `work`, which reads `text`, and returns whether large numbers kept it from doing so.
  template <class Work>
  bool needs_large_numbers(Sexpr text, Work work) {
    try {
      work();
      return false;
    } catch (const Refusal& refusal) {
      if (!transcribes_ || !(refusal.is_too_large || script_->transcript().uses_foreign_name(text)))
        throw;
      return has_met_large_number_ = true;
    }
  }

  void set_option(std::string_view keyword, Sexpr value) {
    if (smtlib::is_lifetime_option(keyword)) script_->keep_declarations(value.text() == "true");
    if (!equal_ignoring_case(keyword, ":opt.priority")) return;
    try {
      optimises_apart_ = smtlib::is_box_priority(value.word());
    } catch (const InputError& error) {
      value.refuse(error.what());
    }
  }

  void ask(const Command& command) {
    if (std::exchange(has_asked_, true))
      command.text.refuse("this is a second question; po-smt answers a script that has several");
    for (const Sexpr term : command.assumptions()) {
      needs_large_numbers(term, [&] {
        const Constraint::Expression formula = script_->read_assumptions({&term, 1}).front();
        script_->constraint().statements.push_back({formula, script_->span_of(term)});
      });
      if (transcribes_) assumptions_.emplace_back(term);
    }
  }

  const Input& input_;
  Lifting lifting_;
  bool transcribes_;
  std::optional<smtlib::Script> script_;
  std::vector<StoredSexpr> assumptions_;
  bool optimises_apart_ = false;
  bool has_asked_ = false;
  bool has_met_large_number_ = false;
};

}  // namespace

Constraint read_smtlib(const Input& input) { return read_smtlib(input, Lifting::kCompact); }

Constraint read_smtlib(const Input& input, Lifting lifting) {
  ScriptReader reader(input, lifting, false);
  reader.read_all();
  return reader.take_constraint();
}

std::optional<ScriptText> transcribe_smtlib(const Input& input, bool is_wanted) {
  ScriptReader reader(input, Lifting::kCompact, true);
  try {
    reader.read_all();
  } catch (const InputError&) {
    if (is_wanted || reader.has_met_large_number()) throw;
  }
  if (!is_wanted && !reader.has_met_large_number()) return std::nullopt;
  return reader.take_text();
}

}  // namespace po::readers
