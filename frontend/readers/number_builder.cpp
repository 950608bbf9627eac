#include "frontend/readers/number_builder.hpp"

#include <tuple>

#include "support/parse_number.hpp"

namespace po::readers {
namespace {

constexpr const char* kOnlyNaturals =
    "numbers are natural: only +, *, max and min combine them, and only with each other; for "
    "differences, declare symbols with :integer or :real";

}  // namespace

using differences::TermValue;

bool NumberBuilder::Operand::is_natural() const {
  return quantity != kNone ||
         (term.is_numeral() && term.offset.numerator >= 0 && term.offset.denominator == 1);
}

NumberBuilder::Operand NumberBuilder::pop() {
  const Operand top = operands_.back();
  operands_.pop_back();
  return top;
}

Value NumberBuilder::value_of(std::string_view text) const {
  const Value value = to_number<Value>(text).value_or(kUnbounded);
  if (value <= kLargestValue) return value;
  input_.source.fail(offset_of(text),
                     "this number is too large; the largest is " + std::to_string(kLargestValue));
}

differences::Site NumberBuilder::up_to(std::string_view text) const {
  return differences::Site({start_, text.end()});
}

void NumberBuilder::add_numeral(std::string_view text) {
  const Rational number =
      text.find('.') == std::string_view::npos
          ? Rational{static_cast<std::int64_t>(value_of(text))}
          : differences::within_reach(exact_decimal(text), differences::Site(text));
  operands_.push_back({kNone, TermValue::numeral(differences::kInt, number)});
}

void NumberBuilder::add_name(std::string_view text) {
  const std::uint32_t id = names_.find(unquoted(text));
  if (id == kNone) {
    const bool is_symbol = constraint_.vocabulary.symbols.find(unquoted(text)) != kNone;
    input_.source.fail(offset_of(text),
                       "the number " + cited(unquoted(text)) + " is not declared; write " +
                           cited((is_symbol ? ":integer " : ":number ") + std::string(text)) +
                           " before this");
  }
  operands_.push_back(meanings_[id]);
}

void NumberBuilder::change_sign(std::string_view text) {
  Operand& operand = operands_.back();
  if (operand.quantity != kNone) input_.source.fail(offset_of(text), kOnlyNaturals);
  operand.term = values_.linear().scaled(operand.term, {-1}, differences::Site(text));
}

std::uint32_t NumberBuilder::quantity_of(const Operand& operand, std::string_view text) {
  if (operand.quantity != kNone) return operand.quantity;
  if (!operand.is_natural()) input_.source.fail(offset_of(text), kOnlyNaturals);
  return constraint_.quantity(
      {Operation::kNumeral, 0, 0, static_cast<Value>(operand.term.offset.numerator)});
}

TermValue NumberBuilder::calculate(char sign, const TermValue& a, const TermValue& b,
                                   differences::Site site) {
  switch (sign) {
    case '+': return values_.linear().sum(a, b, site);
    case '-': return values_.linear().difference(a, b, site);
    case '*': return values_.linear().product(a, b, site);
    case '/': return values_.linear().quotient(a, b, site);
    default: return values_.extreme(sign == kMax, a, b, site);
  }
}

void NumberBuilder::combine(char sign, std::string_view text) {
  const Operand second = pop();
  Operand& first = operands_.back();
  constexpr std::size_t kShortSum = 16;
  if ((sign == '+' || sign == '-') && second.quantity == kNone &&
      values_.linear().length(first.term) > kShortSum) {
    summands_.push_back(values_.linear().scaled(second.term, {sign == '+' ? 1 : -1}, up_to(text)));
    ++first.deferred;
    return;
  }
  const bool keeps_naturals = sign != '-' && sign != '/';
  // Naturals may grow past the limit on a numeral.
  const bool outgrows = first.is_natural() && second.is_natural() &&
                        ((sign == '+' && !exact_sum(first.term.offset, second.term.offset)) ||
                         (sign == '*' && !exact_product(first.term.offset, second.term.offset)));
  if (first.quantity == kNone && second.quantity == kNone && !outgrows) {
    first.term = calculate(sign, first.term, second.term, up_to(text));
    return;
  }
  if (!keeps_naturals) {
    input_.source.fail(input_.source.text().rfind(sign, offset_of(text) - 1), kOnlyNaturals);
  }
  const Operation operation = sign == '+'    ? Operation::kSum
                              : sign == '*'  ? Operation::kProduct
                              : sign == kMax ? Operation::kMax
                                             : Operation::kMin;
  first = {constraint_.quantity({operation, quantity_of(first, text), quantity_of(second, text)})};
}

void NumberBuilder::end_sum(std::string_view text) {
  Operand& sum = operands_.back();
  if (sum.deferred == 0) return;
  const std::size_t first = summands_.size() - std::exchange(sum.deferred, 0);
  summands_.push_back(sum.term);
  sum.term = values_.linear().total(std::span(summands_).subspan(first), up_to(text));
  summands_.resize(first);
}

void NumberBuilder::enter(std::string_view opening) {
  outer_.emplace_back(std::exchange(start_, opening.end()), number_relation_);
}

void NumberBuilder::leave() {
  std::tie(start_, number_relation_) = outer_.back();
  outer_.pop_back();
}

void NumberBuilder::start_comparisons(std::string_view text) {
  start_series();
  enter(text);
  values_.start_term();
}

// The right side stays, as the left side of the next link of a chain.
void NumberBuilder::compare_numbers(std::string_view text) {
  Operand right = pop();
  Operand left = std::exchange(operands_.back(), right);
  const auto [op, is_reversed, is_negated] = Relation::of(number_relation_);
  if (is_reversed) std::swap(left, right);
  Expression result = kNone;
  if (left.quantity == kNone && right.quantity == kNone) {
    result = values_.compare(op, left.term, right.term, up_to(text));
  } else {
    const std::uint32_t a = quantity_of(left, number_relation_);
    const std::uint32_t b = quantity_of(right, number_relation_);
    result = op == Operator::kEqual
                 ? constraint_.same_value(a, b)
                 : constraint_.leaf(
                       op == Operator::kGreater ? Operator::kExceeds : Operator::kReaches, a, b);
  }
  stack_.push_back(is_negated ? constraint_.negate(result) : result);
}

void NumberBuilder::end_comparisons() {
  pop();
  leave();
  end_and();
}

void NumberBuilder::note_new_name(std::string_view text) {
  new_names_.push_back(text);
  start_ = text.begin();
  values_.start_term();
}

void NumberBuilder::set_most(std::string_view text) {
  range_.most = value_of(text);
  if (range_.most < range_.least) input_.source.fail(offset_of(text), "this range is empty");
}

void NumberBuilder::bind(std::string_view name, const Operand& meaning) {
  if (names_.intern(unquoted(name)) < meanings_.size()) {
    input_.source.fail(offset_of(name),
                       "the number " + cited(unquoted(name)) + " is already declared");
  }
  meanings_.push_back(meaning);
}

void NumberBuilder::declare_symbols(bool are_real) {
  for (const std::string_view name : std::exchange(new_names_, {})) {
    const Symbol symbol = symbol_named(name);
    bind(name, {kNone, {are_real ? differences::kReal : differences::kInt, 2 * symbol}});
    if (are_real && first_uses_[symbol] != offset_of(name))
      input_.source.fail(offset_of(name), cited(name) + " is already used as an integer");
    constraint_.set_real(symbol, are_real);
  }
}

void NumberBuilder::end_number_declaration(std::string_view text) {
  refuse_label();
  for (const std::string_view name : std::exchange(new_names_, {})) {
    bind(name, {constraint_.quantity(
                   {Operation::kUnknown, constraint_.vocabulary.unknowns.intern(unquoted(name))})});
    constraint_.ranges.push_back(range_);
  }
  range_ = {};
  stack_.push_back(constraint_.leaf(Operator::kConstant, 1));
  end_assertion(text);
}

void NumberBuilder::end_number_definition(std::string_view text) {
  bind(std::exchange(new_names_, {}).front(), pop());
  end_number_declaration(text);
}

void NumberBuilder::warn_of_namesakes() const {
  for (std::uint32_t id = 0; id < names_.size(); ++id) {
    const Symbol symbol = constraint_.vocabulary.symbols.find(names_[id]);
    const TermValue& meaning = meanings_[id].term;
    if (symbol == kNone || (meaning.is_symbol() && meaning.plus == 2 * symbol)) continue;
    input_.warn(first_uses_[symbol],
                cited(names_[id]) + " is a symbol here, and not the number of that name; numbers " +
                    "are compared inside :( ), as in " + cited(":(" + names_[id] + " > 5)"));
  }
}

}  // namespace po::readers
