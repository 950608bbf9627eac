#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "middle/ir/atom.hpp"
#include "support/hash.hpp"

namespace po {

/// An index into Arithmetic. Operands come before their users.
using Number = std::uint32_t;
using Unknown = std::uint32_t;
using Value = std::uint64_t;

inline constexpr Number kZero = 0;
inline constexpr Number kOne = 1;

/// Numerals and the values of unknowns are below 2^kMostBits. Sums and products have no limit.
inline constexpr unsigned kMostBits = 62;
constexpr Value largest_with(unsigned bits) { return (Value{1} << bits) - 1; }
inline constexpr Value kLargestValue = largest_with(kMostBits);
/// The upper bound of a number that has none, or whose bound is greater than kLargestValue.
inline constexpr Value kUnbounded = UINT64_MAX;

struct Range {
  Value least = 0;
  Value most = kUnbounded;

  [[nodiscard]] bool is_fixed() const { return least == most; }
  friend bool operator==(const Range&, const Range&) = default;
};

enum class Operation : std::uint8_t { kSum, kProduct, kMax, kMin, kNumeral, kUnknown, kHeight };

constexpr Value saturated_sum(Value a, Value b) { return a > kUnbounded - b ? kUnbounded : a + b; }
constexpr Value saturated_product(Value a, Value b) {
  Value product = 0;
  return __builtin_mul_overflow(a, b, &product) ? kUnbounded : product;
}

/// The operations with operands. Each takes two, and is commutative, associative and monotone.
struct OperationTraits {
  std::string_view name;  ///< In .poc.
  Value (*apply)(Value, Value);
};
inline constexpr std::array kOperations{
    OperationTraits{"+", saturated_sum},
    OperationTraits{"*", saturated_product},
    OperationTraits{"max", [](Value a, Value b) { return std::max(a, b); }},
    OperationTraits{"min", [](Value a, Value b) { return std::min(a, b); }},
};
static_assert(kOperations.size() == static_cast<std::size_t>(Operation::kNumeral));

constexpr const OperationTraits& traits_of(Operation operation) {
  return kOperations[static_cast<std::size_t>(operation)];
}

/// Hash-consed expressions over the natural numbers. There is no subtraction: each is monotone in
/// its unknowns, so that one side of a comparison needs only lower bounds, and the other upper
/// ones.
class Arithmetic {
 public:
  Arithmetic();

  /// These throw LimitError past limits::kNumbers.
  Number numeral(Value value) {
    return intern({Operation::kNumeral, static_cast<std::uint32_t>(value >> 32),
                   static_cast<std::uint32_t>(value)});
  }
  Number unknown(Unknown unknown) { return intern({Operation::kUnknown, 0, unknown}); }
  /// The height of a symbol. It occurs only in the sums of a Formula, and never in a comparison.
  Number height(Symbol symbol) { return intern({Operation::kHeight, 0, symbol}); }
  /// Folds numerals, and operands that are neutral or decisive.
  Number apply(Operation operation, Number a, Number b);
  /// A balanced tree over `operands`; 0 if there are none.
  Number apply(Operation operation, std::span<const Number> operands);

  Number sum(Number a, Number b) { return apply(Operation::kSum, a, b); }
  Number product(Number a, Number b) { return apply(Operation::kProduct, a, b); }
  Number max(Number a, Number b) { return apply(Operation::kMax, a, b); }
  Number min(Number a, Number b) { return apply(Operation::kMin, a, b); }

  [[nodiscard]] Operation operation(Number number) const { return entries_[number].operation; }
  [[nodiscard]] bool is_numeral(Number n) const { return operation(n) == Operation::kNumeral; }
  [[nodiscard]] bool is_unknown(Number n) const { return operation(n) == Operation::kUnknown; }
  [[nodiscard]] bool is_height(Number n) const { return operation(n) == Operation::kHeight; }
  [[nodiscard]] bool has_operands(Number n) const { return operation(n) < Operation::kNumeral; }

  [[nodiscard]] Value as_numeral(Number n) const {
    return pack(entries_[n].first, entries_[n].second);
  }
  [[nodiscard]] Unknown as_unknown(Number number) const { return entries_[number].second; }
  [[nodiscard]] Symbol as_height(Number number) const { return entries_[number].second; }
  [[nodiscard]] std::array<Number, 2> operands(Number number) const {
    return {entries_[number].first, entries_[number].second};
  }

  [[nodiscard]] std::uint32_t count() const { return size32(entries_); }

 private:
  struct Entry {
    Operation operation;
    std::uint32_t first;
    std::uint32_t second;
    friend bool operator==(const Entry&, const Entry&) = default;
  };

  Number intern(Entry entry);

  std::vector<Entry> entries_;
  IdTable unique_;
};

}  // namespace po
