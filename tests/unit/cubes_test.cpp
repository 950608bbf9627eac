// --part, against brute force and against the whole problem.

#include <fmt/core.h>

#include "unit/clause_solver.hpp"
#include "unit/properties.hpp"

namespace po::test {
namespace {

std::vector<bool> verdicts_of_parts(const Problem& problem, Settings settings,
                                    std::uint32_t count) {
  std::vector<bool> verdicts;
  for (settings.part = {1, count}; settings.part->number <= count; ++settings.part->number) {
    const Answer found = answer(problem, settings);
    EXPECT_EQ(found.part, settings.part);
    verdicts.push_back(found.verdict() == Verdict::kSat);
  }
  return verdicts;
}

bool clauses_have_model(const std::string& text) { return !projected_models(text, 0).empty(); }

TEST(Cubes, SomePartHasAModelExactlyIfTheProblemHasOne) {
  std::size_t split = 0;
  for (unsigned seed = 0; seed < 60 && !HasFailure(); ++seed) {
    std::mt19937 random(seed);
    const Problem problem =
        parse(seed % 4 == 3 ? random_system(random, false) : random_constraint(random, 5));
    SCOPED_TRACE(problem.source.text());
    Settings settings = at_level(static_cast<int>(seed % 3));
    const std::uint32_t count = 2 + seed % 5;
    const std::vector<bool> verdicts = verdicts_of_parts(problem, settings, count);
    EXPECT_EQ(std::ranges::count(verdicts, true) > 0, brute_force(problem));
    split += std::ranges::count(verdicts, true) > 1 ? 1U : 0U;

    // The parts are the same with other threads and seeds, in the pipe, and as cubes.
    Settings other = unusual_settings(seed);
    other.passes = settings.passes;
    EXPECT_EQ(verdicts_of_parts(problem, other, count), verdicts);
    settings.part = {1, count};
    const std::string all = compiled(problem, Emit::kIcnf, settings);
    std::istringstream cubes(all.substr(all.find("\na ")));
    for (std::uint32_t part = 1; part <= count; ++part) {
      settings.part = {part, count};
      EXPECT_EQ(clauses_have_model(compiled(problem, Emit::kDimacs, settings)), verdicts[part - 1]);
      std::string clauses = all;
      std::string word;
      for (cubes >> word; cubes >> word && word != "0";) clauses += word + " 0\n";
      EXPECT_EQ(clauses_have_model(clauses), verdicts[part - 1]);
    }
  }
  EXPECT_GT(split, 5U);
}

/// Whether the complete graph on that many vertices fits in a book of that many pages.
std::string book(int vertices, int pages) {
  std::string text;
  std::vector<std::pair<int, int>> edges;
  for (int one = 0; one < vertices; ++one) {
    for (int other = 0; other < vertices; ++other) {
      if (one != other) edges.emplace_back(one, other);
    }
  }
  const auto on = [](int a, int b, int page) {
    return fmt::format("?e{}_{}_{}", std::min(a, b), std::max(a, b), page);
  };
  for (const auto& [a, c] : edges) {
    for (int page = 0; page < pages; ++page)
      text += on(a, c, page) + (page + 1 < pages ? " | " : "\n");
    for (const auto& [b, d] : edges) {
      for (int page = 0; page < pages && a != b && a != d && c != b && c != d; ++page)
        text += fmt::format("!{} | !{} | v{} < v{} | v{} < v{} | v{} < v{}\n", on(a, c, page),
                            on(b, d, page), b, a, c, b, d, c);
    }
  }
  return text;
}

TEST(Cubes, SymmetriesAreBrokenBeforeTheSplitAndLoseNoVerdict) {
  for (const int pages : {2, 3}) {
    Settings settings;
    settings.passes = settings.passes.only("symmetry");
    const std::vector<bool> verdicts = verdicts_of_parts(parse(book(5, pages)), settings, 3);
    EXPECT_EQ(std::ranges::count(verdicts, true) > 0, pages == 3);
  }
  // A model and its mirror image are the only two. One is in no part.
  const Problem between = parse("a < b < c | c < b < a\nb < c < d | d < c < b");
  EXPECT_EQ(std::ranges::count(verdicts_of_parts(between, at_level(0), 4), true), 1);

  Settings settings;
  settings.part = {2, 2};
  Stats stats;
  solve(parse(book(5, 2)), {settings, {}, &stats});
  EXPECT_GT(stats.total("symmetry", "orbits of symbols"), 0U);
}

TEST(Cubes, TheBestOfThePartsIsTheOptimum) {
  for (const char* name : {"shop.smt2", "league.poc", "crew.poc"}) {
    const Problem problem = sample(name);
    const auto optimum = [&](const Settings& settings) {
      const Answer found = answer(problem, settings);
      if (found.verdict() != Verdict::kSat) return Rational{1000};
      EXPECT_TRUE(found.as<Solution>()->score->is_optimal);
      return found.as<Solution>()->score->objectives.at(0).value;
    };
    std::set<Rational> optima;
    Settings settings;
    for (settings.part = {1, 5}; settings.part->number <= 5; ++settings.part->number)
      optima.insert(optimum(settings));
    EXPECT_EQ(*optima.begin(), optimum({})) << name;
    EXPECT_GT(optima.size(), 1U) << name;
  }
}

TEST(Cubes, NumbersAreSplitWhereNoAtomIs) {
  const Problem problem = parse(":number x in 0..3\n:number y in 0..3\n:(x * y + x + y = 3)");
  Settings settings;
  settings.solver = Solver::kCadical;
  EXPECT_THAT(verdicts_of_parts(problem, settings, 4), ElementsAre(true, true, true, false));
}

}  // namespace
}  // namespace po::test
