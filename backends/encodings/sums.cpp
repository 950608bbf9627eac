// A sum is a comparison of numbers whose unknowns are its conditions and its heights. In unary a
// balanced tree of additions is a totalizer (Bailleux and Boufkhad, 2003), and in binary a network
// of adders.

#include "backends/encodings/sums.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <numeric>

#include "backends/encodings/unary_numbers.hpp"
#include "backends/sums/sum_bounds.hpp"
#include "middle/ir/spell_out_sums.hpp"
#include "support/division.hpp"
#include "support/rational.hpp"

namespace po {
namespace {

// Propagation on a diagram or on unary numbers is complete, and so they win until they are far
// larger than adders. These are for each summand.
constexpr std::size_t kBranchesPerCondition = 40;
constexpr double kUnaryClausesPerSummand = 1000;

/// The sums of an instance, over unknowns that count from 0.
class SumComparisons {
 public:
  struct Entry {
    Node node;
    Comparison comparison;
    bool is_small;  ///< In unary.
  };

  SumComparisons(const Formula& formula, std::span<const Pin> pins, std::span<const int> literals)
      : pins_(pins), literals_(literals), unknown_of_node_(formula.node_count(), kNone) {
    for (const Pin& each : pins) add_unknown(each.height);
    for (Node node = kFirstNode; node < formula.node_count(); ++node) {
      if (formula.is_sum(node)) add_sum(node, formula.as_sum(node));
    }
  }

  Arithmetic numbers;
  std::vector<Height> unknowns;  ///< A condition has the range 1, and its literal comes `first`.
  std::vector<Range> ranges;
  std::vector<Entry> entries;

 private:
  struct Summand {
    Gap factor;
    Unknown unknown;
  };
  struct Subtotal {
    Number number;
    double most;
  };

  Unknown add_unknown(Height height) {
    unknowns.push_back(height);
    ranges.push_back({0, static_cast<Value>(height.range)});
    return size32(unknowns) - 1;
  }

  void add_sum(Node node, const Sum& sum) {
    std::array<std::vector<Summand>, 2> sides;
    WideInteger least = sum.least;
    for (const auto& [condition, weight] : sum.conditions) {
      Unknown& unknown = unknown_of_node_[condition];
      if (unknown == kNone) unknown = add_unknown({0, 1, literals_[condition], true});
      sides[0].push_back({weight, unknown});
    }
    for (const auto& [symbol, factor] : sum.terms) {
      const auto own = std::ranges::lower_bound(pins_, symbol, {}, &Pin::symbol);
      least -= WideInteger{factor} * own->height.least;
      if (own->height.range > 0)
        sides[factor > 0 ? 0 : 1].push_back(
            {std::abs(factor), static_cast<Unknown>(own - pins_.begin())});
    }

    Gap divisor = 0;
    WideInteger most = 0;
    for (std::vector<Summand>& side : sides) {
      std::ranges::stable_sort(side, {}, &Summand::factor);
      for (const Summand& each : side) divisor = std::gcd(divisor, each.factor);
    }
    divisor = std::max<Gap>(divisor, 1);
    least = divide_rounding_up(least, divisor);
    for (const auto& [factor, unknown] : sides[0])
      most += WideInteger{factor / divisor} * unknowns[unknown].range;

    // Against a constant, only the thresholds near it are needed, whichever end is nearer.
    const bool is_one_sided = sides[0].empty() || sides[1].empty();
    const WideInteger band = sides[0].empty() ? -least : std::min(least, most - least);
    band_ = is_one_sided ? std::max(0.0, static_cast<double>(band)) + 1 : HUGE_VAL;
    clauses_ = 0;
    const Subtotal left = total(sides[0], divisor);
    const Subtotal right = total(sides[1], divisor);
    clauses_ += is_one_sided ? 0 : left.most + right.most;
    const auto summands = static_cast<double>(sides[0].size() + sides[1].size());
    entries.push_back({node,
                       {numbers.sum(left.number, numeral(std::max<WideInteger>(0, -least))),
                        numbers.sum(right.number, numeral(std::max<WideInteger>(0, least))), false},
                       clauses_ <= kUnaryClausesPerSummand * summands});
  }

  /// The sum of `summands`. It adds an estimate of its clauses in unary to `clauses_`.
  Subtotal total(std::span<const Summand> summands, Gap divisor) {
    if (summands.empty()) return {kZero, 0};
    if (summands.size() == 1) {
      const Gap factor = summands.front().factor / divisor;
      const Unknown unknown = summands.front().unknown;
      const Number value = numbers.unknown(unknown);
      return {numbers.product(numeral(factor), value),
              static_cast<double>(factor) * static_cast<double>(unknowns[unknown].range)};
    }
    const Subtotal one = total(summands.first(summands.size() / 2), divisor);
    const Subtotal other = total(summands.subspan(summands.size() / 2), divisor);
    const double most = one.most + other.most;
    clauses_ += std::min(most, band_) * std::min({one.most, other.most, band_});
    return {numbers.sum(one.number, other.number), most};
  }

