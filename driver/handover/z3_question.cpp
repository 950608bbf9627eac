#include "driver/handover/z3_question.hpp"

#include <fmt/core.h>

#include "driver/check/script_check.hpp"
#include "frontend/smtlib/transcript.hpp"
#include "support/limits.hpp"
#include "support/stack.hpp"
#include "support/unicode.hpp"

namespace po {
namespace {

/// The number of arguments for each task, if `term` is a well-formed constraint on a resource.
std::uint32_t task_width(Sexpr term) {
  if (term.head() == "potools.no-overlap" && term.size() % 3 == 1) return 3;
  return term.head() == "potools.capacity" && term.size() % 4 == 2 ? 4 : 0;
}

/// Task N has the start sN, the duration dN, the demand wN, and pN says that it is present.
std::string resource_body(std::uint32_t tasks, bool has_demands) {
  if (std::size_t{tasks} * tasks > limits::kUnfolding)
    throw LimitError("a resource has too many tasks to be spelled out for Z3");
  std::string body = has_demands ? "(and (>= limit 0)" : "(and true";
  for (std::uint32_t task = 0; task < tasks; ++task) {
    body += fmt::format(" (=> (and p{0} (> d{0} 0)) ", task);
    body += has_demands ? "(>= limit (+ 0" : "(and true";
    for (std::uint32_t other = 0; other < (has_demands ? tasks : task); ++other) {
      body += has_demands ? fmt::format(
                                " (ite (and p{0} (> w{0} 0) (<= s{0} s{1}) (< s{1} (+ s{0} d{0}))) "
                                "w{0} 0)",
                                other, task)
                          : fmt::format(
                                " (or (not p{0}) (<= d{0} 0) (<= (+ s{0} d{0}) s{1}) (<= (+ s{1} "
                                "d{1}) s{0}))",
                                other, task);
    }
    body += has_demands ? ")))" : "))";
  }
  return body + ')';
}

}  // namespace

void Z3Question::append_resource(Sexpr term) {
  const std::uint32_t width = task_width(term);
  const bool has_demands = width == 4;
  std::string& script = question_.script;
  script += has_demands ? "(let ((limit " : "(let ((limit 1";
  if (has_demands) append(term[1]);
  std::uint32_t place = 0;
  term.for_each(has_demands ? 2 : 1, [&](Sexpr argument) {
    script += fmt::format(") ({}{} ", "sdpw"[place % width], place / width);
    append(argument);
    ++place;
  });
  script += ")) " + resource_body(place / width, has_demands) + ')';
}

// Z3 itself cannot read all that z3py prints: an empty `and` or `or` as a bare word, and a name
// that ends in a backslash.
void Z3Question::append(Sexpr text) {
  const char* copied = text.text().data();
  bool is_head = false;
  text.for_each_part([&](Sexpr part) {
    if (part.text().data() < copied) return;
    if (task_width(part) != 0 && !redefines_resources_) {
      question_.script.append(copied, part.text().data());
      with_stack([&] { append_resource(part); });
      copied = part.text().data() + part.text().size();
      is_head = false;
      return;
    }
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
  if (command[1].word().starts_with("potools.")) redefines_resources_ = true;
  append(command.text);
  question_.script += '\n';
}

}  // namespace po
