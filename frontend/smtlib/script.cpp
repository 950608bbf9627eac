#include "frontend/smtlib/script.hpp"

#include "support/limits.hpp"
#include "support/parse_number.hpp"
#include "support/unicode.hpp"

namespace po::smtlib {
namespace {

std::size_t level_count(Sexpr command, std::size_t most) {
  command.expect(1, 2, "a number of levels");
  const auto count = command.size() == 1 ? 1 : to_number<std::size_t>(command[1].text());
  if (!count || *count > most)
    command.refuse("expected a number of levels, here at most " + std::to_string(most));
  return *count;
}

}  // namespace

void Script::add_assertion(Sexpr term, Span place) {
  const std::size_t globals = scope_.globals().size();
  try {
    constraint_.statements.push_back({scope_.formula_of(term), place});
  } catch (...) {
    scope_.truncate(globals);
    throw;
  }
  // The outermost name is the last that was defined.
  const bool is_named =
      term.head() == "!" && scope_.globals().size() > globals &&
      scope_.globals().back().value.plus == constraint_.statements.back().expression;
  if (is_named)
    constraint_.labels[size32(constraint_.statements) - 1] =
        scope_.name_of(scope_.globals().back());
}

bool Script::declare(Sexpr command) {
  const std::string_view head = command.head();
  const auto expect_no_parameters = [&](Sexpr list, const char* what) {
    list.expect(0, kNone, "a list");
    if (list.size() > 0)
      list.refuse(std::string(what) + " such as " + cited(command[1].text()) +
                  " are not supported");
  };
  if (head == "declare-fun") {
    command.expect(4, 4, "(declare-fun NAME () SORT)");
    expect_no_parameters(command[2], "functions with arguments");
    scope_.declare(command[1], command[3]);
  } else if (head == "declare-const") {
    command.expect(3, 3, "(declare-const NAME SORT)");
    scope_.declare(command[1], command[2]);
  } else if (head == "define-fun") {
    command.expect(5, 5, "(define-fun NAME ((NAME SORT)...) SORT TERM)");
    scope_.define(command[1], command[2], command[3], command[4]);
  } else if (head == "define-const") {
    command.expect(4, 4, "(define-const NAME SORT TERM)");
    scope_.define(command[1], std::nullopt, command[2], command[3]);
  } else if (head == "declare-sort") {
    command.expect(2, 3, "(declare-sort NAME 0)");
    if (command.size() == 3 && command[2].text() != "0")
      command[2].refuse("sorts with parameters are not supported");
    scope_.declare_sort(command[1], std::nullopt);
  } else if (head == "define-sort") {
    command.expect(4, 4, "(define-sort NAME () SORT)");
    expect_no_parameters(command[2], "sorts with parameters");
    scope_.declare_sort(command[1], command[3]);
  } else {
    return false;
  }
  return true;
}

void Script::restore(Level level) {
  constraint_.statements.resize(level.statements);
  constraint_.labels.erase(constraint_.labels.lower_bound(size32(constraint_.statements)),
                           constraint_.labels.end());
  if (!keeps_declarations_) scope_.truncate(level.globals);
}

bool Script::apply(Sexpr command, Span place) {
  if (command.size() == 0) command.refuse("expected a command, found " + cited(command.text()));
  const std::string_view head = command.head();
  if (head == "assert") {
    command.expect(2, 2, "(assert TERM)");
    add_assertion(command[1], place);
  } else if (head == "push") {
    levels_.resize(depth() + level_count(command, limits::kNesting - depth()),
                   {constraint_.statements.size(), scope_.globals().size()});
  } else if (head == "pop") {
    const std::size_t kept = depth() - level_count(command, depth());
    if (kept < depth()) restore(levels_[kept]);
    levels_.resize(kept);
  } else if (head == "reset-assertions") {
    restore({0, 0});
    levels_.clear();
  } else {
    return declare(command);
  }
  return true;
}

}  // namespace po::smtlib
