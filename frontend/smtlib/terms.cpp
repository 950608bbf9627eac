// The meaning of a term. A name stands for a value that is built once, so `let` and `define-fun`
// keep their sharing.

#include "frontend/smtlib/scope.hpp"
#include "support/stack.hpp"
#include "support/unicode.hpp"

namespace po::smtlib {
namespace {

TermValue numeral_of(std::string_view digits, Sexpr word) {
  const bool has_point = std::ranges::count(digits, '.') > 0;
  return TermValue::numeral(has_point ? kReal : kInt,
                            differences::within_reach(exact_decimal(digits), word));
}

}  // namespace

TermValue Scope::evaluate_word(Sexpr word) {
  const std::string_view text = word.text();
  if (text.front() <= '9' && is_decimal(text)) return numeral_of(text, word);
  const std::uint32_t name = intern(word);
  if (const std::uint32_t local = meanings_[name].local;
      local != kNone && local >= view_.first_local)
    return locals_[local].value;
  const std::uint32_t global = find_global(name);
  if (name <= static_cast<std::uint32_t>(Builtin::kFalse) && (global == kNone || text[0] != '|'))
    return {kBool, values_.truth(name == static_cast<std::uint32_t>(Builtin::kTrue))};
  if (global != kNone && !globals_[global].macro) return globals_[global].value;
  // This is how z3py prints them when they have no arguments.
  if (text == "and" || text == "or") return {kBool, values_.truth(text == "and")};
  if (global != kNone || is_standard_operator(name)) word.refuse(cited(text) + " needs arguments");
  // As z3 does, though the standard makes this a symbol.
  if (text.front() == '-' && is_decimal(text.substr(1)))
    return values_.linear().scaled(numeral_of(text.substr(1), word), {-1}, word);
  word.refuse(cited(text) + " is not declared");
}

TermValue Scope::evaluate_let(Sexpr term) {
  term.expect(3, 3, "(let ((NAME TERM)...) TERM)");
  term[1].expect(0, kNone, "((NAME TERM)...)");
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
    if (is_name) add_global(item, Global::Kind::kNamed, value);
    is_name = item.text() == ":named";
  });
  if (is_name) term.refuse("expected a name after :named");
  return value;
}

TermValue Scope::expand(std::uint32_t global, std::size_t first_argument, Sexpr term) {
  const Global::Macro* macro = globals_[global].macro.get();
  if (macro == nullptr || macro->parameters.size() != stack_.size() - first_argument)
    term.refuse("the wrong number of arguments for " + cited(term.head()));
  stack_.push_back({kBool, global});
  const auto call = [&] { return Arguments(stack_).subspan(first_argument); };
  if (const std::uint32_t known = calls_.find(call()); known != kNone) return results_[known];

  const Sexpr body = macro->body.get();
  if (body.extent() > unfolding_left_) {
    term.refuse("the definitions pass the unfolding limit of " +
                std::to_string(limits::kUnfolding) + " terms");
  }
  unfolding_left_ -= body.extent();
  values_.locate(term);
  const View outer = std::exchange(view_, {size32(locals_), global});
  for (std::size_t at = first_argument; const auto& [name, sort] : macro->parameters)
    bind(name, converted(stack_[at++], sort, term));
  TermValue result{};
  try {
    const TermValue value = evaluate(body);
    result = converted(value, globals_[global].value.sort, term);
  } catch (const Refusal& refusal) {
    if (outer.globals != kNone) throw;
    throw Refusal{term.text(), "in " + cited(term.head()) + ", " + refusal.message,
                  refusal.is_too_large};
  }
  unbind(std::exchange(view_, outer).first_local);
  calls_.intern(call());
  return results_.emplace_back(result);
}

// A value for each inner addition would take quadratic time and space.
void Scope::push_summands(Sexpr sum, std::string_view plus) {
  deadline_.poll();
  sum.for_each(1, [&](Sexpr summand) {
    if (summand.size() > 1 && summand.head() == plus) {
      with_stack([&] { push_summands(summand, plus); });
    } else {
      stack_.push_back(evaluate(summand));
    }
  });
}

TermValue Scope::evaluate_application(Sexpr term, Sexpr function) {
  if (function.is("as", 3) && !function[1].is_list()) {
    const TermValue value = evaluate_application(term, function[1]);
    return converted(value, sort_of(function[2]), term);
  }
  const std::uint32_t name = function.is_list() ? kNone : intern(function);
  const std::uint32_t global = name == kNone ? kNone : find_global(name);
  const auto builtin = static_cast<Builtin>(name);
  // Only in bars is a reserved word a name.
  const bool is_builtin =
      name < builtin_count_ && (global == kNone || !globals_[global].macro ||
                                (builtin >= Builtin::kLet && function.text().front() != '|'));
  const bool is_indexed = name == kNone && function.head() == "_";
  if (!is_builtin && !is_indexed && global == kNone)
    term.refuse(cited(term.head()) + " is neither defined nor a supported operator");
  if (is_builtin && builtin == Builtin::kLet) return evaluate_let(term);
  if (is_builtin && builtin == Builtin::kAnnotation) return evaluate_annotation(term);
  if (is_builtin && builtin == Builtin::kAs) {
    term.expect(3, 3, "(as NAME SORT)");
    const TermValue value = evaluate(term[1]);
    return converted(value, sort_of(term[2]), term);
  }
  // Most terms have two arguments, whose values are then never copied.
  const bool is_sum = is_builtin && builtin == Builtin::kPlus;
  if (is_builtin && !is_sum && term.size() == 3)
    return apply(builtin, std::array{evaluate(term[1]), evaluate(term[2])}, term);
  const std::size_t base = stack_.size();
  if (is_sum) {
    push_summands(term, function.text());
  } else {
    term.for_each(1, [&](Sexpr argument) { stack_.push_back(evaluate(argument)); });
  }
  const TermValue value = is_builtin ? apply(builtin, Arguments(stack_).subspan(base), term)
                          : is_indexed
                              ? apply_indexed(function, Arguments(stack_).subspan(base), term)
                              : expand(global, base, term);
  stack_.resize(base);
  return value;
}

TermValue Scope::evaluate_list(Sexpr term) {
  deadline_.poll();
  term.expect(1, kNone, "a term");
  return with_stack([&] { return evaluate_application(term, term[0]); });
}

}  // namespace po::smtlib
