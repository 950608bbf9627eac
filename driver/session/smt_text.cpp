#include "driver/session/smt_text.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "driver/check/script_check.hpp"
#include "support/big_rational.hpp"

namespace po {
namespace {

/// As z3 prints it: cut off, and with a question mark if that loses anything.
std::string decimal_expansion(const BigRational& number, std::uint64_t places) {
  constexpr std::uint64_t kMostPlaces = 10'000;
  std::string text = BigInteger(number.numerator / number.denominator).str() + '.';
  BigInteger rest = number.numerator % number.denominator;
  for (places = std::min(places, kMostPlaces); places > 0 && rest != 0; --places) {
    text += BigInteger(10 * rest / number.denominator).str();
    rest = 10 * rest % number.denominator;
  }
  return rest == 0 ? text : text + '?';
}

}  // namespace

std::string smt_number(std::string_view number, bool is_real, const SmtOptions& options) {
  if (number.starts_with('-')) return "(- " + smt_number(number.substr(1), is_real, options) + ')';
  const std::size_t slash = number.find('/');
  if (slash == std::string_view::npos) return std::string(number) + (is_real ? ".0" : "");
  if (options.is_on(SmtOptions::Key::kDecimal)) {
    return decimal_expansion(BigRational::parse(number).value(),
                             options.number(SmtOptions::Key::kDecimalPrecision));
  }
  return fmt::format("(/ {}.0 {}.0)", number.substr(0, slash), number.substr(slash + 1));
}

std::string in_our_notation(const std::string& value, const SmtOptions& options) {
  if (!value.starts_with("(/") && !value.starts_with("(-")) return value;
  const Deadline unlimited;
  const std::optional<std::string> number =
      ScriptCheck(unlimited).value_of(StoredSexpr::of(value, unlimited).get());
  return number ? smt_number(*number, value.find('.') != std::string::npos, options) : value;
}

std::string smt_error(const Diagnostic& diagnostic) {
  std::string text = diagnostic.summary();
  std::ranges::replace(text, '"', '\'');
  return "(error \"" + text + "\")\n";
}

std::string smt_objective(const ObjectiveValue& objective, const SmtOptions& options) {
  using enum ObjectiveValue::Extreme;
  const char* infinity = objective.is_maximised ? "oo" : "(* (- 1) oo)";
  if (objective.extreme == kInfinite) return infinity;
  std::string value = smt_number(objective.number(), objective.extreme == kApproached, options);
  if (objective.extreme == kApproached) {
    const std::string step = objective.is_maximised ? "(* (- 1.0) epsilon)" : "epsilon";
    return objective.number() == "0" ? step : fmt::format("(+ {} {})", value, step);
  }
  if (objective.is_proved) return value;
  const std::string bound =
      objective.bound ? smt_number(objective.bound->text(), false, options) : infinity;
  return objective.is_maximised ? fmt::format("(interval {} {})", value, bound)
                                : fmt::format("(interval {} {})", bound, value);
}

std::string smt_definitions(std::span<const std::string> others,
                            std::span<const ModelEntry> constants, const SmtOptions& options) {
  std::string text;
  if (options.is_on(SmtOptions::Key::kArrowModels)) {
    for (const auto& [name, sort, value] : constants)
      text += fmt::format("{}{} -> {}", text.empty() ? "" : "\n", name, value);
    return '"' + text + '"';
  }
  text = options.is_on(SmtOptions::Key::kOldModels) ? "(model \n" : "(\n";
  for (const std::string& other : others) text += "  " + other + '\n';
  for (const auto& [name, sort, value] : constants)
    text += fmt::format("  (define-fun {} () {}\n    {})\n", quoted_name(name), sort, value);
  return text + ')';
}

}  // namespace po
