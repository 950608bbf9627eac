#include "backends/search/search.hpp"
#include "driver/check/checker.hpp"
#include "driver/incremental.hpp"
#include "driver/model.hpp"
#include "middle/ir/mirror.hpp"
#include "unit/properties.hpp"

namespace po::test {
namespace {

/// By repair alone, and as `--solver native` does it, which for so few symbols is by closure.
void expect_native_answer(const Problem& problem, bool expected) {
  Settings settings = at_level(0);
  settings.solver = Solver::kNative;
  expect_answer(problem, settings, expected);

  const Instance instance = instance_of(problem);
  search::Search repair(instance.formula(), {.is_lazy = true},
                        {std::vector<Gap>(instance.symbol_count()), {}});
  repair.require(instance.conjuncts(), {});
  ASSERT_EQ(repair.solve({}, {}), expected);
  if (!expected) return;
  EXPECT_TRUE(
      holds_under_ranks(problem, model_of(valuation_of(repair.witness(), instance.extent()).value(),
                                          instance.symbol_count())));
}

/// As for_random(), for problems too large for brute force. `judge` says how CaDiCaL gets them.
template <class Generate, class Check>
void against_cadical(unsigned seeds, Settings judge, Generate generate, Check check) {
  judge.solver = Solver::kCadical;
  unsigned satisfiable = 0;
  for (unsigned seed = 0; seed < seeds && !testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const Problem problem = parse(generate(random, seed));
    const bool expected = is_sat(problem, judge);
    satisfiable += expected ? 1 : 0;
    check(problem, expected);
    EXPECT_EQ(is_sat(problem, unusual_settings(seed)), expected);
    if (!expected) expect_refutation(problem);
    if (!expected) expect_refutation(problem, unusual_settings(seed));
  }
  EXPECT_GT(satisfiable, seeds / 10);
  EXPECT_LT(satisfiable, seeds - seeds / 10);
}

Settings plain_atoms() {
  Settings settings = at_level(0);
  settings.encoding = Encoding::kAtoms;
  return settings;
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
  const auto dense = [](std::mt19937& random, unsigned seed) {
    return dense_constraint(random, 8 + seed % 14, seed % 3 == 0);
  };
  against_cadical(120, plain_atoms(), dense, expect_native_answer);
}

std::string equations(std::mt19937& random, unsigned seed) {
  const unsigned symbols = 4 + seed % 20;
  const auto equation = [&] {
    const auto left = random() % symbols;
    const auto right = (left + 1 + random() % (symbols - 1)) % symbols;
    return 's' + std::to_string(left) + (random() % 5 < 3 ? " = s" : " != s") +
           std::to_string(right);
  };
  std::string text;
  for (unsigned clause = 0; clause < 3 * symbols; ++clause) {
    text += equation() + " | " + equation();
    text += random() % 4 == 0 ? " & " + equation() + " | ?p & " + equation() + '\n' : "\n";
  }
  return text;
}

TEST(Native, AgreesWithCadicalOnEquations) {
  against_cadical(200, {}, equations, [](const Problem& problem, bool expected) {
    expect_native_answer(problem, expected);
    EXPECT_EQ(is_sat(problem), expected);
  });
}

TEST(Mirror, NeedsTheImageOfEveryConjunct) {
  for (const char* text : {"a > b > c | c > b > a", "a > b | ?p; b > a | ?p", "a != b | c = d",
                           "a >= b & c > d | b >= a & d > c"})
    EXPECT_TRUE(is_own_mirror(instance_of(parse(text)), {})) << text;
  for (const char* text : {"a > b > c | c > b > a; a > c", "a > b | ?p; b > a | !?p",
                           "a > b | b >= a & ?p", "a > b | c > d; ?p | (b > a | d > c) & ?q"})
    EXPECT_FALSE(is_own_mirror(instance_of(parse(text)), {})) << text;
}

/// Each statement, and then the same with every comparison turned round.
std::string mirrored_constraint(std::mt19937& random, unsigned seed) {
  const unsigned symbols = 4 + seed % 10;
  const auto chain = [&] {
    const auto first = random() % symbols;
    std::string text = 's' + std::to_string(first);
    for (const auto step : {1 + random() % 2, 3 + random() % (symbols - 3)})
      text += (random() % 3 == 0 ? " >= s" : " > s") + std::to_string((first + step) % symbols);
    return text;
  };
  std::string text;
  for (unsigned clause = 0; clause <= symbols / 4; ++clause) {
    text += chain() + " | " + chain();
    text += random() % 2 == 0 ? " | " + chain() : "";
    text += std::array{"\n", " & ?p\n", " & !?p\n"}[random() % 3];
  }
  std::string image = text;
  std::ranges::replace(image, '>', '<');
  return text + image;
}

TEST(Mirror, ChoosingADirectionKeepsTheVerdict) {
  unsigned problems = 0;
  against_cadical(300, plain_atoms(), mirrored_constraint,
                  [&](const Problem& problem, bool expected) {
                    const Instance instance = instance_of(problem);
                    ASSERT_TRUE(is_own_mirror(instance, {}));
                    search::Search search(instance.formula(), {},
                                          {std::vector<Gap>(instance.symbol_count()), {}});
                    search.require(instance.conjuncts(), {});
                    search.solve({.conflicts = problems++ % 3}, {});
                    search.break_mirror_symmetry();
                    ASSERT_EQ(search.solve({}, {}), expected);
                  });
}

// It takes enough conflicts for clauses to be forgotten, with and without an order on the holes.
TEST(Native, RefutesThePigeonholePrinciple) {
  constexpr int kHoles = 8;
  std::string text;
  for (int pigeon = 0; pigeon <= kHoles; ++pigeon) {
    const std::string name = 'p' + std::to_string(pigeon);
    for (int hole = 0; hole < kHoles; ++hole)
      text += name + " = h" + std::to_string(hole) + (hole + 1 < kHoles ? " | " : "\n");
    for (int other = 0; other < pigeon; ++other)
      text += 'p' + std::to_string(other) + " != " + name + '\n';
  }
  Settings settings = at_level(0);
  settings.solver = Solver::kNative;
  for (const char* more : {"", "h0 > h1"}) {
    Stats stats;
    EXPECT_EQ(solve(parse(text + more), {settings, {}, &stats}).verdict(), Verdict::kUnsat);
    EXPECT_GT(stats.total("search", "conflicts"), 2000);
    EXPECT_GT(stats.total("equality", "propagations"), 2000);
  }
}

// They are large enough to skip the passes, and most pass from repair to the pool.
TEST(Native, AgreesWithCadicalOnLargeProblems) {
  const auto large = [](std::mt19937& random, unsigned seed) {
    std::string text = dense_constraint(random, 16, seed % 2 == 0);
    if (seed % 3 == 0) text += dense_constraint(random, 16, false);
    for (unsigned clause = 0; clause < 400; ++clause) {
      const auto symbol = [&] { return "s" + std::to_string(random() % 300); };
      text += symbol() + " > " + symbol() + " | ?b" + std::to_string(random() % 50) + " & " +
              symbol() + " >= " + symbol() + '\n';
    }
    return text;
  };
  Stats stats;
  against_cadical(24, {}, large, [&](const Problem& problem, bool expected) {
    EXPECT_EQ(solve(problem, {{}, {}, &stats}).verdict() == Verdict::kSat, expected);
    expect_native_answer(problem, expected);
  });
  EXPECT_GT(stats.total("repair", "conflicts"), 100);
  EXPECT_GT(stats.total("search", "conflicts"), 100);
}

// The passes assume atoms between symbols that the search still ranks, so its witness may hold
// no more than the atoms that are left.
TEST(Native, ARepairedModelFitsWhatThePassesAssumed) {
  std::string text;
  for (int ring = 0; ring < 100; ++ring) {
    const auto symbol = [&](const char* name, int step = 0) {
      return name + std::to_string(ring + step);
    };
    text +=
        symbol("a") + " > " + symbol("b") + " | " + symbol("b") + " > " + symbol("a") + " & ?p\n";
    text +=
        symbol("a", 1) + " > " + symbol("b") + " & " + symbol("b", 1) + " > " + symbol("a") + '\n';
  }
  Settings settings;
  settings.solver = Solver::kNative;
  settings.passes = PassSelection().only("partition");
  expect_answer(parse(text), settings, true);
}

// The native search alone would try each of the 2^200 paths.
TEST(Native, ThePassesRefuteAChainOfDiamonds) {
  std::string text = "x0 != x200\n";
  for (int link = 0; link < 200; ++link) {
    const auto via = [&](const char* side) {
      const std::string middle = side + std::to_string(link);
      return 'x' + std::to_string(link) + " = " + middle + " & " + middle + " = x" +
             std::to_string(link + 1);
    };
    text += via("y") + " | " + via("z") + '\n';
  }
  Stats stats;
  EXPECT_EQ(solve(parse(text), {{}, {}, &stats}).verdict(), Verdict::kUnsat);
  EXPECT_GT(stats.total("search", "conflicts") + stats.total("repair", "propagations"), 0);
  EXPECT_GT(stats.total("hoist", "facts found"), 0);
}

TEST(RunningCheck, FollowsEachChangeAsTheCheckerWouldJudgeIt) {
  int passed = 0;
  for (unsigned seed = 0; seed < 200; ++seed) {
    std::mt19937 random(seed);
    const Problem problem = parse(random_constraint(random, 4));
    const Constraint& constraint = *problem.constraint();
    Model model;
    model.ranks.resize(problem.symbols().size());
    model.booleans.resize(constraint.vocabulary.booleans.size());
    RunningCheck check(constraint);
    for (Symbol symbol = 0; symbol < model.ranks.size(); ++symbol) check.set_height(symbol, 0);
    for (Boolean variable = 0; variable < model.booleans.size(); ++variable)
      check.set_boolean(variable, false);
    for (int step = 0; step < 20 && !model.ranks.empty(); ++step) {
      const auto changed =
          static_cast<std::uint32_t>(random() % (model.ranks.size() + model.booleans.size()));
      if (changed < model.ranks.size()) {
        check.set_height(changed, model.ranks[changed] = random() % 4);
      } else {
        const Boolean variable = changed - size32(model.ranks);
        model.booleans[variable].flip();
        check.set_boolean(variable, model.booleans[variable]);
      }
      const auto demanded =
          constraint.statements[random() % constraint.statements.size()].expression;
      check.pop_to(0);
      check.push(demanded);
      const bool expected = expressions_hold(constraint, {&demanded, 1}, model, {});
      ASSERT_EQ(check.passes(), expected) << seed;
      passed += expected ? 1 : 0;
    }
  }
  EXPECT_GT(passed, 400);
  EXPECT_LT(passed, 3600);
}

// The search takes the facts of a large level for good, and must lose them at its pop.
TEST(Incremental, ForgetsALargeLevel) {
  std::string text = "s200 > s0\n";
  for (int link = 0; link < 200; ++link)
    text += 's' + std::to_string(link) + " > s" + std::to_string(link + 1) + '\n';
  Constraint constraint = *parse(text).constraint();
  const Constraint::Expression back = constraint.statements[0].expression;
  constraint.statements.erase(constraint.statements.begin());
  Incremental search(constraint);
  search.push();
  search.catch_up(false);
  EXPECT_TRUE(search.check({}, {{}, {}}));
  EXPECT_FALSE(search.check({&back, 1}, {{}, {}}));
  constraint.statements.resize(search.pop());
  EXPECT_TRUE(search.check({&back, 1}, {{}, {}}));
}

TEST(Incremental, ExplainsALargeConstraintByAMinimalCore) {
  std::string text;
  for (int link = 0; link < 300; ++link)
    text += 's' + std::to_string(link) + " > s" + std::to_string(link + 1) + '\n';
  Settings settings;
  settings.explain = true;
  const Answer found = answer(parse(text + "s12 > s10 | s202 > s201\n"), settings);
  EXPECT_THAT(found.as<Conflict>()->core.value(), ElementsAre(10, 11, 201, 300));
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
      ASSERT_EQ(search.check({&all[assumed].expression, 1}, {{}, {}}), expected) << seed;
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
