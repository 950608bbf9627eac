#include "frontend/differences/values.hpp"

#include "frontend/hidden_symbols.hpp"
#include "support/unicode.hpp"

namespace po::differences {

Values::Values(Constraint& constraint, std::string_view source, Lifting lifting,
               const Deadline& deadline)
    : constraint_(constraint),
      deadline_(deadline),
      is_compact_(lifting == Lifting::kCompact),
      terms_(*(constraint.terms = std::make_shared<WrittenTerms>())),
      gates_(constraint, is_compact_),
      atoms_(constraint, terms_.linear, gates_, source),
      splitter_(terms_, gates_, atoms_, deadline),
      lifter_(constraint, terms_, gates_, atoms_, splitter_, deadline),
      definitions_(constraint, lifter_, deadline) {}

Expression Values::boolean(Boolean variable) {
  const Expression positive = constraint_.leaf(Operator::kBoolean, variable);
  constraint_.negate(positive);
  return positive;
}

TermValue Values::choose(Expression condition, const TermValue& a, const TermValue& b, Site term) {
  const Sort sort = common_sort(a, b, term);
  terms_.has_ite = true;
  if (sort == kBool) return {kBool, gates_.either(condition, a.plus, b.plus)};
  terms_.forks.push_back({condition, a, b});
  if (is_compact_) lifter_.catch_up(term);
  return {sort, choice_of_fork(size32(terms_.forks) - 1)};
}

TermValue Values::extreme(bool greater, const TermValue& a, const TermValue& b, Site term) {
  const TermValue excess = linear().difference(a, b, term);
  if (!excess.is_numeral())
    return choose(compare(Operator::kAtLeast, a, b, term), greater ? a : b, greater ? b : a, term);
  TermValue result = (excess.offset.numerator > 0) == greater ? a : b;
  result.sort = excess.sort;
  return result;
}

std::pair<TermValue, TermValue> Values::divide(const TermValue& dividend, const TermValue& divisor,
                                               Site term) {
  if (!divisor.is_numeral()) refuse_as_not_linear(term, "it divides by a constant");
  const Outline outline = lifter_.outline_of(dividend, term);
  if (outline.has_reals || outline.denominator != 1 || divisor.offset.denominator != 1)
    term.refuse(cited(term.text()) + " needs integers");
  const std::int64_t size = std::abs(divisor.offset.numerator);
  if (size == 0) term.refuse(cited(term.text()) + " divides by zero");
  if (size == 1) return {dividend, {kInt}};
  if (dividend.is_numeral()) {
    const std::int64_t number = dividend.offset.numerator;
    const std::int64_t whole = floor_of(Rational::of(number, size));
    return {TermValue::numeral(kInt, {whole}), TermValue::numeral(kInt, {number - whole * size})};
  }
  const std::uint32_t id = divided_.intern(std::array{dividend, TermValue::numeral(kInt, {size})});
  if (id == terms_.divisions.size()) {
    terms_.divisions.push_back({dividend, size, size32(terms_.forks)});
    for (int part = 0; part < 2; ++part) {
      const TermValue symbol{kInt, 2 * lifter_.name(size32(terms_.forks), false)};
      terms_.forks.push_back({truth(true), symbol, symbol, id});
    }
  }
  const std::uint32_t fork = terms_.divisions[id].quotient;
  return {{kInt, choice_of_fork(fork)}, {kInt, choice_of_fork(fork + 1)}};
}

TermValue Values::quotient(const TermValue& dividend, const TermValue& divisor, Site term) {
  return linear().scaled(divide(dividend, divisor, term).first,
                         {divisor.offset.numerator < 0 ? -1 : 1}, term);
}

TermValue Values::remainder(const TermValue& dividend, const TermValue& divisor, Site term) {
  return divide(dividend, divisor, term).second;
}

bool Values::has_fork(const TermValue& value) const {
  bool is_found = false;
  terms_.linear.for_each_summand(
      value, [&](const Summand& summand) { is_found = is_found || is_fork(summand.choice); });
  return is_found;
}

Expression Values::as_written(Operator op, const TermValue& value, Expression lifted) {
  const Expression expression = constraint_.combine(Operator::kAnd, {&lifted, 1});
  terms_.comparisons.push_back({expression, op, value});
  return expression;
}

Expression Values::compare(Operator op, const TermValue& a, const TermValue& b, Site term) {
  if (common_sort(a, b, term) == kBool)
    return constraint_.combine(Operator::kIff, std::array{a.plus, b.plus});
  if (a.is_symbol() && b.is_symbol() && constraint_.real_symbols.empty())
    return constraint_.leaf(op, a.plus / 2, b.plus / 2);
  if (a.is_symbol() && b.is_symbol()) return atoms_.relate(op, a.plus / 2, b.plus / 2, {}, term);
  const TermValue value = linear().difference(a, b, term);
  if (!has_fork(value)) return atoms_.sum_test(op, {}, value, term);
  return is_compact_ ? as_written(op, value, lifter_.sign_test(op, value, term))
                     : sign_test_by_cases(op, value, term);
}

// Stored proofs rest on which way this goes. In SMT-LIB, any short sum is split into cases if it
// can be, as the proofs of earlier releases expect.
Expression Values::sign_test_by_cases(Operator op, const TermValue& value, Site term) {
  if (linear().length(value) <= limits::kSummands &&
      (terms_.is_smtlib || !lifter_.is_long_count(value, term))) {
    try {
      const Expression cases = splitter_.sign_test(op, value, term);
      return terms_.divisions.empty() ? cases : as_written(op, value, cases);
    } catch (const Refusal&) {
      const Outline outline = lifter_.outline_of(value, term);
      const bool is_difference = outline.added <= 1 && outline.subtracted <= 1;
      if (outline.has_reals || (is_difference && outline.has_symbols())) throw;
    }
  }
  return as_written(op, value, lifter_.sum_test(op, value, term));
}

Expression Values::count(Operator op, std::span<const Expression> conditions,
                         std::span<const Rational> weights, Rational bound, Site term) {
  std::vector<Weighted> weighted;
  for (std::size_t at = 0; at < conditions.size(); ++at)
    weighted.push_back({conditions[at], weights[at]});
  return atoms_.sum_test(op, weighted, TermValue::numeral(kInt, -bound), term);
}

// Constants of one sort make a single expression. Any other argument is paired with all.
Expression Values::distinct(std::span<const TermValue> arguments, Site term) {
  for (const TermValue& argument : arguments) common_sort(arguments[0], argument, term);
  if (arguments.size() == 2)
    return negate(compare(Operator::kEqual, arguments[0], arguments[1], term));
  if (arguments[0].sort == kBool) return truth(false);

  std::vector<TermValue> ordered(arguments.begin(), arguments.end());
  const auto first = std::ranges::find_if(arguments, &TermValue::is_symbol);
  const auto others =
      std::stable_partition(ordered.begin(), ordered.end(), [&](const TermValue& each) {
        return each.is_symbol() &&
               constraint_.is_real(each.plus / 2) == constraint_.is_real(first->plus / 2);
      });
  if (2 * static_cast<std::size_t>(ordered.end() - others) * ordered.size() > limits::kFormulaSize)
    throw LimitError("the pairs of a 'distinct' would pass the limit on the formula's size");
  std::vector<Symbol> members;
  for (auto each = ordered.begin(); each != others; ++each) members.push_back(each->plus / 2);
  std::vector<Expression> parts;
  if (members.size() > 1) parts.push_back(constraint_.distinct(members));
  for (std::size_t later = members.size(); later < ordered.size(); ++later) {
    for (std::size_t earlier = 0; earlier < later; ++earlier) {
      deadline_.poll();
      parts.push_back(negate(compare(Operator::kEqual, ordered[earlier], ordered[later], term)));
    }
  }
  return parts.size() == 1 ? parts[0] : constraint_.combine(Operator::kAnd, parts);
}

// To the checker the definitions are 0 >= 0, since it never looks at a hidden symbol.
Expression Values::closed(Expression formula, Site term) {
  const Expression needed = definitions_.needed_by(formula, term);
  if (needed == kNone) return formula;
  return constraint_.combine(Operator::kAnd,
                             std::array{formula, as_written(Operator::kAtLeast, {kInt}, needed)});
}

TermValue Values::name_sum(const TermValue& value, Span span, Site term) {
  TermValue varying = value;
  varying.offset = {};
  const Outline outline = lifter_.outline_of(varying, term);
  if (outline.denominator == 0) within_reach(std::nullopt, term);
  const Rational unit{1, outline.has_reals ? 1 : outline.denominator};
  const Symbol symbol = add_hidden_symbol(constraint_.vocabulary.symbols);
  constraint_.set_real(symbol, outline.has_reals);
  TermValue named = linear().scaled({value.sort, 2 * symbol}, unit, term);
  named.offset = value.offset;
  const Expression equation = compare(Operator::kEqual, named, value, term);
  constraint_.statements.push_back({closed(equation, term), span});
  return named;
}

void Values::optimise(bool maximise, const TermValue& value, Span span, Site term) {
  if (!value.is_number()) term.refuse("the objective " + cited(term.text()) + " is not a number");
  const bool may_name_forks = is_compact_ && linear().length(value) <= limits::kSummands;
  TermValue named = may_name_forks ? lifter_.with_names(value, term) : value;
  if (has_fork(named) || !atoms_.is_difference(named)) named = name_sum(value, span, term);
  const Preferences::Term objective = atoms_.objective(named, term);
  if (const Expression needed = definitions_.needed_by(objective, term); needed != kNone) {
    // The value of the objective is read from the symbols, so the checker compares them with it.
    const TermValue error = linear().difference(named, value, term);
    constraint_.statements.push_back({as_written(Operator::kEqual, error, needed), span});
  }
  using Kind = Preferences::Objective::Kind;
  constraint_.optimise(
      {maximise ? Kind::kMaximise : Kind::kMinimise, on_one_line(term.text()), objective, span});
}

void Values::truncate(const Mark& mark) {
  constraint_.truncate(mark.constraint);
  terms_.linear.truncate(mark.forms);
  terms_.forks.resize(mark.forks);
  terms_.divisions.resize(mark.divisions);
  divided_.truncate(mark.divisions);
  terms_.comparisons.resize(mark.comparisons);
  terms_.resources.resize(mark.resources);
  gates_.forget_dropped();
  atoms_.forget_dropped();
  splitter_.truncate(mark.splitter);
  lifter_.truncate(mark.lifter);
  definitions_.truncate(mark.definitions);
}

}  // namespace po::differences
