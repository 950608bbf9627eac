// Chooses unary or binary for each comparison. An unknown that both need is kept in binary.

#include "backends/encodings/numbers.hpp"

#include "backends/encodings/binary_numbers.hpp"
#include "backends/encodings/unary_numbers.hpp"

namespace po {
namespace {

// Unary sums take a number of clauses that is quadratic in this.
constexpr Value kMostThresholds = 48;

/// Values above this make no difference to the comparison.
Value reach(Comparison comparison, const Ranges& ranges) {
  return std::min(ranges[comparison.left].most, ranges[comparison.right].most);
}

}  // namespace

std::vector<Digit> encode_numbers(const Instance& instance, NumberEncoding encoding,
                                  std::vector<int>& literals, Cnf& cnf, const Stats::Phase& stats) {
  const Formula& formula = instance.formula();
  const Arithmetic& numbers = formula.numbers();
  const Ranges ranges(instance);
  if (ranges.is_unbounded()) throw InternalError("an unbounded unknown came to be encoded");
  const Value most_unary = encoding == NumberEncoding::kUnary ? limits::kClauses : kMostThresholds;
  const auto in_binary = [&](Comparison comparison) {
    return encoding == NumberEncoding::kBinary || reach(comparison, ranges) > most_unary;
  };

  Circuit circuit(cnf);
  std::vector<Comparison> wide;
  for (const Node leaf : instance.comparisons()) {
    if (in_binary(formula.as_comparison(leaf))) wide.push_back(formula.as_comparison(leaf));
  }
  BinaryNumbers binary(numbers, ranges, wide, circuit);
  UnaryNumbers unary(numbers, ranges, binary, circuit);

  std::vector<Digit> digits;
  for (const Number number : ranges.used()) {
    if (!numbers.is_unknown(number)) continue;
    const Unknown unknown = numbers.as_unknown(number);
    const Range range = ranges[number];
    if (binary.is_needed(number) || range.most - range.least > most_unary) {
      Value amount = 1;
      for (const int bit : binary.declare(number))
        digits.push_back({bit, unknown, std::exchange(amount, 2 * amount)});
    } else {
      Value amount = range.least + 1;
      for (const int step : unary.declare(number))
        digits.push_back({step, unknown, std::exchange(amount, 1)});
    }
  }
  binary.build();

  for (const Node leaf : instance.comparisons()) {
    const Comparison comparison = formula.as_comparison(leaf);
    literals[leaf] = circuit.as_literal(in_binary(comparison) ? binary.compare(comparison)
                                                              : unary.compare(comparison));
    stats.count(in_binary(comparison) ? "comparisons in binary" : "comparisons in unary");
  }
  return digits;
}

}  // namespace po
