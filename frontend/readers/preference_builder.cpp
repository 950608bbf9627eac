#include "frontend/readers/preference_builder.hpp"

namespace po::readers {
namespace {

/// A numeral, a decimal or a fraction, perhaps with a minus sign.
Rational weight_of(std::string_view text) {
  const differences::Site site(text);
  if (text.starts_with('-')) return -weight_of(text.substr(1));
  const std::size_t slash = text.find('/');
  const Rational weight = differences::within_reach(exact_decimal(text.substr(0, slash)), site);
  if (slash == std::string_view::npos) return weight;
  const Rational divisor = weight_of(text.substr(slash + 1));
  if (divisor.numerator == 0) site.refuse(cited(text) + " divides by zero");
  return Rational::of(weight.numerator, divisor.numerator);
}

}  // namespace

void PreferenceBuilder::end_wish(std::string_view text) {
  const std::string_view weight = std::exchange(weight_, {});
  try {
    constraint_.preferences.add_wish(
        {take_formula(text), weight.empty() ? Rational{1} : weight_of(weight),
         input_.source.span(text), take_label()},
        std::exchange(group_, {}));
  } catch (const InputError& error) {
    throw Refusal{weight.empty() ? text : weight, error.diagnostic().message};
  }
}

void PreferenceBuilder::start_objective(std::string_view text) {
  start_ = text.begin();
  values_.start_term();
}

void PreferenceBuilder::end_objective(std::string_view text) {
  const differences::Site term({start_, text.end()});
  refuse_label();
  const Operand objective = pop();
  if (objective.quantity != kNone)
    term.refuse(
        "an objective is a term of symbols, and not of numbers; declare them with :integer");
  values_.optimise(text.starts_with(":max"), objective.term, input_.source.span(text), term);
}

}  // namespace po::readers