  /// `value` is not negative, and may need more than 64 bits.
  Number numeral(WideInteger value) {
    constexpr Value kBase = Value{1} << (kMostBits - 1);
    const Number low = numbers.numeral(static_cast<Value>(value % kBase));
    if (value < kBase) return low;
    const Number base = numbers.numeral(kBase);
    return numbers.sum(numbers.product(numeral(value / kBase), base), low);
  }

  std::span<const Pin> pins_;
  std::span<const int> literals_;
  std::vector<Unknown> unknown_of_node_;
  double band_ = 0;
  double clauses_ = 0;
};

/// The bits of the number whose thresholds are `steps`. Each run of values with a bit in common
/// takes one clause.
BinaryNumbers::Bits bits_of_steps(const std::vector<int>& steps, Circuit& circuit) {
  if (steps.size() == 1) return steps;
  const auto at_least = [&](std::size_t value) {
    return value == 0 ? Circuit::kOn : value > steps.size() ? Circuit::kOff : steps[value - 1];
  };
  BinaryNumbers::Bits bits;
  for (std::size_t run = 1; run <= steps.size(); run *= 2) {
    const int bit = bits.emplace_back(circuit.fresh());
    for (std::size_t value = 0; value <= steps.size(); value += run)
      circuit.add({-at_least(value), at_least(value + run), (value & run) != 0 ? bit : -bit});
  }
  return bits;
}

bool has_equal_weights(std::span<const Gap> weights) {
  return std::ranges::all_of(weights, [&](Gap weight) { return weight == weights.front(); });
}

}  // namespace

void prepare_sums_for_clauses(Instance& instance, NumberEncoding encoding,
                              const Deadline& deadline) {
  if (!instance.has_sums()) return;
  state_bounds(instance, deadline);
  spell_out_capacities(instance, deadline);
  if (encoding != NumberEncoding::kAuto) return;
  const auto respell = [&](Formula& formula, Node gate) {
    if (!formula.is_count(gate) || has_equal_weights(formula.weights(gate))) return gate;
    const std::size_t most = kBranchesPerCondition * formula.operands(gate).size();
    return spell_out_sum(formula, formula.as_sum(gate), most, deadline).value_or(gate);
  };
  instance = respell_weighted_gates(instance, respell, deadline);
}

void encode_sums(const Instance& instance, NumberEncoding encoding, std::span<const Pin> pins,
                 const std::vector<int>& literals, Cnf& cnf, const Stats::Phase& stats) {
  if (instance.formula().has(Kind::kCapacity)) throw InternalError("a capacity came to be encoded");
  const SumComparisons sums(instance.formula(), pins, literals);
  std::vector<Comparison> comparisons;
  for (const SumComparisons::Entry& entry : sums.entries) comparisons.push_back(entry.comparison);
  const Ranges ranges(sums.numbers, sums.ranges, comparisons);
  const auto in_binary = [&](const SumComparisons::Entry& entry) {
    const Value most =
        std::max(ranges[entry.comparison.left].most, ranges[entry.comparison.right].most);
    return encoding == NumberEncoding::kBinary || most > limits::kClauses ||
           (encoding == NumberEncoding::kAuto && !entry.is_small);
  };
  comparisons.clear();
  for (const SumComparisons::Entry& entry : sums.entries) {
    if (in_binary(entry)) comparisons.push_back(entry.comparison);
  }

  Circuit circuit(cnf);
  BinaryNumbers binary(sums.numbers, ranges, comparisons, circuit);
  UnaryNumbers unary(sums.numbers, ranges, binary, circuit);
  for (const Number number : ranges.used()) {
    if (!sums.numbers.is_unknown(number)) continue;
    const Height& height = sums.unknowns[sums.numbers.as_unknown(number)];
    std::vector<int> signals(static_cast<std::size_t>(height.variables()));
    std::iota(signals.begin(), signals.end(), height.first);
    if (height.is_unary) unary.adopt(number, signals);
    if (!height.is_unary || binary.is_needed(number))
      binary.adopt(number, height.is_unary ? bits_of_steps(signals, circuit) : signals);
  }
  binary.build();
  for (const SumComparisons::Entry& entry : sums.entries) {
    const Comparison comparison = entry.comparison;
    circuit.add({-literals[entry.node],
                 in_binary(entry) ? binary.compare(comparison) : unary.compare(comparison)});
    stats.count(in_binary(entry) ? "sums in binary" : "sums in unary");
  }
}

}  // namespace po
