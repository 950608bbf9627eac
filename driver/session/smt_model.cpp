#include "driver/session/smt_model.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

#include "driver/check/checker.hpp"
#include "frontend/hidden_symbols.hpp"
#include "middle/graph/graph.hpp"
#include "support/sort_unique.hpp"

namespace po {
namespace {

/// Nothing if it is too large.
std::optional<Rational> number_for(const smtlib::TermValue& value, Interpretation& meaning) {
  if (value.sort == smtlib::kBool) return Rational{meaning.holds(value.plus) ? 1 : 0};
  return meaning.value_of(value);
}

}  // namespace

void fit_to(Model& model, const Vocabulary& vocabulary) {
  model.booleans.resize(vocabulary.booleans.size());
  model.ranks.resize(vocabulary.symbols.size());
  if (model.values.empty()) return;
  model.values.resize(vocabulary.symbols.size());
  model.ranks = ranks_of<Rational>(model.values);
}

std::size_t SmtModel::element_of(Rational value) const {
  if (levels_.empty()) {
    for (Symbol symbol = 0; symbol < model_.ranks.size(); ++symbol) {
      if (is_hidden(constraint_.vocabulary.symbols[symbol])) continue;
      levels_.push_back(model_.values.empty() ? Rational{model_.ranks[symbol]}
                                              : model_.values[symbol]);
    }
    sort_unique(levels_);
  }
  return static_cast<std::size_t>(std::ranges::lower_bound(levels_, value) - levels_.begin());
}

std::string SmtModel::show(Typed typed) const {
  const auto [sort, value] = typed;
  if (sort == smtlib::kBool) return value.numerator != 0 ? "true" : "false";
  if (sort <= smtlib::kReal) return smt_number(value.text(), sort == smtlib::kReal, options_);
  return quoted_name(fmt::format("{}!val!{}", scope_.sort_name(sort), element_of(value)));
}

SmtModel::Typed SmtModel::evaluate(Sexpr term) {
  const smtlib::Scope::Mark before = scope_.mark();
  try {
    Interpretation meaning(constraint_, model_, deadline_);
    const auto valuation = [&](const smtlib::TermValue& value, Sexpr site) {
      return differences::within_reach(number_for(value, meaning), site);
    };
    const smtlib::TermValue value = scope_.value_under(valuation, term);
    const Typed typed{value.sort, valuation(value, term)};
    scope_.truncate(before);
    return typed;
  } catch (...) {
    scope_.truncate(before);
    throw;
  }
}

std::string SmtModel::value_of(Sexpr term) { return show(evaluate(term)); }

void SmtModel::assign(Sexpr name, Sexpr term, Model& model) {
  const smtlib::TermValue constant = scope_.value_of(name);
  const auto [sort, value] = evaluate(term);
  if (sort != constant.sort && (sort != smtlib::kInt || constant.sort != smtlib::kReal))
    term.refuse("this term is not of the sort of its constant");
  if (sort == smtlib::kBool) {
    model.booleans[constraint_[constant.plus].first] = value.numerator != 0;
    return;
  }
  if (model.values.empty()) {
    for (const std::uint32_t rank : model.ranks) model.values.push_back({rank});
  }
  model.values[constant.plus / 2] = value;
  model.ranks = ranks_of<Rational>(model.values);
  levels_.clear();
}

std::vector<std::pair<smtlib::Sort, ModelEntry>> SmtModel::constants() const {
  Interpretation meaning(constraint_, model_, deadline_);
  std::vector<std::pair<smtlib::Sort, ModelEntry>> entries;
  for (const smtlib::Scope::Global& global : scope_.globals()) {
    if (global.kind != smtlib::Scope::Global::Kind::kDeclared || !scope_.is_current(global))
      continue;
    const smtlib::Sort sort = global.value.sort;
    entries.push_back({sort,
                       {scope_.name_of(global), quoted_name(scope_.sort_name(sort)),
                        show({sort, number_for(global.value, meaning).value()})}});
  }
  return entries;
}

std::string SmtModel::definitions() const {
  std::set<std::string> elements;
  std::vector<ModelEntry> entries;
  for (auto& [sort, entry] : constants()) {
    if (sort > smtlib::kReal)
      elements.insert(fmt::format("(declare-fun {} () {})", entry.value, entry.sort));
    entries.push_back(std::move(entry));
  }
  return smt_definitions(std::vector(elements.begin(), elements.end()), entries, options_);
}

// The elements of a declared sort cannot be written, so the first constant with each stands for it.
std::vector<std::string> SmtModel::equations() const {
  std::vector<std::string> terms;
  std::map<std::string, std::string> first_with_value;
  std::map<smtlib::Sort, std::string> firsts_of_sort;
  for (const auto& [sort, entry] : constants()) {
    const std::string name = quoted_name(entry.name);
    const bool is_element = sort > smtlib::kReal;
    if (is_element && first_with_value.emplace(entry.value, name).second)
      firsts_of_sort[sort] += ' ' + name;
    terms.push_back(
        fmt::format("(= {} {})", name, is_element ? first_with_value[entry.value] : entry.value));
  }
  for (const auto& [sort, names] : firsts_of_sort) terms.push_back("(distinct" + names + ')');
  return terms;
}

std::string SmtModel::assignment() const {
  Interpretation meaning(constraint_, model_, deadline_);
  std::string text;
  for (const smtlib::Scope::Global& global : scope_.globals()) {
    if (global.kind != smtlib::Scope::Global::Kind::kNamed || global.value.sort != smtlib::kBool ||
        !scope_.is_current(global))
      continue;
    text += fmt::format("{}({} {})", text.empty() ? "" : " ", quoted_name(scope_.name_of(global)),
                        meaning.holds(global.value.plus));
  }
  return '(' + text + ')';
}

}  // namespace po
