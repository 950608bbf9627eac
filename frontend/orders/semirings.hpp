#pragma once

#include <string>

#include "frontend/lowered.hpp"
#include "frontend/orders/unknown_names.hpp"

// The two kinds of number that interpretations compute with, in the IR's terms.
namespace po {

class Naturals {
 public:
  using Element = Number;
  static constexpr Element kNothing = kZero;
  static constexpr Element kUnit = kOne;

  /// A comparison fails if its right side is above `cap`.
  Naturals(Lowered& out, Value cap)
      : out_(out),
        numbers_(out.formula.numbers()),
        cap_(cap == kUnbounded ? kNone : numbers_.numeral(cap)) {}

  Element unknown(const std::string& name, Value most, bool is_something) {
    return out_.unknown(name, {is_something ? 1U : 0U, most});
  }
  Element plus(Element a, Element b) { return numbers_.sum(a, b); }
  Element times(Element a, Element b) { return numbers_.product(a, b); }
  Node is_nothing(Element a) { return out_.is_zero(a); }
  Node greater(Element a, Element b, bool strict) {
    const bool is_capped = cap_ != kNone && a != b && !numbers_.is_numeral(b);
    return out_.greater(is_capped ? numbers_.min(a, cap_) : a, b, strict);
  }

 private:
  Lowered& out_;
  Arithmetic& numbers_;
  Number cap_;
};

/// The naturals with minus infinity, under maximum and sum.
class Arctics {
 public:
  struct Element {
    Number finite;  ///< 0 or 1.
    Number value;   ///< 0 unless it is finite.
  };
  static constexpr Element kNothing{kZero, kZero};
  static constexpr Element kUnit{kOne, kZero};

  Arctics(Lowered& out, Value cap)
      : out_(out), numbers_(out.formula.numbers()), naturals_(out, cap) {}

  Element unknown(const std::string& name, Value most, bool is_something) {
    const Number finite = out_.unknown(unknown_names::finite(name), {is_something ? 1U : 0U, 1});
    return provided(finite, out_.unknown(name, {0, most}));
  }
  /// `value` if `condition` is 1, and minus infinity if it is 0.
  Element provided(Number condition, Number value) {
    return {condition, numbers_.product(condition, value)};
  }

  Element plus(Element a, Element b) {
    return {numbers_.max(a.finite, b.finite), numbers_.max(a.value, b.value)};
  }
  Element times(Element a, Element b) {
    const Number finite = a.finite == kOne || b.finite == kOne
                              ? numbers_.product(a.finite, b.finite)
                              : numbers_.min(a.finite, b.finite);
    return provided(finite, numbers_.sum(a.value, b.value));
  }
  Node is_nothing(Element a) { return out_.is_zero(a.finite); }
  /// Minus infinity counts as greater than itself.
  Node greater(Element a, Element b, bool strict) {
    if (strict) return out_.formula.any({is_nothing(b), naturals_.greater(a.value, b.value, true)});
    return out_.formula.all(
        {out_.greater(a.finite, b.finite, false), naturals_.greater(a.value, b.value, false)});
  }

 private:
  Lowered& out_;
  Arithmetic& numbers_;
  Naturals naturals_;
};

}  // namespace po
