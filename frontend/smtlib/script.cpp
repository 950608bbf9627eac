#include "frontend/smtlib/script.hpp"

#include "support/parse_number.hpp"
#include "support/unicode.hpp"

namespace po::smtlib {
namespace {

std::uint64_t level_count(const Command& command, std::uint64_t most) {
  const auto count = command.text.size() == 1 ? 1 : to_number<std::uint64_t>(command[1].text());
  if (!count || *count > most)
    command.text.refuse("expected a number of levels, here at most " + std::to_string(most));
  return *count;
}

void expect_no_parameters(const Command& command, const char* what) {
  command[2].expect(0, kNone, "a list");
  if (command[2].size() == 0) return;
  command[2].refuse(std::string(what) + " such as " + cited(command[1].text()) +
                    " are not supported");
}

}  // namespace

bool is_box_priority(std::string_view value) {
  if (value == "box" || value == "lex") return value == "box";
  throw InputError("the priority " + cited(value) + " is not supported, only lex and box are");
}

Span Script::span_of(Sexpr text) const {
  if (source_.empty()) return {};
  const auto begin = static_cast<std::uint32_t>(text.text().data() - source_.data());
  return {begin, begin + size32(text.text())};
}

std::pair<Expression, const std::string*> Script::read_assertion(Sexpr term) {
  const std::vector<Scope::Global>& globals = scope_.globals();
  const std::size_t known = globals.size();
  const Expression formula = scope_.formula_of(term);
  // The outermost name is the last that was defined.
  const bool is_named =
      globals.size() > known && term.head() == "!" && globals.back().value.plus == formula;
  return {formula, is_named ? &scope_.name_of(globals.back()) : nullptr};
}

void Script::add_assertion(const Command& command) {
  const auto [formula, name] = read_assertion(command[1]);
  const Expression closed = scope_.values().closed(formula, command[1]);
  if (name != nullptr) constraint_.labels[size32(constraint_.statements)] = *name;
  constraint_.statements.push_back({closed, span_of(command.text)});
}

void Script::add_wish(const Command& command) {
  Rational weight{1};
  std::string_view group;
  Sexpr weight_text = command.text;
  command.for_each_attribute([&](Sexpr key, Sexpr value) {
    if (key.text() == ":id") {
      group = value.word();
    } else if (key.text() == ":weight" || key.text() == ":dweight") {
      const TermValue number = scope_.value_of(weight_text = value);
      if (!number.is_number() || !number.is_numeral()) value.refuse("expected a number as weight");
      weight = number.offset;
    } else {
      key.refuse("expected :weight or :id, found " + cited(key.text()));
    }
  });
  const auto [formula, name] = read_assertion(command[1]);
  const bool is_turned = weight.numerator < 0;
  Values& values = scope_.values();
  try {
    constraint_.preferences.add_wish(
        {.expression = values.closed(is_turned ? values.negate(formula) : formula, command[1]),
         .weight = is_turned ? -weight : weight,
         .span = span_of(command.text),
         .label = name != nullptr ? *name : "",
         .is_turned = is_turned},
        group);
  } catch (const InputError& error) {
    throw Refusal{weight_text.text(), error.diagnostic().message, true};
  }
}

void Script::add_objective(const Command& command) {
  command.for_each_attribute([](Sexpr key, Sexpr /*value*/) {
    if (key.text() != ":id") key.refuse("expected one term, found " + cited(key.text()) + " too");
  });
  const TermValue value = scope_.value_of(command[1]);
  scope_.values().optimise(command.kind == Command::Kind::kMaximize, value, span_of(command.text),
                           command[1]);
}

void Script::declare(const Command& command) {
  using enum Command::Kind;
  switch (command.kind) {
    case kDeclareFun:
      expect_no_parameters(command, "functions with arguments");
      return scope_.declare(command[1], command[3]);
    case kDeclareConst: return scope_.declare(command[1], command[2]);
    case kDefineFun: return scope_.define(command[1], command[2], command[3], command[4]);
    case kDefineConst: return scope_.define(command[1], std::nullopt, command[2], command[3]);
    case kDeclareSort:
      if (command.text.size() == 3 && command[2].text() != "0")
        command[2].refuse("sorts with parameters are not supported");
      return scope_.declare_sort(command[1], std::nullopt);
    default:
      expect_no_parameters(command, "sorts with parameters");
      return scope_.declare_sort(command[1], command[3]);
  }
}

void Script::keep_statements(std::size_t count) {
  constraint_.statements.resize(count);
  constraint_.labels.erase(constraint_.labels.lower_bound(size32(constraint_.statements)),
                           constraint_.labels.end());
}

void Script::push(std::uint64_t levels) {
  if (levels == 0) return;
  frames_.push_back({levels, constraint_.statements.size(), constraint_.preferences.mark(),
                     scope_.mark(), transcript_.entries().size()});
  depth_ += levels;
  follower_.push();
}

void Script::pop(std::uint64_t levels) {
  const std::uint64_t goal = depth_ - levels;
  while (depth_ > goal) {
    const Frame frame = frames_.back();
    frames_.pop_back();
    depth_ -= frame.levels;
    follower_.pop();
    keep_statements(frame.statements);
    constraint_.preferences.truncate(frame.preferences);
    transcript_.truncate(frame.entries, lifetime_ == Lifetime::kLevel ? Transcript::Fate::kDropped
                                        : lifetime_ == Lifetime::kGlobal
                                            ? Transcript::Fate::kKept
                                            : Transcript::Fate::kRetired);
    if (lifetime_ == Lifetime::kLevel || scope_.globals().size() == frame.mark.globals)
      after_globals_ = frame.mark;
    scope_.truncate(after_globals_);
    if (lifetime_ == Lifetime::kEither) scope_.retire(frame.mark.globals);
  }
  push(goal - depth_);
  emptied_ = std::min(emptied_, depth_);
}

void Script::reset_assertions() {
  keep_statements(0);
  constraint_.preferences.truncate({});
  transcript_.truncate(
      0, lifetime_ == Lifetime::kGlobal ? Transcript::Fate::kKept : Transcript::Fate::kRetired);
  scope_.truncate(after_globals_);
  if (lifetime_ != Lifetime::kGlobal)
    scope_.retire(std::exchange(retired_, after_globals_.globals));
  frames_.clear();
  follower_.restart();
  emptied_ = std::exchange(depth_, 0);
  push(emptied_);
}

void Script::carry_out(const Command& command) {
  using enum Command::Kind;
  switch (command.kind) {
    case kAssert: return add_assertion(command);
    case kAssertSoft: return add_wish(command);
    case kMinimize:
    case kMaximize: return add_objective(command);
    case kPush: return push(level_count(command, UINT64_MAX - depth_));
    case kPop: return pop(level_count(command, depth_));
    case kResetAssertions: return reset_assertions();
    default: return declare(command);
  }
}

void Script::apply(const Command& command) {
  command.expect_form();
  const Scope::Mark before = scope_.mark();
  const std::size_t statements = constraint_.statements.size();
  try {
    carry_out(command);
  } catch (...) {
    if (constraint_.statements.size() > statements) keep_statements(statements);
    scope_.truncate(before);
    throw;
  }
  if (scope_.globals().size() > before.globals) after_globals_ = scope_.mark();
}

std::vector<Expression> Script::read_assumptions(std::span<const Sexpr> terms) {
  std::vector<Expression> formulas;
  const Scope::Mark before = scope_.mark();
  try {
    for (const Sexpr term : terms)
      formulas.push_back(scope_.values().closed(scope_.formula_of(term), term));
  } catch (...) {
    scope_.truncate(before);
    throw;
  }
  if (scope_.globals().size() > before.globals) after_globals_ = scope_.mark();
  return formulas;
}

}  // namespace po::smtlib
