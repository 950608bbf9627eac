// Exact arithmetic on terms: numerals of any size, values in a model, and simplification.

#include "api/terms/evaluate.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "api/errors.hpp"
#include "api/terms/nodes.hpp"
#include "driver/check/load_profile.hpp"
#include "support/big_rational.hpp"
#include "support/parse_number.hpp"
#include "support/stack.hpp"
#include "support/unicode.hpp"

namespace potools {
namespace {

using po::BigInteger;
using po::BigRational;
using Numbers = std::span<const BigRational>;

BigRational truth_number(bool value) { return {value ? 1 : 0}; }

BigRational number_of(Expr value) {
  const Expr::Node& node = node_of(value);
  if (node.op != Op::kNumeral) return truth_number(node.op == Op::kTrue);
  if (node.numbers.empty()) return BigRational::parse(node.text).value();
  return {node.numbers[0], node.numbers[1]};
}

Expr value_term(Context::Data& data, Sort sort, const BigRational& number) {
  if (sort == Sort::kBool) return data.truth(number.sign() != 0);
  const std::optional<po::Rational> small = number.narrowed();
  return small ? data.numeral(sort, *small) : data.large_numeral(sort, number.text());
}

BigInteger euclidean_rest(const BigInteger& dividend, const BigInteger& divisor) {
  const BigInteger rest = dividend % divisor;
  return rest < 0 ? rest + abs(divisor) : rest;
}

BigRational divided(Op op, const BigRational& a, const BigRational& b) {
  if (b.sign() == 0) return {};
  if (op == Op::kDivide) return a / b;
  const BigInteger rest = euclidean_rest(a.numerator, b.numerator);
  if (op == Op::kDiv) return {(a.numerator - rest) / b.numerator};
  return {op == Op::kRem && b.sign() < 0 ? -rest : rest};
}

bool count_holds(Op op, std::span<const std::int64_t> parameters, Numbers truths) {
  po::WideInteger total = 0;
  for (std::size_t at = 0; at < truths.size(); ++at) {
    if (truths[at].sign() != 0) total += op < Op::kPbLe ? 1 : parameters[at + 1];
  }
  if (op == Op::kPbEq) return total == parameters[0];
  return op == Op::kAtMost || op == Op::kPbLe ? total <= parameters[0] : total >= parameters[0];
}

bool resource_holds(Op op, Numbers numbers) {
  const bool has_demands = op == Op::kCapacity;
  po::LoadProfile<BigInteger> profile;
  for (Numbers rest = numbers.subspan(has_demands ? 1 : 0); !rest.empty();
       rest = rest.subspan(has_demands ? 4 : 3)) {
    if (rest[2].sign() != 0)
      profile.add(rest[0].numerator, rest[1].numerator, has_demands ? rest[3].numerator : 1);
  }
  return profile.stays_within(has_demands ? numbers[0].numerator : 1);
}

bool are_distinct(Numbers numbers) {
  std::vector<BigRational> sorted(numbers.begin(), numbers.end());
  std::sort(sorted.begin(), sorted.end());
  return std::adjacent_find(sorted.begin(), sorted.end()) == sorted.end();
}

/// A truth value is 0 or 1, and an element of a declared sort is its place in the order.
BigRational calculate(const Expr::Node& node, Numbers a) {
  const auto is_true = [](const BigRational& number) { return number.sign() != 0; };
  const auto fold = [&](auto step) { return std::accumulate(a.begin() + 1, a.end(), a[0], step); };
  switch (node.op) {
    case Op::kNot: return truth_number(!is_true(a[0]));
    case Op::kAnd: return truth_number(std::ranges::all_of(a, is_true));
    case Op::kOr: return truth_number(std::ranges::any_of(a, is_true));
    case Op::kIte: return a[is_true(a[0]) ? 1 : 2];
    case Op::kEqual: return truth_number(a[0] == a[1]);
    case Op::kXor:
    case Op::kDistinct: return truth_number(are_distinct(a));
    case Op::kLess: return truth_number(a[0] < a[1]);
    case Op::kImplies:
    case Op::kLinearOrder:
    case Op::kLessEqual: return truth_number(!(a[1] < a[0]));
    case Op::kGreater: return truth_number(a[1] < a[0]);
    case Op::kGreaterEqual: return truth_number(!(a[0] < a[1]));
    case Op::kAdd: return fold(std::plus());
    case Op::kSubtract: return fold(std::minus());
    case Op::kMultiply: return fold(std::multiplies());
    case Op::kNegate: return -a[0];
    case Op::kAbs: return a[0].sign() < 0 ? -a[0] : a[0];
    case Op::kToReal: return a[0];
    case Op::kToInt: return divided(Op::kDiv, {a[0].numerator}, {a[0].denominator});
    case Op::kIsInt: return truth_number(a[0].denominator == 1);
    default:
      if (is_count(node.op)) return truth_number(count_holds(node.op, node.numbers, a));
      if (is_resource(node.op)) return truth_number(resource_holds(node.op, a));
      return divided(node.op, a[0], a[1]);
  }
}

/// Applies the operator of `node` to `arguments`, of which at least one is no truth value. Where a
/// connective has `true` or `false` for an argument, that is folded away.
Expr without_truth_values(const Expr::Node& node, std::vector<Expr>& arguments) {
  Context::Data& data = *node.owner;
  const auto is_known = [](Expr term) { return term.op() == Op::kTrue || term.op() == Op::kFalse; };
  const auto known = std::ranges::find_if(arguments, is_known);
  if (node.op == Op::kAnd || node.op == Op::kOr) {
    const Expr decisive = data.truth(node.op == Op::kOr);
    if (std::ranges::count(arguments, decisive) > 0) return decisive;
    std::erase_if(arguments, is_known);
    if (arguments.size() == 1) return arguments[0];
  } else if (node.op == Op::kIte && known == arguments.begin()) {
    return arguments[known->op() == Op::kTrue ? 1 : 2];
  } else if (known != arguments.end() && arguments.size() == 2 && node.op <= Op::kDistinct) {
    const bool is_first = known == arguments.begin();
    const bool holds = known->op() == Op::kTrue;
    const Expr other = arguments[is_first ? 1 : 0];
    if (node.op == Op::kImplies && holds != is_first) return data.truth(true);
    const bool is_negated = node.op == Op::kImplies || node.op == Op::kEqual ? !holds : holds;
    return is_negated ? !other : other;
  }
  return data.apply(node.op, arguments, node.numbers);
}

class Evaluator {
 public:
  Evaluator(const Assignment& assignment, bool is_total)
      : assignment_(assignment), is_total_(is_total) {}

