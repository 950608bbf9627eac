// Writes ranks in binary, as wide as their component needs, and compares them bit by bit for each
// atom (Codish, Lagoon and Stuckey, 2005). Transitivity then needs no clause, so the size grows
// only with the atoms; but unit propagation sees little of it.

#include "backends/encodings/binary.hpp"

#include <algorithm>

namespace po {
namespace {

/// `start` implies that no higher bit of `a` falls below that of `b`, and that `tied` holds if all
/// of them are equal. One direction suffices, since the formula has no negation.
struct Comparator {
  int start;
  int tied;
};

/// `a` and `b` are the variables of the lowest bits.
Comparator compare(int a, int b, int bits, bool strict, Cnf& cnf) {
  const int start = cnf.fresh();
  int tied = start;
  for (int bit = bits - 1; bit > 0; --bit) {
    const int next = cnf.fresh();
    cnf.add({-tied, a + bit, -(b + bit)});
    cnf.add({-tied, a + bit, next});
    cnf.add({-tied, -(b + bit), next});
    tied = next;
  }
  if (strict) {
    cnf.add({-tied, a});
    cnf.add({-tied, -b});
  } else {
    cnf.add({-tied, a, -b});
  }
  return {start, tied};
}

/// `a > b` from the comparator for `a >= b`, in three clauses whatever the width.
int sharpen(const Comparator& weak, int a, int b, Cnf& cnf) {
  const int greater = cnf.fresh();
  cnf.add({-greater, weak.start});
  cnf.add({-greater, -weak.tied, a});
  cnf.add({-greater, -weak.tied, -b});
  return greater;
}

}  // namespace

std::vector<int> encode_binary(const Domain& domain, Cnf& cnf) {
  const int bits = domain.bits();
  const int first = cnf.fresh(bits * static_cast<int>(domain.symbols.size()));
  std::vector<int> literals(domain.atoms.size());
  std::vector<Comparator> comparators;
  PairMap comparator_of;
  for (const bool strict : {false, true}) {
    for (std::size_t at = 0; at < domain.atoms.size(); ++at) {
      const Atom atom = domain.atoms[at];
      if (atom.strict() != strict) continue;
      const int a = first + bits * static_cast<int>(atom.upper);
      const int b = first + bits * static_cast<int>(atom.lower);
      if (const std::uint32_t weak = comparator_of.find(atom.upper, atom.lower); weak != kNone) {
        literals[at] = sharpen(comparators[weak], a, b, cnf);
        continue;
      }
      comparator_of.set(atom.upper, atom.lower, size32(comparators));
      comparators.push_back(compare(a, b, bits, strict, cnf));
      literals[at] = comparators.back().start;
    }
  }
  return literals;
}

void append_rank_bits(const Domain& domain, std::span<const Gap> heights, const Cnf& cnf,
                      std::vector<int>& literals) {
  std::vector<Gap> sorted;
  for (const Symbol symbol : domain.symbols) sorted.push_back(heights[symbol]);
  std::ranges::sort(sorted);
  int variable = cnf.variables();
  for (const Symbol symbol : domain.symbols) {
    const auto rank = std::ranges::lower_bound(sorted, heights[symbol]) - sorted.begin();
    for (int bit = 0; bit < domain.bits(); ++bit)
      literals.push_back(++variable * ((rank >> bit) % 2 == 1 ? 1 : -1));
  }
}

}  // namespace po
