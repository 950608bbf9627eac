#pragma once

#include <vector>

#include "backends/encodings/binary_numbers.hpp"

namespace po {

/// Numbers as thresholds, each a signal for `number >= value`.
class UnaryNumbers {
 public:
  /// Unknowns that are not declared here must be declared in `binary`.
  UnaryNumbers(const Arithmetic& numbers, const Ranges& ranges, BinaryNumbers& binary,
               Circuit& circuit)
      : numbers_(numbers), ranges_(ranges), binary_(binary), circuit_(circuit) {}

  /// Returns its thresholds, from one above its least value.
  std::vector<int> declare(Number unknown);
  /// The same with thresholds that exist, each of which implies the one before.
  void adopt(Number unknown, std::span<const int> steps);
  /// A signal that implies the comparison.
  int compare(Comparison comparison);

 private:
  /// Which way a threshold must be right.
  enum Direction : std::uint8_t { kOnlyIf = 1, kIf = 2, kExactly = 3 };
  struct Threshold {
    int signal;
    std::uint8_t defined;
  };

  int at_least(Number number, Value value, Direction direction);
  std::optional<int> borrowed(Number number, Value value, Direction direction);
  void define_extreme(int signal, Number number, Value value, Direction direction);
  void define_by_cases(int signal, Number number, Value value, Direction direction);

  const Arithmetic& numbers_;
  const Ranges& ranges_;
  BinaryNumbers& binary_;
  Circuit& circuit_;
  PairMap index_;  ///< By the number, and the distance from its least value.
  std::vector<Threshold> thresholds_;
};

}  // namespace po
