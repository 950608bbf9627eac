#pragma once

#include "support/sexpr.hpp"

namespace po::smtlib {

/// A command of a script, as one table knows it for the reader of files and for sessions alike.
struct Command {
  enum class Kind : std::uint8_t {
    kAssert,
    kAssertSoft,
    kMinimize,
    kMaximize,
    kDeclareConst,
    kDeclareFun,
    kDeclareSort,
    kDefineConst,
    kDefineFun,
    kDefineSort,
    kPush,
    kPop,
    kResetAssertions,
    kCheckSat,
    kCheckSatAssuming,
    kCheckSatUsing,
    kEcho,
    kEval,
    kGetAssertions,
    kGetAssignment,
    kGetInfo,
    kGetModel,
    kGetObjectives,
    kGetOption,
    kGetUnsatAssumptions,
    kGetUnsatCore,
    kGetValue,
    kSetOption,
    kModelAdd,
    kNote,  ///< set-logic, set-info and model-del, which decide nothing.
    kReset,
    kExit,
    kUnsupported,
  };
  /// What it does, or would do if it were not refused.
  enum class Role : std::uint8_t {
    kAssertion,
    kDeclaration,
    kScoping,
    kCheck,
    kQuestion,
    kControl,
  };

  /// Throws Refusal only if `text` is no list with a head.
  static Command of(Sexpr text);
  /// Throws Refusal if it is unsupported, has the wrong number of arguments, or holds a command.
  void expect_form() const;
  /// Visits the pairs of a keyword and its value after the first argument. Throws Refusal.
  template <class Visit>
  void for_each_attribute(Visit visit) const {
    if (text.size() % 2 != 0) text.refuse("expected " + std::string(form));
    bool is_key = false;
    text.for_each(2, [&](Sexpr item) {
      if ((is_key = !is_key)) visit(item, item.next());
    });
  }
  /// The assumptions of a command that checks. Throws Refusal.
  [[nodiscard]] std::vector<Sexpr> assumptions() const;
  /// Whether it is one for Script::apply().
  [[nodiscard]] bool changes_stack() const { return role < Role::kCheck; }
  [[nodiscard]] Sexpr operator[](std::uint32_t index) const { return text[index]; }

  Sexpr text;
  Kind kind;
  Role role;
  std::uint32_t least;  ///< Items, with the head.
  std::uint32_t most;
  std::string_view form;
};

/// What a script may have lost when some of its text is refused.
enum class Loss : std::uint8_t { kNothing, kAssertion, kLevel };

/// A missing parenthesis, bar or quote makes other commands a part of one, so all of `text` counts.
Loss loss_by_refusing(Sexpr text);
/// Whether anything after the head of `text` reads as a command that changes the assertions.
bool holds_a_command(Sexpr text);

}  // namespace po::smtlib
