#include "frontend/smtlib/scope.hpp"

#include <algorithm>

#include "support/unicode.hpp"

namespace po::smtlib {

Scope::Scope(Constraint& constraint, const Deadline& deadline)
    : constraint_(constraint),
      deadline_(deadline),
      values_(constraint, deadline),
      builtin_count_(size32(builtin_names())),
      meanings_(builtin_count_) {
  for (const std::string_view name : builtin_names()) names_.intern(name);
}

std::uint32_t Scope::intern(Sexpr name) {
  const std::uint32_t id = names_.intern(name.name());
  if (id == meanings_.size()) meanings_.emplace_back();
  return id;
}

void Scope::add_global(Sexpr name, Global::Kind kind, TermValue value) {
  const std::uint32_t id = intern(name);
  std::uint32_t& slot = kind == Global::Kind::kSort ? meanings_[id].sort : meanings_[id].global;
  if (slot != kNone || id < builtin_count_)
    name.refuse(cited(name.name()) + " is already declared");
  slot = size32(globals_);
  globals_.push_back({id, kind, value});
}

void Scope::truncate(std::size_t count) {
  for (; globals_.size() > count; globals_.pop_back()) {
    Meaning& meaning = meanings_[globals_.back().name];
    (globals_.back().kind == Global::Kind::kSort ? meaning.sort : meaning.global) = kNone;
  }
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
    name.refuse(cited(name.name()) + " is already declared");
  add_global(name, Global::Kind::kSort, {alias ? sort_of(*alias) : size32(sort_names_)});
  if (!alias) sort_names_.emplace_back(name.name());
}

void Scope::declare(Sexpr name, Sexpr sort) {
  add_global(name, Global::Kind::kDeclared, {sort_of(sort)});
  TermValue& value = globals_.back().value;
  Vocabulary& vocabulary = constraint_.vocabulary;
  value.plus = value.sort == kBool
                   ? constraint_.leaf(Operator::kBoolean, vocabulary.booleans.intern(name.name()))
                   : 2 * vocabulary.symbols.intern(name.name());
}

// An integer where a real is wanted keeps its sort, since it still has no values in between.
TermValue Scope::converted(TermValue value, Sort sort, Sexpr term) {
  if (value.sort != sort && (value.sort != kInt || sort != kReal))
    term.refuse(cited(term.text()) + " has a term of the wrong sort");
  return value;
}

void Scope::define(Sexpr name, std::optional<Sexpr> parameters, Sexpr sort, Sexpr body) {
  const Sort result = sort_of(sort);
  if (parameters) parameters->expect(0, kNone, "a list of parameters");
  if (!parameters || parameters->size() == 0)
    return add_global(name, Global::Kind::kDefined, converted(value_of(body), result, body));
  auto macro = std::make_unique<Global::Macro>(Global::Macro{StoredSexpr(body)});
  parameters->for_each(0, [&](Sexpr parameter) {
    parameter.expect(2, 2, "(NAME SORT)");
    macro->parameters.emplace_back(intern(parameter[0]), sort_of(parameter[1]));
  });
  add_global(name, Global::Kind::kDefined, {result});
  globals_.back().macro = std::move(macro);
}

void Scope::bind(std::uint32_t name, TermValue value) {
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
  return evaluate(term);
}

Expression Scope::formula_of(Sexpr term) {
  const TermValue value = value_of(term);
  if (value.sort != kBool) term.refuse(cited(term.text()) + " is not of sort Bool");
  return value.plus;
}

}  // namespace po::smtlib
