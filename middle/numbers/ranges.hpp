#pragma once

#include <optional>
#include <vector>

#include "middle/ir/instance.hpp"

namespace po {

/// The range of each number of an instance, and which numbers its comparisons need. A number whose
/// range is one value counts as a numeral everywhere, so fixing an unknown rewrites nothing.
class Ranges {
 public:
  explicit Ranges(const Instance& instance) : Ranges(instance, instance.unknowns()) {}
  /// As if the unknowns had these ranges.
  Ranges(const Instance& instance, std::span<const Range> unknowns);
  /// For comparisons that are in no instance.
  Ranges(const Arithmetic& numbers, std::span<const Range> unknowns,
         std::span<const Comparison> comparisons);

  [[nodiscard]] const Range& operator[](Number number) const { return ranges_[number]; }
  /// The numbers that are not fixed and that a comparison depends on, bottom-up.
  [[nodiscard]] const std::vector<Number>& used() const { return used_; }
  /// The value of `comparison`, if the ranges alone give it.
  [[nodiscard]] std::optional<bool> decide(Comparison comparison) const;

  /// Whether a used unknown has no upper bound.
  [[nodiscard]] bool is_unbounded() const;
  /// Whether the used numbers multiply unknowns, other than by a factor that is 0 or 1.
  [[nodiscard]] bool is_nonlinear() const;
  /// For each number, enough bits for all its values. The unknowns must be bounded. A width stops
  /// growing a little past limits::kNumberBits.
  [[nodiscard]] std::vector<std::uint32_t> widths() const;

 private:
  const Arithmetic& numbers_;
  std::vector<Range> ranges_;
  std::vector<Number> used_;
};

/// The range of the result, given those of the operands.
Range combine(Operation operation, Range a, Range b);

}  // namespace po