  Expr evaluate(Expr term) { return as_term(term, outcome_of(term)); }

 private:
  /// A number, or else a term. Intermediate numbers get no terms, since a context never frees one.
  struct Outcome {
    BigRational number{};
    std::optional<Expr> rest{};  ///< What is left of a term that has no value.
  };

  static Expr as_term(Expr original, const Outcome& outcome) {
    return outcome.rest ? *outcome.rest
                        : value_term(owner_of(original), original.sort(), outcome.number);
  }

  Outcome outcome_of(Expr term) {
    if (term.op() == Op::kConstant) term = assignment_(term);
    if (term.op() == Op::kConstant) return {.rest = term};
    if (term.op() <= Op::kFalse) return {number_of(term)};
    if (const auto known = memo_.find(term); known != memo_.end()) return known->second;
    return memo_[term] = po::with_stack([&] { return outcome_of_application(node_of(term)); });
  }

  Outcome outcome_of_application(const Expr::Node& node) {
    std::vector<BigRational> numbers;
    numbers.reserve(node.arguments.size());
    bool is_open = false;
    for (const Expr argument : node.arguments) {
      Outcome outcome = outcome_of(argument);
      is_open = is_open || outcome.rest;
      numbers.push_back(std::move(outcome.number));
    }
    const bool divides = node.op >= Op::kDivide && node.op <= Op::kRem;
    if (!is_open && (is_total_ || !divides || numbers[1].sign() != 0))
      return {calculate(node, numbers)};
    std::vector<Expr> arguments;
    for (const Expr argument : node.arguments) arguments.push_back(evaluate(argument));
    const Expr rest = without_truth_values(node, arguments);
    const bool is_value = rest.op() != Op::kConstant && rest.op() <= Op::kFalse;
    return is_value ? Outcome{number_of(rest)} : Outcome{.rest = rest};
  }

  const Assignment& assignment_;
  bool is_total_;
  std::unordered_map<Expr, Outcome> memo_;
};

std::optional<BigRational> parse_numeral(std::string_view text) {
  const std::size_t mark = text.find_first_of("eE");
  std::optional<BigRational> digits = BigRational::parse(text.substr(0, mark));
  if (!digits || mark == std::string_view::npos) return digits;
  text.remove_prefix(mark + 1);
  const bool is_small = text.starts_with('-');
  const auto exponent =
      po::to_number<std::uint16_t>(text.substr(is_small || text.starts_with('+') ? 1 : 0));
  if (!exponent) return std::nullopt;
  const BigRational scale{pow(BigInteger(10), *exponent)};
  return is_small ? *digits / scale : *digits * scale;
}

}  // namespace

Expr evaluate(Expr term, const Assignment& assignment, bool is_total) {
  return with_public_errors([&] { return Evaluator(assignment, is_total).evaluate(term); });
}

Expr Context::numeral(std::string_view text, Sort sort) const {
  if (!is_number(sort)) throw Error("a numeral must be of sort Int or Real");
  Data& data = Terms::open(*this);
  if (const auto whole = po::to_number<std::int64_t>(text)) return data.numeral(sort, {*whole});
  const std::optional<BigRational> number = with_public_errors([&] { return parse_numeral(text); });
  if (!number) throw Error(po::cited(text) + " is not a number");
  if (sort == Sort::kInt && number->denominator != 1)
    throw Error(po::cited(text) + " is not a whole number");
  return value_term(data, sort, *number);
}

Expr Context::simplify(Expr term) const {
  Terms::open(*this).expect(term);
  return evaluate(term, std::identity(), false);
}

Expr Context::substitute(Expr term, std::span<const std::pair<Expr, Expr>> replacements) const {
  Data& data = Terms::open(*this);
  data.expect(term);
  std::unordered_map<Expr, Expr> images;
  for (const auto& [from, to] : replacements) {
    data.expect(from);
    data.expect(to, from.sort());
    images.emplace(from, to);
  }
  const std::function<Expr(Expr)> image_of = [&](Expr part) {
    if (const auto known = images.find(part); known != images.end()) return known->second;
    if (part.arguments().empty()) return part;
    std::vector<Expr> arguments;
    for (const Expr argument : part.arguments())
      arguments.push_back(po::with_stack([&] { return image_of(argument); }));
    return images.emplace(part, data.apply(part.op(), arguments, part.parameters())).first->second;
  };
  return image_of(term);
}

}  // namespace potools
