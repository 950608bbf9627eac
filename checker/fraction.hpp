#pragma once

// This header is heavy: include it from .cpp files only.

#include "support/big_integer.hpp"
#include "support/rational.hpp"

namespace po::checker {

/// A rational number that cannot overflow. It need not be in lowest terms. Past
/// limits::kNumberBits it throws LimitError, which says nothing about a proof.
class Fraction {
 public:
  Fraction() = default;
  explicit Fraction(Rational number)
      : numerator_(number.numerator), denominator_(number.denominator) {}

  friend Fraction operator+(const Fraction& a, const Fraction& b) {
    if (a.denominator_ == b.denominator_) return {a.numerator_ + b.numerator_, a.denominator_};
    const BigInteger common = gcd(a.denominator_, b.denominator_);
    return {a.numerator_ * (b.denominator_ / common) + b.numerator_ * (a.denominator_ / common),
            a.denominator_ / common * b.denominator_};
  }
  friend Fraction operator-(const Fraction& a, const Fraction& b) {
    return a + Fraction(-b.numerator_, b.denominator_);
  }
  friend Fraction operator*(const Fraction& a, const Fraction& b) {
    return {a.numerator_ * b.numerator_, a.denominator_ * b.denominator_};
  }
  friend bool operator<(const Fraction& a, const Fraction& b) { return (a - b).sign() < 0; }

  [[nodiscard]] int sign() const { return numerator_.sign(); }

 private:
  Fraction(BigInteger numerator, BigInteger denominator)
      : numerator_(std::move(numerator)), denominator_(within_limit(std::move(denominator))) {}

  BigInteger numerator_ = 0;
  BigInteger denominator_ = 1;
};

}  // namespace po::checker
