#pragma once

#include <vector>

#include "backends/encodings/circuit.hpp"
#include "middle/numbers/ranges.hpp"

namespace po {

/// Numbers in binary. Declare the unknowns that are needed, then build, then compare.
class BinaryNumbers {
 public:
  using Bits = std::vector<int>;  ///< Signals, the lowest first.

  /// `comparisons` are all that will be asked for.
  BinaryNumbers(const Arithmetic& numbers, const Ranges& ranges,
                std::span<const Comparison> comparisons, Circuit& circuit);

  [[nodiscard]] bool is_needed(Number number) const { return needs_[number] > 0; }
  const Bits& declare(Number unknown);
  /// The same with bits that exist, as many as its range takes.
  const Bits& adopt(Number unknown, Bits own);
  void build();

  /// A signal that is equivalent to the comparison.
  int compare(Comparison comparison);
  /// Likewise for `unknown >= value`.
  int at_least(Number unknown, Value value);

 private:
  [[nodiscard]] std::uint32_t need_of(Comparison comparison) const;
  Bits saturated(Bits bits, std::size_t width);
  Bits operand(Number number, std::size_t width);
  Bits add(const Bits& a, const Bits& b);
  Bits multiply(const Bits& a, const Bits& b, std::size_t width);
  Bits extreme(const Bits& a, const Bits& b, bool greatest);
  int greater(const Bits& a, const Bits& b, bool strict);

  const Arithmetic& numbers_;
  const Ranges& ranges_;
  Circuit& circuit_;
  std::vector<std::uint32_t> widths_;
  std::vector<std::uint32_t> needs_;
  std::vector<Bits> bits_;
};

}  // namespace po
