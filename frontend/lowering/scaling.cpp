#include "frontend/lowering/scaling.hpp"

#include <bit>
#include <numeric>

#include "support/unicode.hpp"

namespace po {
namespace {

/// The offset that broke the limit is often harmless, and only came after the one to blame.
[[noreturn]] void refuse_as_too_large(const Constraint& constraint,
                                      const Constraint::Difference& last, bool is_real) {
  const auto size_of = [&](const Constraint::Difference& difference) {
    const auto [numerator, denominator] = difference.offset;
    const bool is_scaled = constraint.is_real(std::min(difference.upper, difference.lower));
    if (is_scaled != is_real) return std::int64_t{0};
    return is_real ? std::max(std::abs(numerator), denominator) : std::abs(numerator / denominator);
  };
  const Constraint::Difference* culprit = &last;
  for (const Constraint::Difference& difference : constraint.differences) {
    if (size_of(difference) > size_of(*culprit)) culprit = &difference;
  }
  // Which side of the comparison it was written on is not known, and so neither is its sign.
  const Rational size{std::abs(culprit->offset.numerator), culprit->offset.denominator};
  throw InputError(
      Diagnostic{"",
                 "the number " + size.text() +
                     " is too large for the search: the offsets along a path must add up to less "
                     "than 2^60" +
                     (is_real ? ", after they are multiplied by their common denominator and by "
                                "the number of constants"
                              : ""),
                 ""},
      culprit->place);
}

}  // namespace

Scaling::Scaling(const Constraint& constraint, Symbol zero) : constraint_(&constraint) {
  if (constraint.differences.empty()) return;
  zero_ = zero;
  longest_at_.resize(zero_ + 1);
  longest_path_ = zero_ + 1;
  steps_ = static_cast<Gap>(std::bit_ceil(std::uint64_t{zero_} + 2));
}

Scaling Scaling::fitting(const Constraint& constraint) {
  Scaling scaling(constraint, constraint.vocabulary.symbols.size());
  for (const Constraint::Difference& difference : constraint.differences)
    scaling.denominator_ = scaling.denominator_with(difference);
  return scaling;
}

Scaling Scaling::for_growth(const Constraint& constraint, Gap denominator) {
  Scaling scaling(constraint, 2 * constraint.vocabulary.symbols.size() + 8);
  if (denominator <= kLongestPath / scaling.steps_) scaling.denominator_ = denominator;
  return scaling;
}

Gap Scaling::denominator_with(const Constraint::Difference& difference) const {
  const Gap own = difference.offset.denominator;
  if (own == 1 || !is_real(difference)) return denominator_;
  const WideInteger common = WideInteger{denominator_} * (own / std::gcd(denominator_, own));
  if (common > kLongestPath / steps_) refuse_as_too_large(*constraint_, difference, true);
  return static_cast<Gap>(common);
}

bool Scaling::is_real(const Constraint::Difference& difference) const {
  return constraint_->is_real(std::min(difference.upper, difference.lower));
}

void Scaling::refuse_mixture(Symbol one, Symbol other) const {
  const Names& names = constraint_->vocabulary.symbols;
  throw InputError(cited(names[one]) + " and " + cited(names[other]) +
                   " are compared, but one is an integer and the other real; a problem with "
                   "offsets or bounds must keep the two apart");
}

void Scaling::charge(Symbol symbol, WideInteger length) {
  if (length > longest_at_[symbol])
    longest_path_ += length - std::exchange(longest_at_[symbol], length);
}

Atom Scaling::atom_of(const Constraint::Difference& difference) {
  const auto [numerator, denominator] = difference.offset;
  const bool real = is_real(difference);
  if (zero_ == kNone || (real && denominator_ % denominator != 0))
    throw Outgrown(denominator_with(difference));
  const Symbol upper = std::min(difference.upper, zero_);
  const Symbol lower = std::min(difference.lower, zero_);
  if (upper != zero_ && lower != zero_) check_sorts(upper, lower);

  const WideInteger scaled = WideInteger{numerator} * (real ? real_unit() : 1);
  const WideInteger rest = denominator == 1 ? 0 : scaled % denominator;
  const WideInteger floor = denominator == 1 ? scaled : scaled / denominator - (rest < 0 ? 1 : 0);
  const WideInteger gap = floor + (difference.strict || rest != 0 ? 1 : 0);

  // The search may take the complement, so both ends count.
  const WideInteger length = (gap < 0 ? -gap : gap) + 1;
  if (upper == zero_ || lower == zero_) {
    charge(zero_, 2 * length);
  } else {
    charge(upper, length);
    charge(lower, length);
  }
  if (longest_path_ > kLongestPath) refuse_as_too_large(*constraint_, difference, real);
  return {upper, lower, static_cast<Gap>(gap)};
}

}  // namespace po
