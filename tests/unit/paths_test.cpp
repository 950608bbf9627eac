// The clauses that add up paths, against longest paths on each set of atoms.

#include "backends/encodings/paths.hpp"

#include <gtest/gtest.h>

#include <array>
#include <random>

#include "backends/encodings/encode.hpp"
#include "backends/solvers/sat_solver.hpp"
#include "middle/graph/longest_paths.hpp"

namespace po::test {
namespace {

constexpr Symbol kPathSymbols = 5;

/// Facts, and atoms in a clause that a free Boolean can satisfy. A `unit` above the number of
/// symbols makes gaps such as those between reals.
Instance random_atoms(std::mt19937& random, Gap unit) {
  Formula formula;
  const auto any_atom = [&](Symbol upper, Gap most) {
    const auto lower =
        static_cast<Symbol>((upper + 1 + random() % (kPathSymbols - 1)) % kPathSymbols);
    const Gap gap = (most - static_cast<Gap>(random() % 6)) * unit;
    return Atom{upper, lower, gap + static_cast<Gap>(unit > 1 ? random() % 2 : 0)};
  };
  std::vector<Node> conjuncts;
  std::vector<Node> open{formula.literal({0, true})};
  for (Symbol at = 0; at < 14; ++at) {
    const Atom atom = any_atom(at % kPathSymbols, 2);
    open.push_back(formula.atom(atom));
    if (at % 5 == 0) open.push_back(formula.atom(atom.complement()));
  }
  for (Symbol at = 1; at < kPathSymbols; ++at) {
    if (random() % 2 == 0) continue;
    conjuncts.push_back(formula.atom({at, 0, -unit}));
    conjuncts.push_back(formula.atom({0, at, -2 * unit}));
  }
  conjuncts.push_back(formula.atom(any_atom(1, 0)));
  conjuncts.push_back(formula.any(open));
  return {formula, conjuncts, kPathSymbols, 1, {}, {}};
}

/// Counts the sets of atoms that are accepted although they have no model. None may be rejected
/// that has one.
int count_missed_cycles(const Domain& domain, const Cnf& cnf, std::span<const int> literals,
                        std::mt19937& random) {
  const Deadline never;
  SatSolver solver(never);
  solver.add(cnf.literals());
  int missed = 0;
  for (int round = 0; round < 30; ++round) {
    std::vector<Atom> atoms;
    std::vector<int> assumed;
    for (std::size_t at = 0; at < literals.size(); ++at) {
      if (!domain.is_fact[at] && random() % 3 != 0) continue;
      atoms.push_back(domain.atoms[at]);
      assumed.push_back(literals[at]);
    }
    std::size_t conflicts = 100'000;
    const bool is_accepted = solver.solve_assuming(assumed, conflicts).value();
    const bool has_model = place_symbols(kPathSymbols, atoms, never).has_value();
    EXPECT_TRUE(is_accepted || !has_model);
    missed += is_accepted && !has_model ? 1 : 0;
  }
  return missed;
}

void expect_exact_encoding(const Instance& instance, Encoding encoding, std::mt19937& random) {
  const Deadline never;
  const EncodingPlan plan =
      plan_encoding(instance, encoding, NumberEncoding::kAuto, false, never, nullptr);
  const Encoded encoded = encode(instance, plan, never, nullptr);
  std::vector<int> literals;
  for (const Node node : plan.domains.at(0).nodes) literals.push_back(encoded.literals[node]);
  EXPECT_EQ(count_missed_cycles(plan.domains.at(0), encoded.cnf, literals, random), 0);
}

TEST(Paths, ForbidExactlyThePositiveCycles) {
  const Deadline never;
  int incomplete = 0;
  for (unsigned seed = 0; seed < 120 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const Instance instance = random_atoms(random, std::array<Gap, 3>{1, 6, 4}[seed % 3]);
    const Domain domain = domains_of(instance, false).at(0);
    for (const bool rounds : {false, true}) {
      const PathClauses paths = encode_paths(domain, rounds, SIZE_MAX, never).value();
      const int missed = count_missed_cycles(domain, paths.cnf, paths.literals, random);
      EXPECT_TRUE(paths.is_complete() ? missed == 0 : rounds);
      incomplete += paths.is_complete() ? 0 : 1;
    }
    for (const Encoding encoding : {Encoding::kAuto, Encoding::kBinary})
      expect_exact_encoding(instance, encoding, random);
  }
  EXPECT_GT(incomplete, 10);
}

// Far bounds are moved together, which must leave room for every order between them.
TEST(Paths, ValuesBetweenFarBoundsKeepTheirModels) {
  for (unsigned seed = 0; seed < 60 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    Formula formula;
    std::vector<Node> open{formula.literal({0, true})};
    for (Symbol at = 1; at < 13; ++at) {
      const Symbol symbol = 1 + at % (kPathSymbols - 1);
      const Gap far = std::array<Gap, 5>{-900'000, 0, 1000, 1003, 1 << 30}[random() % 5];
      const Atom bound{symbol, 0, far + static_cast<Gap>(random() % 2)};
      open.push_back(formula.atom(random() % 2 == 0 ? bound : bound.complement()));
      open.push_back(formula.atom({symbol, 1 + at / 4, random() % 4 != 0}));
    }
    std::erase_if(open, [](Node node) { return node < kFirstNode; });
    const Instance instance(formula, std::array{formula.any(open)}, kPathSymbols, 1, {}, {});
    for (const Encoding encoding : {Encoding::kUnary, Encoding::kBinary})
      expect_exact_encoding(instance, encoding, random);
  }
}

TEST(Paths, GiveUpPastTheirLimit) {
  std::mt19937 random(1);
  const Deadline never;
  EXPECT_FALSE(encode_paths(domains_of(random_atoms(random, 1), false).at(0), false, 1, never));
}

}  // namespace
}  // namespace po::test
