// The meaning of a term. A name stands for a value that is built once, so `let` and `define-fun`
// keep their sharing.

#include <algorithm>

#include "frontend/smtlib/scope.hpp"
#include "support/limits.hpp"
#include "support/parse_number.hpp"
#include "support/stack.hpp"
#include "support/unicode.hpp"

namespace po::smtlib {

enum class Scope::Builtin : std::uint8_t {
  kTrue,
  kFalse,
  kLet,
  kAnnotation,
  kNot,
  kAnd,
  kOr,
  kImplies,
  kXor,
  kEqual,
  kDistinct,
  kLess,
  kAtMost,
  kGreater,
  kAtLeast,
  kIte,
  kPlus,
  kMinus,
  kTimes,
};

std::span<const std::string_view> builtin_names() {
  static constexpr std::array<std::string_view, 19> kNames{
      "true",     "false", "let", "!", "not", "and", "or", "=>", "xor", "=",
      "distinct", "<",     "<=",  ">", ">=",  "ite", "+",  "-",  "*"};
  return kNames;
}

TermValue Scope::evaluate_word(Sexpr word) {
  const std::string_view text = word.text();
  if (text.front() >= '0' && text.front() <= '9') {
    const std::size_t point = std::min(text.find('.'), text.size());
    const auto whole = to_number<std::int64_t>(text.substr(0, point));
    if (!whole || *whole > Values::kLargestOffset ||
        text.find_first_not_of('0', point + 1) != std::string_view::npos)
      word.refuse("the numeral " + cited(text) + " is more than an order can use");
    return {point == text.size() ? kInt : kReal, kNone, kNone, *whole};
  }
  const std::uint32_t name = intern(word);
  const Meaning meaning = meanings_[name];
  if (meaning.local != kNone && meaning.local >= view_.first_local)
    return locals_[meaning.local].value;
  if (name <= static_cast<std::uint32_t>(Builtin::kFalse))
    return {kBool, constraint_.leaf(Operator::kConstant, 1 - name)};
  if (name < builtin_count_ || (meaning.global < view_.globals && globals_[meaning.global].macro))
    word.refuse(cited(text) + " needs arguments");
  if (meaning.global < view_.globals) return globals_[meaning.global].value;
  // As z3 does, though the standard makes this a symbol.
  if (const auto negative = to_number<std::int16_t>(text)) return {kInt, kNone, kNone, *negative};
  word.refuse(cited(text) + " is not declared");
}

TermValue Scope::evaluate_let(Sexpr term) {
  term.expect(3, 3, "(let ((NAME TERM)...) TERM)");
  term[1].expect(1, kNone, "((NAME TERM)...)");
  const std::size_t base = stack_.size();
  term[1].for_each(0, [&](Sexpr binding) {
    binding.expect(2, 2, "(NAME TERM)");
    stack_.push_back(evaluate(binding[1]));
  });
  const std::size_t outer = locals_.size();
  term[1].for_each(
      0, [&](Sexpr binding) { bind(intern(binding[0]), stack_[base + locals_.size() - outer]); });
  stack_.resize(base);
  const TermValue value = evaluate(term[2]);
  unbind(outer);
  return value;
}

TermValue Scope::evaluate_annotation(Sexpr term) {
  term.expect(3, kNone, "(! TERM :named NAME)");
  const TermValue value = evaluate(term[1]);
  bool is_name = false;
  term.for_each(2, [&](Sexpr item) {
    if (is_name) add_global(item, Global::Kind::kDefined, value);
    is_name = item.text() == ":named";
  });
  if (is_name) term.refuse("expected a name after :named");
  return value;
}

TermValue Scope::expand(std::uint32_t global, std::vector<TermValue> arguments, Sexpr term) {
  Global::Macro* macro = globals_[global].macro.get();
  if (macro == nullptr || macro->parameters.size() != arguments.size())
    term.refuse("the wrong number of arguments for " + cited(term.head()));
  if (const auto known = macro->results.find(arguments); known != macro->results.end())
    return known->second;
  const View outer = std::exchange(view_, {size32(locals_), global});
  for (std::size_t at = 0; at < arguments.size(); ++at)
    bind(macro->parameters[at].first, converted(arguments[at], macro->parameters[at].second, term));
  TermValue result{};
  try {
    result = converted(evaluate(macro->body.get()), globals_[global].value.sort, term);
  } catch (const Refusal& refusal) {
    if (outer.globals != kNone) throw;
    term.refuse("in " + cited(term.head()) + ", " + refusal.message);
  }
  unbind(std::exchange(view_, outer).first_local);
  return macro->results[std::move(arguments)] = result;
}

Expression Scope::gate(Operator op) {
  return operands_.size() == 1 ? operands_[0] : constraint_.combine(op, operands_);
}

TermValue Scope::connect(Builtin builtin, std::span<const TermValue> arguments, Sexpr term) {
  operands_.clear();
  for (const TermValue& argument : arguments) {
    if (argument.sort != kBool) term.refuse(cited(term.head()) + " needs arguments of sort Bool");
    operands_.push_back(argument.plus);
  }
  if (builtin == Builtin::kAnd) return {kBool, gate(Operator::kAnd)};
  if (builtin == Builtin::kOr) return {kBool, gate(Operator::kOr)};
  if (builtin == Builtin::kNot) {
    term.expect(2, 2, "(not TERM)");
    return {kBool, constraint_.negate(operands_[0])};
  }
  term.expect(3, kNone, "two or more arguments");
  for (std::size_t at = 1; at < operands_.size(); ++at) {
    operands_[at - 1] = constraint_.negate(operands_[at - 1]);
    if (builtin == Builtin::kXor)
      operands_[at] = constraint_.combine(Operator::kIff, std::span(operands_).subspan(at - 1, 2));
  }
  return {kBool, builtin == Builtin::kXor ? operands_.back() : gate(Operator::kOr)};
}

TermValue Scope::relate(Builtin builtin, std::span<const TermValue> arguments, Sexpr term) {
  using enum Builtin;
  term.expect(3, kNone, "two or more arguments");
  const bool is_reversed = builtin == kLess || builtin == kAtMost;
  const Operator op = builtin <= kDistinct                      ? Operator::kEqual
                      : builtin == kLess || builtin == kGreater ? Operator::kGreater
                                                                : Operator::kAtLeast;
  if (op != Operator::kEqual && !std::ranges::all_of(arguments, &TermValue::is_number))
    term.refuse(cited(term.head()) + " needs arguments of sort Int or Real");
  if (builtin == kDistinct && 2 * arguments.size() * arguments.size() > limits::kFormulaSize)
    throw LimitError("the pairs of a 'distinct' would pass the limit on the formula's size");
  if (arguments.size() == 2 && builtin != kDistinct)
    return {kBool, values_.compare(op, arguments[is_reversed ? 1 : 0],
                                   arguments[is_reversed ? 0 : 1], term)};
  operands_.clear();
  for (std::size_t later = 1; later < arguments.size(); ++later) {
    for (std::size_t earlier = builtin == kDistinct ? 0 : later - 1; earlier < later; ++earlier) {
      deadline_.poll();
      const Expression atom = values_.compare(op, arguments[is_reversed ? later : earlier],
                                              arguments[is_reversed ? earlier : later], term);
      operands_.push_back(builtin == kDistinct ? constraint_.negate(atom) : atom);
    }
  }
  return {kBool, gate(Operator::kAnd)};
}

TermValue Scope::apply(Builtin builtin, std::span<const TermValue> arguments, Sexpr term) {
  using enum Builtin;
  if (builtin <= kFalse) term.refuse(cited(term.head()) + " takes no arguments");
  if (builtin <= kXor) return connect(builtin, arguments, term);
  if (builtin <= kAtLeast) return relate(builtin, arguments, term);
  if (builtin == kIte) {
    if (arguments.size() != 3 || arguments[0].sort != kBool)
      term.refuse("expected (ite BOOL TERM TERM)");
    return values_.choose(arguments[0].plus, arguments[1], arguments[2], term);
  }
  if (arguments.empty() || !std::ranges::all_of(arguments, &TermValue::is_number))
    term.refuse(cited(term.head()) + " needs arguments of sort Int or Real");
  if (builtin == kMinus && arguments.size() == 1) return Values::negative(arguments[0]);
  TermValue result = arguments[0];
  for (const TermValue& argument : arguments.subspan(1)) {
    result =
        builtin == kTimes
            ? Values::product(result, argument, term)
            : Values::sum(result, builtin == kMinus ? Values::negative(argument) : argument, term);
  }
  return result;
}

TermValue Scope::evaluate(Sexpr term) {
  if (!term.is_list()) return evaluate_word(term);
  deadline_.poll();
  term.expect(1, kNone, "a term");
  const std::uint32_t name = term[0].is_list() ? kNone : intern(term[0]);
  if (name == kNone || (name >= builtin_count_ && meanings_[name].global >= view_.globals)) {
    term.refuse(cited(term.head()) + " is neither defined nor an operator of order constraints");
  }
  return with_stack([&] {
    if (name == static_cast<std::uint32_t>(Builtin::kLet)) return evaluate_let(term);
    if (name == static_cast<std::uint32_t>(Builtin::kAnnotation)) return evaluate_annotation(term);
    const std::size_t base = stack_.size();
    term.for_each(1, [&](Sexpr argument) { stack_.push_back(evaluate(argument)); });
    const std::span<const TermValue> arguments = std::span(stack_).subspan(base);
    const TermValue value =
        name < builtin_count_
            ? apply(static_cast<Builtin>(name), arguments, term)
            : expand(meanings_[name].global, {arguments.begin(), arguments.end()}, term);
    stack_.resize(base);
    return value;
  });
}

}  // namespace po::smtlib
