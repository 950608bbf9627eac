#include "driver/session/smt_model.hpp"

#include <fmt/core.h>

#include <set>

#include "driver/check/checker.hpp"
#include "frontend/hidden_symbols.hpp"

namespace po {
namespace {

/// As z3 prints it: cut off, and with a question mark if that loses anything.
std::string decimal_expansion(Rational number, std::uint64_t places) {
  constexpr std::uint64_t kMostPlaces = 10'000;
  std::string text = std::to_string(number.numerator / number.denominator) + '.';
  WideInteger rest = number.numerator % number.denominator;
  for (places = std::min(places, kMostPlaces); places > 0 && rest != 0; --places) {
    text += static_cast<char>('0' + 10 * rest / number.denominator);
    rest = 10 * rest % number.denominator;
  }
  return rest == 0 ? text : text + '?';
}

}  // namespace

std::string smt_number(Rational number, bool is_real, const SmtOptions& options) {
  if (number.numerator < 0) return "(- " + smt_number(-number, is_real, options) + ')';
  if (number.denominator == 1) return std::to_string(number.numerator) + (is_real ? ".0" : "");
  if (options.is_on(SmtOptions::Key::kDecimal))
    return decimal_expansion(number, options.number(SmtOptions::Key::kDecimalPrecision));
  return fmt::format("(/ {}.0 {}.0)", number.numerator, number.denominator);
}

std::string smt_objective(const ObjectiveValue& objective, const SmtOptions& options) {
  using enum ObjectiveValue::Extreme;
  const char* infinity = objective.is_maximised ? "oo" : "(* (- 1) oo)";
  if (objective.extreme == kInfinite) return infinity;
  std::string value = smt_number(objective.value, objective.extreme == kApproached, options);
  if (objective.extreme == kApproached) {
    const std::string step = objective.is_maximised ? "(* (- 1.0) epsilon)" : "epsilon";
    return objective.value.numerator == 0 ? step : fmt::format("(+ {} {})", value, step);
  }
  if (objective.is_proved) return value;
  const std::string bound =
      objective.bound ? smt_number(*objective.bound, false, options) : infinity;
  return objective.is_maximised ? fmt::format("(interval {} {})", value, bound)
                                : fmt::format("(interval {} {})", bound, value);
}

std::size_t SmtModel::element_of(Rational value) const {
  if (levels_.empty()) {
    for (Symbol symbol = 0; symbol < model_.ranks.size(); ++symbol) {
      if (is_hidden(constraint_.vocabulary.symbols[symbol])) continue;
      levels_.push_back(model_.values.empty() ? Rational{model_.ranks[symbol]}
                                              : model_.values[symbol]);
    }
    std::ranges::sort(levels_);
    levels_.erase(std::unique(levels_.begin(), levels_.end()), levels_.end());
  }
  return static_cast<std::size_t>(std::ranges::lower_bound(levels_, value) - levels_.begin());
}

std::string SmtModel::show(const smtlib::TermValue& value, Interpretation& meaning) const {
  deadline_.poll();
  if (value.sort == smtlib::kBool) return meaning.holds(value.plus) ? "true" : "false";
  const std::optional<Rational> number = meaning.value_of(value);
  if (!number) return "";
  if (value.is_number()) return smt_number(*number, value.sort == smtlib::kReal, options_);
  return quoted_name(fmt::format("{}!val!{}", scope_.sort_name(value.sort), element_of(*number)));
}

std::string SmtModel::value_of(Sexpr term) {
  const smtlib::Scope::Mark before = scope_.mark();
  std::string text;
  try {
    Interpretation meaning(constraint_, model_, deadline_);
    const auto valuation = [&](const smtlib::TermValue& value, Sexpr site) {
      return differences::within_reach(meaning.value_of(value), site);
    };
    text = show(scope_.value_under(valuation, term), meaning);
  } catch (...) {
    scope_.truncate(before);
    throw;
  }
  scope_.truncate(before);
  if (text.empty()) differences::within_reach(std::nullopt, term);
  return text;
}

std::string SmtModel::definitions() const {
  const bool has_arrows = options_.is_on(SmtOptions::Key::kArrowModels);
  Interpretation meaning(constraint_, model_, deadline_);
  std::set<std::string> elements;
  std::string lines;
  for (const smtlib::Scope::Global& global : scope_.globals()) {
    if (global.kind != smtlib::Scope::Global::Kind::kDeclared || !scope_.is_current(global))
      continue;
    const std::string sort = quoted_name(scope_.sort_name(global.value.sort));
    const std::string value = show(global.value, meaning);
    if (global.value.sort > smtlib::kReal)
      elements.insert(fmt::format("  (declare-fun {} () {})\n", value, sort));
    lines += has_arrows ? fmt::format("{}{} -> {}", lines.empty() ? "" : "\n",
                                      scope_.name_of(global), value)
                        : fmt::format("  (define-fun {} () {}\n    {})\n",
                                      quoted_name(scope_.name_of(global)), sort, value);
  }
  if (has_arrows) return '"' + lines + '"';
  std::string text = options_.is_on(SmtOptions::Key::kOldModels) ? "(model \n" : "(\n";
  for (const std::string& element : elements) text += element;
  return text + lines + ')';
}

std::string SmtModel::assignment() const {
  Interpretation meaning(constraint_, model_, deadline_);
  std::string text;
  for (const smtlib::Scope::Global& global : scope_.globals()) {
    if (global.kind != smtlib::Scope::Global::Kind::kNamed || global.value.sort != smtlib::kBool ||
        !scope_.is_current(global))
      continue;
    text += fmt::format("{}({} {})", text.empty() ? "" : " ", quoted_name(scope_.name_of(global)),
                        show(global.value, meaning));
  }
  return '(' + text + ')';
}

}  // namespace po
