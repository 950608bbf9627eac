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

  /// The value of text such as "12", "-0.5" or "7/2". Throws LimitError if that is huge.
  static std::optional<BigRational> parse(std::string_view text) {
    if (const std::size_t slash = text.find('/'); slash != std::string_view::npos) {
      if (slash != text.rfind('/')) return std::nullopt;
      const std::optional<BigRational> above = parse(text.substr(0, slash));
      const std::optional<BigRational> below = parse(text.substr(slash + 1));
      return above && below && below->sign() != 0 ? std::optional(*above / *below) : std::nullopt;
    }
    const bool is_negative = text.starts_with('-');
    text.remove_prefix(is_negative ? 1 : 0);
    if (!is_decimal(text)) return std::nullopt;
    BigInteger digits = 0;
    BigInteger unit = 0;  // Until the point.
    for (const char c : text) {
      if (c != '.') digits = within_limit(10 * digits + (c - '0'));
      unit = c == '.' ? 1 : within_limit(10 * unit);
    }
    return of(is_negative ? -digits : digits, unit == 0 ? 1 : unit);
  }

  /// Whether arithmetic on it takes long enough to be worth a look at the clock.
  [[nodiscard]] bool is_long() const {
    return numerator.backend().size() + denominator.backend().size() > 16;
  }
  [[nodiscard]] double approximation() const {
    return numerator.convert_to<double>() / denominator.convert_to<double>();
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
