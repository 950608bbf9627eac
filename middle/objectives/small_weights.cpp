// Smaller weights that rank all sets of wishes as the given ones do (Frank and Tardos, 1987). If
// some multiple of the weights is close to a multiple of small numbers, then those numbers count
// first, and the remainders only break their ties. The multiple is found by trying each in turn.

#include <algorithm>
#include <numeric>
#include <optional>

#include "middle/objectives/objectives.hpp"
#include "support/rational.hpp"

namespace po {
namespace {

/// A weight, which may be a negative remainder, and how many wishes have it.
struct Tally {
  Cost weight;
  Cost count;
};
using Tallies = std::vector<Tally>;

WideInteger magnitude(const Tallies& tallies) {
  WideInteger total = 0;
  for (const auto& [weight, count] : tallies) total += WideInteger{std::abs(weight)} * count;
  return total;
}

/// `weight * multiple` is `quotient * largest + remainder`, with the remainder nearest to 0.
struct Rounded {
  Rounded(Cost weight, Cost multiple, Cost largest) {
    const WideInteger product = WideInteger{weight} * multiple;
    quotient = static_cast<Cost>((product + (weight < 0 ? -largest : largest) / 2) / largest);
    remainder = static_cast<Cost>(product - WideInteger{quotient} * largest);
  }
  Cost quotient;
  Cost remainder;
};

/// The least multiple for which the sizes of all remainders add up to less than `largest`.
std::optional<Cost> find_multiple(const Tallies& tallies, Cost largest, std::size_t& steps_left) {
  for (Cost multiple = 1; multiple < largest && steps_left > 0; ++multiple) {
    WideInteger slack = largest;
    for (std::size_t at = 0; at < tallies.size() && slack > 0; ++at) {
      steps_left -= steps_left > 0 ? 1 : 0;
      const Cost remainder = Rounded(tallies[at].weight, multiple, largest).remainder;
      slack -= WideInteger{std::abs(remainder)} * tallies[at].count;
    }
    if (slack > 0) return multiple;
  }
  return std::nullopt;
}

/// Every sum and difference of the weights keeps its sign. Each level leaves one more weight at 0.
void shrink(Tallies& tallies, std::size_t& steps_left, int levels_left) {
  Cost divisor = 0;
  Cost largest = 0;
  for (const Tally& tally : tallies) {
    divisor = std::gcd(divisor, tally.weight);
    largest = std::max(largest, std::abs(tally.weight));
  }
  if (divisor == 0) return;
  for (Tally& tally : tallies) tally.weight /= divisor;
  largest /= divisor;
  const std::optional<Cost> multiple =
      levels_left > 0 ? find_multiple(tallies, largest, steps_left) : std::nullopt;
  if (!multiple) return;

  Tallies leading = tallies;
  Tallies rest = tallies;
  for (std::size_t at = 0; at < tallies.size(); ++at) {
    const Rounded rounded(tallies[at].weight, *multiple, largest);
    leading[at].weight = rounded.quotient;
    rest[at].weight = rounded.remainder;
  }
  shrink(rest, steps_left, levels_left - 1);
  const WideInteger unit = magnitude(rest) + 1;
  if (magnitude(leading) + 1 > magnitude(tallies) / unit) return;
  for (std::size_t at = 0; at < tallies.size(); ++at)
    tallies[at].weight = leading[at].weight * static_cast<Cost>(unit) + rest[at].weight;
}

}  // namespace

Objective with_small_weights(Objective group) {
  constexpr int kMostLevels = 60;
  std::size_t steps_left = 1'000'000 + 4 * group.wishes.size();
  std::vector<Cost> weights(group.wishes.size());
  std::ranges::transform(group.wishes, weights.begin(), &Wish::weight);
  std::ranges::sort(weights);
  Tallies given;
  for (const Cost weight : weights) {
    if (given.empty() || given.back().weight != weight) given.push_back({weight, 0});
    ++given.back().count;
  }
  Tallies small = given;
  shrink(small, steps_left, kMostLevels);
  for (Wish& wish : group.wishes) {
    const auto at =
        std::ranges::lower_bound(given, wish.weight, {}, &Tally::weight) - given.begin();
    wish.weight = small[static_cast<std::size_t>(at)].weight;
  }
  return group;
}

}  // namespace po
