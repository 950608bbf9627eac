#include "frontend/smtlib/scope.hpp"

#include <algorithm>

#include "support/unicode.hpp"

namespace po::smtlib {
namespace {

[[noreturn]] void refuse_second_declaration(Sexpr name) {
  name.refuse(cited(name.name()) + " is already declared");
}

}  // namespace

Scope::Scope(Constraint& constraint, std::string_view source, Lifting lifting,
             const Deadline& deadline)
    : constraint_(constraint),
      deadline_(deadline),
      values_(constraint, source, lifting, deadline),
      builtin_count_(size32(builtin_names())),
      meanings_(builtin_count_) {
  for (const std::string_view name : builtin_names()) names_.intern(name);
  constraint.terms->is_smtlib = true;
}

std::uint32_t& Scope::slot_of(std::uint32_t name, Global::Kind kind) {
  return kind == Global::Kind::kSort ? meanings_[name].sort : meanings_[name].global;
}

// A constant may be named like an operator, since only the operator takes arguments.
void Scope::add_global(Sexpr name, Global::Kind kind, TermValue value) {
  const std::uint32_t id = intern(name);
  std::uint32_t& slot = slot_of(id, kind);
  const bool is_truth_value = name.text() == "true" || name.text() == "false";
  if (is_truth_value || (slot != kNone && !globals_[slot].is_retired))
    refuse_second_declaration(name);
  globals_.push_back({id, kind, value, false, std::exchange(slot, size32(globals_))});
}

bool Scope::is_current(const Global& global) const {
  return meanings_[global.name].global == static_cast<std::size_t>(&global - globals_.data()) &&
         (uses_retired_ || !global.is_retired);
}

void Scope::retire(std::size_t first) {
  for (Global& global : std::span(globals_).subspan(first)) global.is_retired = true;
}

Scope::Mark Scope::mark() const {
  return {values_.mark(),      names_.size(), size32(globals_),
          size32(sort_names_), calls_.size(), macro_size_};
}

void Scope::truncate(const Mark& mark) {
  unbind(0);
  for (; globals_.size() > mark.globals; globals_.pop_back()) {
    const Global& global = globals_.back();
    slot_of(global.name, global.kind) = global.shadowed;
    if (global.shadowed == kNone) continue;
    const Global& earlier = globals_[global.shadowed];
    if (earlier.kind == Global::Kind::kDeclared && earlier.value.sort != kBool)
      constraint_.set_real(earlier.value.plus / 2, earlier.value.sort == kReal);
  }
  names_.truncate(mark.names);
  meanings_.resize(mark.names);
  sort_names_.resize(mark.sorts);
  calls_.truncate(mark.calls);
  results_.resize(mark.calls);
  macro_size_ = mark.macro_size;
  values_.truncate(mark.values);
}

Sort Scope::sort_of(Sexpr sort) {
  if (!sort.is_list()) {
    for (const Sort builtin : {kInt, kBool, kReal}) {
      if (sort.name() == sort_names_[builtin]) return builtin;
    }
    const std::uint32_t id = intern(sort);
    if (meanings_[id].sort != kNone) return globals_[meanings_[id].sort].value.sort;
  }
  sort.refuse("the sort " + cited(sort.text()) + " is not Int, Real, Bool or a declared sort");
}

void Scope::declare_sort(Sexpr name, std::optional<Sexpr> alias) {
  if (std::ranges::count(std::span(sort_names_).first(kReal + 1), name.name()) > 0)
    refuse_second_declaration(name);
  add_global(name, Global::Kind::kSort, {alias ? sort_of(*alias) : size32(sort_names_)});
  if (!alias) sort_names_.emplace_back(name.name());
}

void Scope::declare(Sexpr name, Sexpr sort) {
  add_global(name, Global::Kind::kDeclared, {sort_of(sort)});
  TermValue& value = globals_.back().value;
  Vocabulary& vocabulary = constraint_.vocabulary;
  const std::string shown = unescaped_name(name.name());
  if (value.sort == kBool) {
    value.plus = values_.boolean(vocabulary.booleans.intern(shown));
    return;
  }
  const Symbol symbol = vocabulary.symbols.intern(shown);
  constraint_.set_real(symbol, value.sort == kReal);
  value.plus = 2 * symbol;
}

TermValue Scope::converted(TermValue value, Sort sort, Sexpr term) {
  if (value.sort != sort && (value.sort != kInt || sort != kReal))
    term.refuse(cited(term.text()) + " has a term of the wrong sort");
  value.sort = sort;
  return value;
}

void Scope::define(Sexpr name, std::optional<Sexpr> parameters, Sexpr sort, Sexpr body) {
  const Sort result = sort_of(sort);
  if (parameters) parameters->expect(0, kNone, "a list of parameters");
  if (!parameters || parameters->size() == 0)
    return add_global(name, Global::Kind::kDefined, converted(value_of(body), result, body));
  if (is_standard_operator(intern(name))) refuse_second_declaration(name);
  auto macro = std::make_unique<Global::Macro>(Global::Macro{StoredSexpr(body)});
  parameters->for_each(0, [&](Sexpr parameter) {
    parameter.expect(2, 2, "(NAME SORT)");
    const Sort own = sort_of(parameter[1]);
    macro->parameters.emplace_back(intern(parameter[0]), own);
  });
  add_global(name, Global::Kind::kDefined, {result});
  globals_.back().macro = std::move(macro);
  macro_size_ += body.extent();
}

void Scope::bind(std::uint32_t name, const TermValue& value) {
  locals_.push_back({name, std::exchange(meanings_[name].local, size32(locals_)), value});
}

void Scope::unbind(std::size_t count) {
  for (; locals_.size() > count; locals_.pop_back())
    meanings_[locals_.back().name].local = locals_.back().shadowed;
}

TermValue Scope::value_of(Sexpr term) {
  // A refusal may have cut the last term short.
  unbind(0);
  stack_.clear();
  view_ = {};
  unfolding_left_ = limits::kUnfolding + term.extent() * macro_size_;
  values_.start_term();
  return evaluate(term);
}

TermValue Scope::value_under(const Valuation& valuation, Sexpr term) {
  valuation_ = &valuation;
  try {
    const TermValue value = value_of(term);
    valuation_ = nullptr;
    return value;
  } catch (...) {
    valuation_ = nullptr;
    throw;
  }
}

Expression Scope::formula_of(Sexpr term) {
  const TermValue value = value_of(term);
  if (value.sort != kBool) term.refuse(cited(term.text()) + " is not of sort Bool");
  return value.plus;
}

}  // namespace po::smtlib
