// The order encoding (Tamura, Taga, Kitagawa and Banbara, 2009), made on demand. Unit propagation
// on it is interval reasoning. A threshold of a left side needs only to imply its bound, and one
// of a right side to be implied by it; and none is made that no comparison asks for, so a number
// with a huge range is cheap if it is compared with a small one.

#include "backends/encodings/unary_numbers.hpp"

#include "support/stack.hpp"

namespace po {
namespace {

Value divide_up(Value value, Value divisor) { return (value + divisor - 1) / divisor; }

}  // namespace

std::vector<int> UnaryNumbers::declare(Number unknown) {
  std::vector<int> steps;
  for (std::uint32_t step = 1; step <= ranges_[unknown].most - ranges_[unknown].least; ++step) {
    steps.push_back(circuit_.fresh());
    if (step > 1) circuit_.add({-steps[step - 1], steps[step - 2]});
  }
  adopt(unknown, steps);
  return steps;
}

void UnaryNumbers::adopt(Number unknown, std::span<const int> steps) {
  for (std::uint32_t at = 0; at < steps.size(); ++at) {
    index_.set(unknown, at + 1, size32(thresholds_));
    thresholds_.push_back({steps[at], kExactly});
  }
}

int UnaryNumbers::compare(Comparison comparison) {
  if (const std::optional<bool> value = ranges_.decide(comparison)) {
    return *value ? Circuit::kOn : Circuit::kOff;
  }
  const auto [left, right, strict] = comparison;
  const Value margin = comparison.margin();
  if (ranges_[right].is_fixed()) return at_least(left, ranges_[right].least + margin, kOnlyIf);
  if (ranges_[left].is_fixed()) return -at_least(right, ranges_[left].least + 1 - margin, kIf);
  const int holds = circuit_.fresh();
  for (Value value = ranges_[right].least; value <= ranges_[right].most; ++value) {
    const int enough = at_least(left, value + margin, kOnlyIf);
    if (enough != Circuit::kOn) circuit_.add({-holds, -at_least(right, value, kIf), enough});
    if (enough == Circuit::kOff) break;
  }
  return holds;
}

int UnaryNumbers::at_least(Number number, Value value, Direction direction) {
  if (value <= ranges_[number].least) return Circuit::kOn;
  if (value > ranges_[number].most) return Circuit::kOff;
  const auto step = static_cast<std::uint32_t>(value - ranges_[number].least);
  std::uint32_t index = index_.find(number, step);
  if (index != kNone && (thresholds_[index].defined & direction) != 0)
    return thresholds_[index].signal;
  return with_stack([&] {
    if (index == kNone) {
      if (const std::optional<int> signal = borrowed(number, value, direction)) return *signal;
      index_.set(number, step, index = size32(thresholds_));
      if (numbers_.is_unknown(number)) {
        return thresholds_.emplace_back(Threshold{binary_.at_least(number, value), kExactly})
            .signal;
      }
      thresholds_.push_back({circuit_.fresh(), 0});
    }
    thresholds_[index].defined |= direction;
    const Operation operation = numbers_.operation(number);
    if (operation == Operation::kMax || operation == Operation::kMin) {
      define_extreme(thresholds_[index].signal, number, value, direction);
    } else {
      define_by_cases(thresholds_[index].signal, number, value, direction);
    }
    return thresholds_[index].signal;
  });
}

/// A threshold of one operand, where the other makes no difference.
std::optional<int> UnaryNumbers::borrowed(Number number, Value value, Direction direction) {
  if (!numbers_.has_operands(number)) return std::nullopt;
  const Operation operation = numbers_.operation(number);
  auto [a, b] = numbers_.operands(number);
  for (int turn = 0; turn < 2; ++turn, std::swap(a, b)) {
    const Range other = ranges_[b];
    if ((operation == Operation::kMax && other.most < value) ||
        (operation == Operation::kMin && other.least >= value)) {
      return at_least(a, value, direction);
    }
    if (operation == Operation::kSum && other.is_fixed())
      return at_least(a, value - other.least, direction);
    if (operation == Operation::kProduct && other.is_fixed()) {
      return at_least(a, divide_up(value, other.least), direction);
    }
  }
  return std::nullopt;
}

void UnaryNumbers::define_extreme(int signal, Number number, Value value, Direction direction) {
  const auto [a, b] = numbers_.operands(number);
  const int sign = direction == kOnlyIf ? 1 : -1;
  const int first = sign * at_least(a, value, direction);
  const int second = sign * at_least(b, value, direction);
  if ((numbers_.operation(number) == Operation::kMax) == (direction == kOnlyIf))
    return circuit_.add({-sign * signal, first, second});
  circuit_.add({-sign * signal, first});
  circuit_.add({-sign * signal, second});
}

// Cases on the value of the operand that has fewer. From `value` on, they are all alike.
void UnaryNumbers::define_by_cases(int signal, Number number, Value value, Direction direction) {
  const Operation operation = numbers_.operation(number);
  Number a = numbers_.operands(number)[0];
  Number b = numbers_.operands(number)[1];
  const auto reaches = [&](Number operand, Value bound) {
    return at_least(operand, bound, direction);
  };
  if (ranges_[a].most - ranges_[a].least > ranges_[b].most - ranges_[b].least) std::swap(a, b);
  const Value last = std::max(ranges_[a].least, std::min(ranges_[a].most, value));
  const auto rest = [&](Value own) {
    if (operation == Operation::kSum) return value - std::min(value, own);
    return own == 0 ? kUnbounded : divide_up(value, std::min(own, value));
  };
  const auto makes_up = [&](Value own) {
    return rest(own) == kUnbounded ? Circuit::kOff : reaches(b, rest(own));
  };
  // Up to here, the other operand is too small to make up a sum.
  const Value lacking = operation == Operation::kSum ? value - std::min(value, ranges_[b].most) : 0;
  const Value first = std::clamp(std::max<Value>(lacking, 1) - 1, ranges_[a].least, last);
  for (Value own = first; own <= last; ++own) {
    if (direction == kIf) {
      if (own > ranges_[a].least && rest(own) == rest(own - 1)) continue;
      const int enough = makes_up(own);
      if (enough != Circuit::kOff) circuit_.add({signal, -enough, -reaches(a, own)});
    } else {
      if (own < last && rest(own) == rest(own + 1)) continue;
      const int enough = makes_up(own);
      if (enough == Circuit::kOn) break;
      circuit_.add({-signal, enough, own == last ? Circuit::kOff : reaches(a, own + 1)});
    }
  }
}

}  // namespace po
