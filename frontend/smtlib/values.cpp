#include "frontend/smtlib/values.hpp"

#include "support/stack.hpp"
#include "support/unicode.hpp"

namespace po::smtlib {
namespace {

[[noreturn]] void refuse_arithmetic(Sexpr term, std::string_view reason) {
  term.refuse(cited(term.text()) + " is more than an order: " + std::string(reason));
}

Sort common_sort(TermValue a, TermValue b, Sexpr term) {
  if (a.sort == b.sort) return a.sort;
  if (!a.is_number() || !b.is_number())
    term.refuse("the arguments of " + cited(term.head()) + " differ in sort");
  return kReal;
}

TermValue within_reach(TermValue value, Sexpr term) {
  if (std::abs(value.offset) > Values::kLargestOffset)
    refuse_arithmetic(term, "its offset is large");
  return value;
}

}  // namespace

TermValue Values::sum(TermValue a, TermValue b, Sexpr term) {
  if (a.plus == b.minus) a.plus = b.minus = kNone;
  if (a.minus == b.plus) a.minus = b.plus = kNone;
  if ((a.plus != kNone && b.plus != kNone) || (a.minus != kNone && b.minus != kNone))
    refuse_arithmetic(term, "it adds two constants");
  return within_reach({common_sort(a, b, term), std::min(a.plus, b.plus),
                       std::min(a.minus, b.minus), a.offset + b.offset},
                      term);
}

TermValue Values::product(TermValue a, TermValue b, Sexpr term) {
  if (!a.is_numeral()) std::swap(a, b);
  if (!a.is_numeral() || (!b.is_numeral() && std::abs(a.offset) != 1))
    refuse_arithmetic(term, "it multiplies a constant");
  b.sort = common_sort(a, b, term);
  b.offset *= std::abs(a.offset);
  return within_reach(a.offset < 0 ? negative(b) : b, term);
}

Expression Values::either(Expression condition, Expression then, Expression otherwise) {
  const Expression first =
      constraint_.combine(Operator::kOr, std::array{constraint_.negate(condition), then});
  const Expression second = constraint_.combine(Operator::kOr, std::array{condition, otherwise});
  return constraint_.combine(Operator::kAnd, std::array{first, second});
}

TermValue Values::choose(Expression condition, TermValue a, TermValue b, Sexpr term) {
  const Sort sort = common_sort(a, b, term);
  if (sort == kBool) return {kBool, either(condition, a.plus, b.plus)};
  if (a.plus == kNone || b.plus == kNone || a.minus != b.minus || a.offset != b.offset)
    refuse_arithmetic(term, "an ite may choose only between constants");
  forks_.push_back({condition, a.plus, b.plus});
  return {sort, 2 * size32(forks_) - 1, a.minus, a.offset};
}

Expression Values::compare(Operator op, TermValue a, TermValue b, Sexpr term) {
  if (common_sort(a, b, term) == kBool)
    return constraint_.combine(Operator::kIff, std::array{a.plus, b.plus});
  if (a.is_plain() && b.is_plain()) return compare_choices(op, a.plus, b.plus);
  const TermValue difference = sum(a, negative(b), term);
  const std::int64_t offset = difference.offset;
  if (difference.plus == kNone && difference.minus == kNone) {
    const bool holds =
        offset == 0 ? op != Operator::kGreater : offset > 0 && op != Operator::kEqual;
    return constraint_.leaf(Operator::kConstant, holds ? 1 : 0);
  }
  if (difference.plus == kNone || difference.minus == kNone)
    refuse_arithmetic(term, "it compares a constant with a numeral");
  // Between integers, x > y - 1 is x >= y, and x >= y + 1 is x > y.
  if (difference.sort == kInt && op != Operator::kEqual &&
      offset == (op == Operator::kGreater ? 1 : -1)) {
    op = op == Operator::kGreater ? Operator::kAtLeast : Operator::kGreater;
  } else if (offset != 0) {
    refuse_arithmetic(term, "it bounds a distance");
  }
  return compare_choices(op, difference.plus, difference.minus);
}

Expression Values::compare_choices(Operator op, Choice a, Choice b) {
  if (a % 2 == 0 && b % 2 == 0) return constraint_.leaf(op, a / 2, b / 2);
  deadline_.poll();
  PairMap& known =
      compared_.at(static_cast<std::size_t>(op) - static_cast<std::size_t>(Operator::kGreater));
  if (const Expression found = known.find(a, b); found != kNone) return found;
  const bool splits_first = a % 2 == 1;
  const Fork fork = forks_[(splits_first ? a : b) / 2];
  const auto with = [&](Choice branch) {
    return with_stack(
        [&] { return compare_choices(op, splits_first ? branch : a, splits_first ? b : branch); });
  };
  const Expression then = with(fork.then);
  const Expression result = either(fork.condition, then, with(fork.otherwise));
  known.set(a, b, result);
  return result;
}

std::int64_t Values::evaluate(TermValue value, std::span<const std::uint32_t> ranks,
                              const std::function<bool(Expression)>& holds) const {
  const auto rank = [&](Choice choice) -> std::int64_t {
    if (choice == kNone) return 0;
    while (choice % 2 == 1) {
      const Fork& fork = forks_[choice / 2];
      choice = holds(fork.condition) ? fork.then : fork.otherwise;
    }
    return ranks[choice / 2];
  };
  return rank(value.plus) - rank(value.minus) + value.offset;
}

}  // namespace po::smtlib
