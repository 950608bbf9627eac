#include "middle/numbers/ranges.hpp"

#include <bit>

#include "support/limits.hpp"

namespace po {
namespace {

std::vector<Comparison> comparisons_in(const Instance& instance) {
  std::vector<Comparison> comparisons;
  for (const Node leaf : instance.comparisons())
    comparisons.push_back(instance.formula().as_comparison(leaf));
  return comparisons;
}

}  // namespace

// A lower bound that overflows stops short of kUnbounded, so that such a range is never fixed.
Range combine(Operation operation, Range a, Range b) {
  const auto apply = traits_of(operation).apply;
  const Value most = apply(a.most, b.most);
  return {std::min(apply(a.least, b.least), kLargestValue + 1),
          most > kLargestValue ? kUnbounded : most};
}

Ranges::Ranges(const Instance& instance, std::span<const Range> unknowns)
    : Ranges(instance.formula().numbers(), unknowns, comparisons_in(instance)) {}

Ranges::Ranges(const Arithmetic& numbers, std::span<const Range> unknowns,
               std::span<const Comparison> comparisons)
    : numbers_(numbers), ranges_(numbers_.count()) {
  for (Number number = 0; number < numbers_.count(); ++number) {
    if (numbers_.is_height(number)) continue;
    const auto [a, b] = numbers_.operands(number);
    const Value value = numbers_.as_numeral(number);
    ranges_[number] = numbers_.is_numeral(number) ? Range{value, value}
                      : numbers_.is_unknown(number)
                          ? unknowns[numbers_.as_unknown(number)]
                          : combine(numbers_.operation(number), ranges_[a], ranges_[b]);
  }
  std::vector<bool> needed(numbers_.count());
  for (const Comparison& comparison : comparisons)
    needed[comparison.left] = needed[comparison.right] = true;
  for (Number number = numbers_.count(); number-- > 0;) {
    if (!needed[number] || ranges_[number].is_fixed()) continue;
    used_.push_back(number);
    if (!numbers_.has_operands(number)) continue;
    for (const Number operand : numbers_.operands(number)) needed[operand] = true;
  }
  std::ranges::reverse(used_);
}

std::optional<bool> Ranges::decide(Comparison comparison) const {
  const auto is_sure = [&](Comparison each) {
    const Value most = ranges_[each.right].most;
    return most != kUnbounded && ranges_[each.left].least >= most + each.margin();
  };
  if (is_sure(comparison)) return true;
  if (is_sure(comparison.complement())) return false;
  return std::nullopt;
}

bool Ranges::is_unbounded() const {
  return std::ranges::any_of(used_, [&](Number number) {
    return numbers_.is_unknown(number) && ranges_[number].most == kUnbounded;
  });
}

bool Ranges::is_nonlinear() const {
  const auto varies = [&](Number factor) {
    return !ranges_[factor].is_fixed() && ranges_[factor].most > 1;
  };
  return std::ranges::any_of(used_, [&](Number number) {
    return numbers_.operation(number) == Operation::kProduct &&
           std::ranges::all_of(numbers_.operands(number), varies);
  });
}

std::vector<std::uint32_t> Ranges::widths() const {
  std::vector<std::uint32_t> widths(numbers_.count());
  for (Number number = 0; number < numbers_.count(); ++number) {
    if (ranges_[number].most != kUnbounded || !numbers_.has_operands(number)) {
      widths[number] = static_cast<std::uint32_t>(std::bit_width(ranges_[number].most | 1));
      continue;
    }
    const auto [a, b] = numbers_.operands(number);
    const Operation operation = numbers_.operation(number);
    const std::uint32_t wider = std::max(widths[a], widths[b]);
    widths[number] = std::min(operation == Operation::kProduct ? widths[a] + widths[b]
                              : operation == Operation::kSum   ? wider + 1
                                                               : wider,
                              limits::kNumberBits + 1);
  }
  return widths;
}

}  // namespace po
