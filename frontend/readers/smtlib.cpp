// A script as one problem: the assertions in force at its only check-sat, or at its end.

#include <optional>

#include "frontend/readers/constraint_readers.hpp"
#include "frontend/smtlib/script.hpp"

namespace po::readers {
namespace {

class ScriptReader {
 public:
  ScriptReader(const Input& input, Lifting lifting) : input_(input), lifting_(lifting) {
    start(smtlib::Script::Lifetime::kLevel);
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
      script_->apply(command);
    } else if (command.kind == Command::Kind::kReset) {
      start(script_->next_lifetime());
    } else if (text.is("set-option", 3) && smtlib::is_lifetime_option(text[1].text())) {
      script_->keep_declarations(text[2].text() == "true");
    }
    return command.kind != Command::Kind::kExit;
  }

  Constraint finish() { return std::move(script_->constraint()); }

 private:
  using Command = smtlib::Command;

  void start(smtlib::Script::Lifetime lifetime) {
    script_.emplace(input_.source.text(), lifetime, lifting_, input_.deadline);
  }

  void ask(const Command& command) {
    if (std::exchange(has_asked_, true))
      command.text.refuse("this is a second question; po-smt answers a script that has several");
    script_->read_assumptions(command, [&](Sexpr term, Constraint::Expression formula) {
      script_->constraint().statements.push_back({formula, script_->span_of(term)});
    });
  }

  const Input& input_;
  Lifting lifting_;
  std::optional<smtlib::Script> script_;
  bool has_asked_ = false;
};

}  // namespace

Constraint read_smtlib(const Input& input) { return read_smtlib(input, Lifting::kCompact); }

Constraint read_smtlib(const Input& input, Lifting lifting) {
  ScriptReader reader(input, lifting);
  read_sexprs(input.source, {}, 0, input.deadline,
              [&](Sexpr command) { return reader.read(command); });
  return reader.finish();
}

}  // namespace po::readers
