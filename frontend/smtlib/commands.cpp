#include "frontend/smtlib/commands.hpp"

#include <algorithm>
#include <array>

#include "support/unicode.hpp"

namespace po::smtlib {
namespace {

struct CommandRow {
  std::string_view name;
  Command::Kind kind;
  Command::Role role;
  std::uint32_t least = 1;
  std::uint32_t most = kNone;
  std::string_view form{};
};

constexpr auto kCommandRows = [] {
  using enum Command::Kind;
  using enum Command::Role;
  return std::to_array<CommandRow>({
      {"assert", kAssert, kAssertion, 2, 2, "(assert TERM)"},
      {"declare-fun", kDeclareFun, kDeclaration, 4, 4, "(declare-fun NAME () SORT)"},
      {"declare-const", kDeclareConst, kDeclaration, 3, 3, "(declare-const NAME SORT)"},
      {"push", kPush, kScoping, 1, 2, "a number of levels"},
      {"pop", kPop, kScoping, 1, 2, "a number of levels"},
      {"check-sat", kCheckSat, kCheck},
      {"check-sat-assuming", kCheckSatAssuming, kCheck, 2, 2, "(check-sat-assuming (TERM...))"},
      {"check-sat-using", kCheckSatUsing, kCheck, 2, kNone, "(check-sat-using TACTIC)"},
      {"define-fun", kDefineFun, kDeclaration, 5, 5,
       "(define-fun NAME ((NAME SORT)...) SORT TERM)"},
      {"define-const", kDefineConst, kDeclaration, 4, 4, "(define-const NAME SORT TERM)"},
      {"define-sort", kDefineSort, kDeclaration, 4, 4, "(define-sort NAME () SORT)"},
      {"declare-sort", kDeclareSort, kDeclaration, 2, 3, "(declare-sort NAME 0)"},
      {"reset-assertions", kResetAssertions, kScoping},
      {"assert-soft", kAssertSoft, kAssertion, 2, kNone, "(assert-soft TERM :weight N :id NAME)"},
      {"minimize", kMinimize, kAssertion, 2, kNone, "(minimize TERM)"},
      {"maximize", kMaximize, kAssertion, 2, kNone, "(maximize TERM)"},
      {"get-objectives", kGetObjectives, kQuestion},
      {"get-value", kGetValue, kQuestion, 2, 2, "(get-value (TERM...))"},
      {"eval", kEval, kQuestion, 2, kNone, "(eval TERM)"},
      {"get-model", kGetModel, kQuestion},
      {"get-unsat-core", kGetUnsatCore, kQuestion},
      {"get-unsat-assumptions", kGetUnsatAssumptions, kQuestion},
      {"get-assertions", kGetAssertions, kQuestion},
      {"get-assignment", kGetAssignment, kQuestion},
      {"get-info", kGetInfo, kQuestion, 2, 2, "(get-info :NAME)"},
      {"get-option", kGetOption, kQuestion, 2, 2, "(get-option :NAME)"},
      {"echo", kEcho, kQuestion, 2, 2, "(echo STRING)"},
      {"set-option", kSetOption, kControl, 3, 3, "(set-option :NAME VALUE)"},
      {"set-logic", kNote, kControl},
      {"set-info", kNote, kControl},
      // z3 prints these for what its tactics have eliminated.
      {"model-add", kModelAdd, kControl, 5, 5, "(model-add NAME () SORT TERM)"},
      {"model-del", kNote, kControl, 2, 2, "(model-del NAME)"},
      {"reset", kReset, kControl},
      {"exit", kExit, kControl},
      // These are known to assert nothing. A later use of what they declare is refused in turn.
      {"declare-datatype", kUnsupported, kDeclaration},
      {"declare-datatypes", kUnsupported, kDeclaration},
      {"define-fun-rec", kUnsupported, kDeclaration},
      {"define-funs-rec", kUnsupported, kDeclaration},
      {"apply", kUnsupported, kQuestion},
      {"display", kUnsupported, kQuestion},
      {"help", kUnsupported, kQuestion},
      {"help-tactic", kUnsupported, kQuestion},
      {"labels", kUnsupported, kQuestion},
      {"simplify", kUnsupported, kQuestion},
  });
}();

Loss loss_of_command(std::string_view name) {
  const auto* row = std::ranges::find(kCommandRows, name, &CommandRow::name);
  if (row == kCommandRows.end()) return Loss::kNothing;
  if (row->role == Command::Role::kScoping || row->kind == Command::Kind::kReset)
    return Loss::kLevel;
  return row->role == Command::Role::kAssertion ? Loss::kAssertion : Loss::kNothing;
}

/// It goes by the characters, since the commands may lie inside a name or a string.
Loss loss_inside(std::string_view text) {
  constexpr std::string_view kSpaces = " \t\r\n";
  Loss loss = Loss::kNothing;
  for (std::size_t open = text.find('(', 1); open != std::string_view::npos;
       open = text.find('(', open + 1)) {
    const std::string_view rest =
        text.substr(std::min(text.find_first_not_of(kSpaces, open + 1), text.size()), 20);
    loss = std::max(loss, loss_of_command(rest.substr(0, rest.find_first_of(" \t\r\n()|;"))));
  }
  return loss;
}

/// Refuses a command that stands where `outer` would skip whatever does.
void expect_no_inner_command(const Command& outer) {
  using Kind = Command::Kind;
  const Kind kind = outer.kind;
  const Sexpr text = outer.text;
  const bool reads_its_arguments = kind <= Kind::kDefineSort || kind == Kind::kCheckSat ||
                                   kind == Kind::kCheckSatAssuming || kind == Kind::kModelAdd;
  if (reads_its_arguments) return;
  // The first argument of these is made of terms, in which a function may have any name.
  const bool has_terms = kind == Kind::kGetValue || kind == Kind::kEval;
  text.for_each(has_terms ? 2 : 1, [&](Sexpr argument) {
    argument.for_each_part([&](Sexpr part) {
      if (loss_of_command(part.head()) == Loss::kNothing) return;
      part.refuse(cited(part.head()) + " stands inside " + cited(text.head()) +
                  "; is a ')' missing before it?");
    });
  });
}

}  // namespace

Loss loss_by_refusing(Sexpr text) {
  const Loss inside = loss_inside(text.text());
  // A word that stands alone may be the end of an assertion with one parenthesis too many.
  if (text.size() == 0)
    return std::max(inside, text.is_list() || text.text() == ")"
                                ? Loss::kNothing
                                : std::max(Loss::kAssertion, loss_of_command(text.text())));
  const Command::Role role = Command::of(text).role;
  return std::max(inside, role == Command::Role::kScoping     ? Loss::kLevel
                          : role == Command::Role::kAssertion ? Loss::kAssertion
                                                              : Loss::kNothing);
}

bool holds_a_command(Sexpr text) { return loss_inside(text.text()) != Loss::kNothing; }

Command Command::of(Sexpr text) {
  if (text.size() == 0) text.refuse("expected a command, found " + cited(text.text()));
  const auto* row = std::ranges::find(kCommandRows, text.head(), &CommandRow::name);
  if (row != kCommandRows.end())
    return {text, row->kind, row->role, row->least, row->most, row->form};
  // z3py prints these beside model-add, and z3 skips them.
  if (text.head().find("model-converter") != std::string_view::npos && !text[0].is_list())
    return {text, Kind::kNote, Role::kControl, 1, kNone, ""};
  // For all we know, any other was meant to assert something.
  const Role role = text.head().starts_with("get-") ? Role::kQuestion : Role::kAssertion;
  return {text, Kind::kUnsupported, role, 1, kNone, ""};
}

void Command::expect_form() const {
  if (kind == Kind::kUnsupported)
    text.refuse("the command " + cited(text.head()) + " is not supported");
  text.expect(least, most, form);
  expect_no_inner_command(*this);
}

std::vector<Sexpr> Command::assumptions() const {
  expect_form();
  std::vector<Sexpr> terms;
  if (kind == Kind::kCheckSatUsing) return terms;
  // z3 also takes assumptions as arguments of check-sat.
  const bool has_list = kind == Kind::kCheckSatAssuming;
  const Sexpr list = has_list ? text[1] : text;
  list.expect(0, kNone, "a list of assumptions");
  list.for_each(has_list ? 0 : 1, [&](Sexpr term) { terms.push_back(term); });
  return terms;
}

}  // namespace po::smtlib
