// Ripple adders and shift-and-add multipliers. Nothing wraps: a number gets the bits that its range
// takes, or fewer if no comparison can tell its large values apart, and then it sticks at the
// largest value that it can show. Every operation commutes with that cut, so the encoding is exact.

#include "backends/encodings/binary_numbers.hpp"

#include <bit>

namespace po {
namespace {

using Bits = BinaryNumbers::Bits;

Bits bits_of(Value value) {
  Bits bits;
  for (; value > 0; value /= 2) bits.push_back(value % 2 == 1 ? Circuit::kOn : Circuit::kOff);
  return bits;
}

int bit(const Bits& bits, std::size_t at) { return at < bits.size() ? bits[at] : Circuit::kOff; }

}  // namespace

BinaryNumbers::BinaryNumbers(const Arithmetic& numbers, const Ranges& ranges,
                             std::span<const Comparison> comparisons, Circuit& circuit)
    : numbers_(numbers),
      ranges_(ranges),
      circuit_(circuit),
      widths_(ranges.widths()),
      needs_(numbers.count()),
      bits_(numbers.count()) {
  const auto want = [&](Number number, std::uint32_t width) {
    needs_[number] = std::max(needs_[number], std::min(width, widths_[number]));
  };
  for (const Comparison& comparison : comparisons) {
    want(comparison.left, need_of(comparison));
    want(comparison.right, need_of(comparison));
  }
  std::size_t total = 0;
  for (std::size_t at = ranges.used().size(); at-- > 0;) {
    const Number number = ranges.used()[at];
    if (!numbers.has_operands(number)) continue;
    for (const Number each : numbers.operands(number)) want(each, needs_[number]);
    total += needs_[number];
    if (needs_[number] > limits::kNumberBits || total > limits::kClauses / 4) Cnf::refuse();
  }
}

/// One side always stays below the value at which numbers of this width stick.
std::uint32_t BinaryNumbers::need_of(Comparison comparison) const {
  const Value reach = std::min(ranges_[comparison.left].most, ranges_[comparison.right].most);
  if (reach != kUnbounded) return static_cast<std::uint32_t>(std::bit_width(reach + 1));
  return std::min(widths_[comparison.left], widths_[comparison.right]) + 1;
}

const Bits& BinaryNumbers::declare(Number unknown) {
  Bits bits(widths_[unknown]);
  for (int& each : bits) each = circuit_.fresh();
  return adopt(unknown, std::move(bits));
}

const Bits& BinaryNumbers::adopt(Number unknown, Bits own) {
  const Bits& bits = bits_[unknown] = std::move(own);
  circuit_.add({greater(bits, bits_of(ranges_[unknown].least), false)});
  circuit_.add({greater(bits_of(ranges_[unknown].most), bits, false)});
  return bits;
}

void BinaryNumbers::build() {
  for (const Number number : ranges_.used()) {
    if (!is_needed(number) || !numbers_.has_operands(number)) continue;
    const std::size_t width = needs_[number];
    const Bits a = operand(numbers_.operands(number)[0], width);
    const Bits b = operand(numbers_.operands(number)[1], width);
    const Operation operation = numbers_.operation(number);
    Bits result = operation == Operation::kSum       ? add(a, b)
                  : operation == Operation::kProduct ? multiply(a, b, width)
                                                     : extreme(a, b, operation == Operation::kMax);
    // Where the range shows that higher bits are 0, nothing has to stick.
    if (width == widths_[number] && result.size() > width) result.resize(width);
    bits_[number] = saturated(std::move(result), width);
  }
}

int BinaryNumbers::compare(Comparison comparison) {
  const Bits left = operand(comparison.left, need_of(comparison));
  return greater(left, operand(comparison.right, need_of(comparison)), comparison.strict);
}

int BinaryNumbers::at_least(Number unknown, Value value) {
  return greater(bits_[unknown], bits_of(value), false);
}

Bits BinaryNumbers::saturated(Bits bits, std::size_t width) {
  int overflow = Circuit::kOff;
  for (; bits.size() > width; bits.pop_back()) overflow = circuit_.either(overflow, bits.back());
  for (int& each : bits) each = circuit_.either(each, overflow);
  return bits;
}

Bits BinaryNumbers::operand(Number number, std::size_t width) {
  return saturated(ranges_[number].is_fixed() ? bits_of(ranges_[number].least) : bits_[number],
                   width);
}

Bits BinaryNumbers::add(const Bits& a, const Bits& b) {
  Bits sum;
  int carry = Circuit::kOff;
  for (std::size_t at = 0; at < std::max(a.size(), b.size()); ++at) {
    sum.push_back(circuit_.parity(bit(a, at), bit(b, at), carry));
    carry = circuit_.majority(bit(a, at), bit(b, at), carry);
  }
  if (carry != Circuit::kOff) sum.push_back(carry);
  return sum;
}

/// Above `width` there is at most one bit, which says that the product is too large.
Bits BinaryNumbers::multiply(const Bits& a, const Bits& b, std::size_t width) {
  if (a.size() > b.size()) return multiply(b, a, width);
  Bits product;
  int overflow = Circuit::kOff;
  for (std::size_t shift = 0; shift < a.size(); ++shift) {
    Bits row(shift, Circuit::kOff);
    for (const int each : b) row.push_back(circuit_.both(a[shift], each));
    const auto cut = [&](Bits& bits) {
      for (; bits.size() > width; bits.pop_back())
        overflow = circuit_.either(overflow, bits.back());
    };
    cut(row);
    product = add(product, row);
    cut(product);
  }
  if (overflow == Circuit::kOff) return product;
  product.resize(width, Circuit::kOff);
  product.push_back(overflow);
  return product;
}

Bits BinaryNumbers::extreme(const Bits& a, const Bits& b, bool greatest) {
  const int takes_a = greatest ? greater(a, b, false) : greater(b, a, false);
  Bits result;
  for (std::size_t at = 0; at < std::max(a.size(), b.size()); ++at) {
    result.push_back(circuit_.choose(takes_a, bit(a, at), bit(b, at)));
  }
  return result;
}

int BinaryNumbers::greater(const Bits& a, const Bits& b, bool strict) {
  int holds = strict ? Circuit::kOff : Circuit::kOn;
  for (std::size_t at = 0; at < std::max(a.size(), b.size()); ++at) {
    holds = circuit_.majority(bit(a, at), -bit(b, at), holds);
  }
  return holds;
}

}  // namespace po
