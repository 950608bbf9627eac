#include "driver/handover/z3_question.hpp"

#include "driver/check/script_check.hpp"
#include "frontend/smtlib/transcript.hpp"
#include "support/unicode.hpp"

namespace po {

// Z3 itself cannot read all that z3py prints: an empty `and` or `or` as a bare word, and a name
// that ends in a backslash.
void Z3Question::append(Sexpr text) {
  const char* copied = text.text().data();
  bool is_head = false;
  text.for_each_part([&](Sexpr part) {
    const bool is_and = part.text() == "and";
    if (!is_head && (is_and || part.text() == "or") && !is_declared_[is_and ? 0 : 1]) {
      question_.script.append(copied, part.text().data()) += is_and ? "true" : "false";
      copied = part.text().data() + part.text().size();
    }
    if (part.text().starts_with('|') && part.text().ends_with("\\|")) {
      const char* bar = &part.text().back();
      question_.script.append(std::exchange(copied, bar), bar) += '\x7f';
    }
    is_head = part.size() > 0;
  });
  question_.script.append(copied, text.text().data() + text.text().size());
}

void Z3Question::add(Role role, Sexpr term) {
  const bool is_formula = role <= Role::kSoft;
  question_.script += is_formula ? "(assert " : "(assert (let ((t ";
  append(term);
  question_.script += is_formula ? ")\n" : ")) (= t t)))\n";
  question_.items.push_back({role});
  terms_.push_back(term);
}

void Z3Question::add_wish(const smtlib::Command& command, const Deadline& deadline) {
  std::string& weight = attributes_.emplace_back("1");
  std::string& group = attributes_.emplace_back();
  command.for_each_attribute([&](Sexpr key, Sexpr value) {
    if (key.text() == ":id") {
      group = value.word();
      return;
    }
    if (key.text() != ":weight" && key.text() != ":dweight")
      key.refuse("expected :weight or :id, found " + cited(key.text()));
    const std::optional<std::string> number = ScriptCheck(deadline).value_of(value);
    if (!number) value.refuse("expected a number as weight");
    weight = *number;
  });
  add(Role::kSoft, command[1]);
  question_.items.back() = {Role::kSoft, weight.c_str(), group.c_str()};
}

void Z3Question::add(const smtlib::Command& command, const Deadline& deadline) {
  using enum smtlib::Command::Kind;
  switch (command.kind) {
    case kAssert:
      return add(smtlib::label_of(command[1]) ? Role::kAssumed : Role::kHard, command[1]);
    case kAssertSoft: return add_wish(command, deadline);
    case kMinimize: return add(Role::kMinimised, command[1]);
    case kMaximize: return add(Role::kMaximised, command[1]);
    default: break;
  }
  if (const std::string_view name = command[1].word(); name == "and" || name == "or")
    is_declared_[name == "and" ? 0 : 1] = true;
  append(command.text);
  question_.script += '\n';
}

}  // namespace po
