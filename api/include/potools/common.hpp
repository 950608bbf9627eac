#pragma once

/// \file
/// What all parts of the library share.

#include <chrono>
#include <concepts>
#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>
#include <stop_token>
#include <string_view>

namespace potools {

/// Bad input or usage. what() starts with "file:line:column: " where there is such a place.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A term that has a meaning, but is outside what the solver decides.
class Unsupported : public Error {
 public:
  using Error::Error;
};

/// The time limit, a cancellation, or a limit on the formula's size.
class LimitReached : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

enum class Status {
  kSat,      ///< There is a model. For a rewrite system, the order proves that it terminates.
  kUnsat,    ///< There is none. A rewrite system may still terminate.
  kUnknown,  ///< See Result::message.
};

/// An exact number. In a Result it is in lowest terms, with a positive denominator.
struct Fraction {
  std::int64_t numerator = 0;
  std::int64_t denominator = 1;

  constexpr Fraction() = default;
  constexpr Fraction(std::int64_t whole) : numerator(whole) {}  // NOLINT(*-explicit-*)
  constexpr Fraction(std::int64_t above, std::int64_t below)
      : numerator(above), denominator(below) {}
  /// A floating-point number would be rounded.
  template <std::floating_point Inexact>
  Fraction(Inexact) = delete;

  friend bool operator==(const Fraction&, const Fraction&) = default;
};

struct CheckOptions {
  std::optional<std::chrono::duration<double>> time_limit{};
  /// A stop request, from any thread, ends the call as the time limit does.
  std::stop_token cancel{};
  /// This function ends the call by returning true. It is called about every 20 ms, and only on the
  /// thread that made the call, so an interpreter can look for signals in it. It must not throw.
  std::function<bool()> should_stop{};
};

/// For example "1.0.0".
std::string_view version();

}  // namespace potools
