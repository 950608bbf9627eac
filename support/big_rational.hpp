#pragma once

// This header is heavy: include it from .cpp files only.

#include <optional>

#include "support/big_integer.hpp"
#include "support/rational_arithmetic.hpp"

namespace po {

/// A fraction of any size, in lowest terms and with a positive denominator. Whole numbers, which
/// most are, skip the search for a common divisor.
struct BigRational {
  BigInteger numerator = 0;
  BigInteger denominator = 1;

  static BigRational from(Rational small) { return {small.numerator, small.denominator}; }
  /// `denominator` must not be 0. Throws LimitError if the result is huge.
  static BigRational of(BigInteger numerator, BigInteger denominator) {
    if (denominator != 1) {
      const BigInteger common = gcd(numerator, denominator) * denominator.sign();
      numerator /= common;
      denominator /= common;
    }
    return {within_limit(std::move(numerator)), within_limit(std::move(denominator))};
  }

  [[nodiscard]] int sign() const { return numerator.sign(); }
  /// Nothing if its numerator or denominator reaches 2^62.
  [[nodiscard]] std::optional<Rational> narrowed() const {
    if (abs(numerator) >= kRationalLimit || denominator >= kRationalLimit) return std::nullopt;
    return Rational{numerator.convert_to<std::int64_t>(), denominator.convert_to<std::int64_t>()};
  }
  /// "-2" or "7/2".
  [[nodiscard]] std::string text() const {
    return numerator.str() + (denominator == 1 ? "" : '/' + denominator.str());
  }

  friend BigRational operator-(const BigRational& a) { return {-a.numerator, a.denominator}; }
  friend BigRational operator+(const BigRational& a, const BigRational& b) {
    if (a.denominator == b.denominator) return of(a.numerator + b.numerator, a.denominator);
    return of(a.numerator * b.denominator + b.numerator * a.denominator,
              a.denominator * b.denominator);
  }
  friend BigRational operator-(const BigRational& a, const BigRational& b) { return a + -b; }
  friend BigRational operator*(const BigRational& a, const BigRational& b) {
    return of(a.numerator * b.numerator, a.denominator * b.denominator);
  }
  /// `b` must not be 0.
  friend BigRational operator/(const BigRational& a, const BigRational& b) {
    return of(a.numerator * b.denominator, a.denominator * b.numerator);
  }
  friend bool operator==(const BigRational&, const BigRational&) = default;
  friend bool operator<(const BigRational& a, const BigRational& b) {
    return a.numerator * b.denominator < b.numerator * a.denominator;
  }
};

}  // namespace po
