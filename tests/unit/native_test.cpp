#include "backends/solvers/solvers.hpp"
#include "driver/incremental.hpp"
#include "unit/properties.hpp"

namespace po::test {
namespace {

/// With the closure, and with heights.
void expect_native_answer(const Problem& problem, bool expected) {
  const Instance instance = translate(problem, ids_below(problem.item_count()), {{}, {}}).instance;
  for (const std::uint32_t most_for_closure : {1000U, 0U}) {
    if (instance.is_decided()) return;
    const auto witness = solve_natively(instance, {}, nullptr, most_for_closure);
    ASSERT_EQ(witness.has_value(), expected) << most_for_closure;
    if (!witness) continue;
    EXPECT_TRUE(holds_under_ranks(
        problem, make_model(*witness, instance.symbol_count(), instance.boolean_count()).value()));
  }
}

/// Clauses of three atoms, about as many as make half of such problems unsatisfiable.
std::string dense_constraint(std::mt19937& random, unsigned symbols, bool ties) {
  const auto symbol = [&] { return "s" + std::to_string(random() % symbols); };
  std::string text;
  for (unsigned atom = 0; atom < 3 * symbols * (ties ? 7 : 6); ++atom) {
    text += symbol();
    text += ties && random() % 3 == 0 ? " >= " : " > ";
    text += symbol() + (atom % 3 == 2 ? "\n" : " | ");
  }
  return text;
}

TEST(Native, AgreesWithBruteForce) {
  const auto small = [](std::mt19937& random) {
    return random_constraint(random, 3 + static_cast<unsigned>(random() % 3));
  };
  for_random(500, {}, small, expect_native_answer);
}

TEST(Native, AgreesWithCadicalOnDenseProblems) {
  Settings judge = at_level(0);
  judge.encoding = Encoding::kAtoms;
  int satisfiable = 0;
  for (unsigned seed = 0; seed < 120; ++seed) {
    std::mt19937 random(seed);
    const Problem problem = parse(dense_constraint(random, 8 + seed % 14, seed % 3 == 0));
    SCOPED_TRACE(seed);
    const bool expected = is_sat(problem, judge);
    satisfiable += expected ? 1 : 0;
    expect_native_answer(problem, expected);
  }
  EXPECT_GT(satisfiable, 10);
  EXPECT_LT(satisfiable, 110);
}

// It takes enough conflicts for clauses to be forgotten.
TEST(Native, RefutesThePigeonholePrinciple) {
  constexpr int kHoles = 7;
  std::string text;
  for (int pigeon = 0; pigeon <= kHoles; ++pigeon) {
    const auto in = [](int who, int hole) {
      return "p" + std::to_string(who) + " = h" + std::to_string(hole);
    };
    for (int hole = 0; hole < kHoles; ++hole)
      text += in(pigeon, hole) + (hole + 1 < kHoles ? " | " : "\n");
    for (int other = 0; other < pigeon; ++other)
      text += "p" + std::to_string(other) + " != p" + std::to_string(pigeon) + '\n';
  }
  const Problem problem = parse(text);
  const Instance instance = translate(problem, ids_below(problem.item_count()), {{}, {}}).instance;
  Stats stats;
  EXPECT_FALSE(solve_natively(instance, {}, &stats));
  EXPECT_GT(stats.total("native", "conflicts"), 2000);
}

TEST(Incremental, AgreesWithBruteForceAndItsCoresConflict) {
  int cores = 0;
  for (unsigned seed = 0; seed < 150; ++seed) {
    std::mt19937 random(seed);
    const Problem problem = parse(random_constraint(random, 4));
    const auto& all = problem.constraint()->statements;
    Constraint growing = *problem.constraint();
    growing.statements.clear();
    Incremental search(growing);
    std::vector<std::uint32_t> items;
    std::vector<std::size_t> pushed;
    for (int step = 0; step < 12; ++step) {
      if (random() % 2 == 0) {
        search.push();
        pushed.push_back(items.size());
      } else if (!pushed.empty()) {
        search.pop();
        items.resize(pushed.back());
        growing.statements.resize(pushed.back());
        pushed.pop_back();
      }
      items.push_back(static_cast<std::uint32_t>(random() % all.size()));
      growing.statements.push_back(all[items.back()]);
      search.catch_up(items.back() % 2 == 0);
      const auto assumed = static_cast<std::uint32_t>(random() % all.size());
      std::vector<std::uint32_t> asked = items;
      asked.push_back(assumed);
      const bool expected = brute_force(problem, asked);
      ASSERT_EQ(search.check({&all[assumed].expression, 1}, {{}, {}}).has_value(), expected)
          << seed;
      if (expected) continue;
      ++cores;
      std::vector<std::uint32_t> blamed(search.core().assumptions.size(), assumed);
      std::ranges::copy_if(items, std::back_inserter(blamed),
                           [](auto item) { return item % 2 == 1; });
      for (const std::uint32_t at : search.core().statements) blamed.push_back(items[at]);
      EXPECT_FALSE(brute_force(problem, blamed)) << seed;
    }
  }
  EXPECT_GT(cores, 100);
}

}  // namespace
}  // namespace po::test
