// Sums, counts and capacities through every route but the native search.

#include <cadical.hpp>
#include <sstream>

#include "backends/sums/sum_bounds.hpp"
#include "driver/decode.hpp"
#include "middle/ir/spell_out_sums.hpp"
#include "middle/objectives/objectives.hpp"
#include "unit/pipeline.hpp"
#include "unit/random_linear.hpp"

namespace po::test {
namespace {

/// What CaDiCaL would print for a DIMACS text.
Reply sat_reply_to(const std::string& dimacs) {
  CaDiCaL::Solver solver;
  solver.set("quiet", 1);
  std::istringstream lines(dimacs);
  for (std::string line; std::getline(lines, line);) {
    std::istringstream words(line);
    for (int literal = 0; words >> literal;) solver.add(literal);
  }
  constexpr int kSatisfiable = 10;
  if (solver.solve() != kSatisfiable) return read_reply(source("s UNSATISFIABLE\n"), {});
  std::string text = "s SATISFIABLE\nv";
  for (int variable = 1; variable <= solver.vars(); ++variable)
    text += ' ' + std::to_string(solver.val(variable) > 0 ? variable : -variable);
  return read_reply(source(text + " 0\n"), {});
}

/// Decoding with the source also checks the model against it.
Answer piped(const Problem& problem, const Settings& settings = {}) {
  const std::string dimacs = compiled(problem, Emit::kDimacs, settings);
  const Reply reply = sat_reply_to(dimacs);
  Answer found = decode(problem, reply, {settings, {}});
  EXPECT_EQ(decode_compiled(source(dimacs), reply, {}).verdict(), found.verdict());
  return found;
}

Settings by_solver(Solver solver, int level = 2) {
  Settings settings = at_level(level);
  settings.solver = solver;
  return settings;
}

template <class Check>
void for_random_linear(unsigned seeds, Check check) {
  if (const char* asked = std::getenv("POTOOLS_SEEDS"))
    seeds = static_cast<unsigned>(std::stoul(asked));
  unsigned satisfiable = 0;
  for (unsigned seed = 0; seed < seeds && !testing::Test::HasFailure(); ++seed) {
    const RandomLinear made(seed, seed % 4 == 3);
    SCOPED_TRACE("seed " + std::to_string(seed) + ":\n" + made.text + made.objective());
    const std::optional<std::int64_t> optimum = made.optimum();
    satisfiable += optimum ? 1U : 0U;
    check(made, optimum, seed);
  }
  EXPECT_GT(satisfiable, seeds / 10);
  EXPECT_LT(satisfiable, seeds - seeds / 10);
}

TEST(SumRoutes, EachEncodingAgreesWithBruteForce) {
  for_random_linear(60, [](const RandomLinear& made, auto optimum, unsigned seed) {
    const Problem problem = parse(made.text);
    Settings settings = at_level(static_cast<int>(seed % 3));
    settings.encoding = std::array{Encoding::kAuto, Encoding::kBinary, Encoding::kUnary,
                                   Encoding::kChordal, Encoding::kAtoms}[seed % 5];
    const bool is_huge = seed % 4 == 3;
    if (is_huge && settings.encoding == Encoding::kUnary) settings.encoding = Encoding::kAuto;
    for (const NumberEncoding numbers :
         {NumberEncoding::kAuto, NumberEncoding::kBinary, NumberEncoding::kUnary}) {
      if (is_huge && numbers == NumberEncoding::kUnary) continue;
      settings.number_encoding = numbers;
      EXPECT_EQ(piped(problem, settings).verdict(), optimum ? Verdict::kSat : Verdict::kUnsat);
    }
  });
}

TEST(SumRoutes, TheLinkedSolversFindTheOptimum) {
  for_random_linear(12, [](const RandomLinear& made, auto optimum, unsigned seed) {
    const Problem problem = parse(made.text + made.objective());
    const Answer found = answer(problem, by_solver(seed % 5 == 0 ? Solver::kZ3 : Solver::kCadical));
    ASSERT_EQ(found.verdict(), optimum ? Verdict::kSat : Verdict::kUnsat);
    if (!optimum) return;
    const Score& score = found.as<Solution>()->score.value();
    EXPECT_TRUE(score.is_optimal);
    EXPECT_EQ(score.objectives.at(0).value, Rational{*optimum});
  });
}

TEST(SumRoutes, ThePocTextMeansTheSame) {
  for_random_linear(40, [](const RandomLinear& made, auto optimum, unsigned seed) {
    const std::string text =
        compiled(parse(made.text), Emit::kPoc, at_level(static_cast<int>(seed % 3)));
    EXPECT_EQ(is_sat(parse(text), by_solver(Solver::kCadical)), optimum.has_value()) << text;
  });
  const std::string commas = ":(count(\"a,b\" > c, c > \"a,b\", ?\"p,q\") >= 3)\n";
  EXPECT_FALSE(is_sat(parse(compiled(parse(commas), Emit::kPoc, at_level(0)))));
}

TEST(SumRoutes, KeptVariablesAreExact) {
  for_random_linear(12, [](const RandomLinear& made, auto optimum, unsigned /*seed*/) {
    if (!made.is_standard()) return;
    Settings settings;
    settings.keep = Keep::kNamed;
    EXPECT_EQ(piped(parse(made.text), settings).verdict(),
              optimum ? Verdict::kSat : Verdict::kUnsat);
  });
}

TEST(SumRoutes, ADiagramHasTheTruthTableOfItsSum) {
  constexpr Boolean kConditions = 5;
  std::mt19937 random(1);
  for (int round = 0; round < 60; ++round) {
    Formula formula;
    Sum sum{{}, {}, static_cast<Gap>(random() % 25) - 2};
    if (round % 2 == 1) sum.terms = {{0, -3}, {1, 3}};
    for (Boolean at = 0; at < kConditions; ++at)
      sum.conditions.push_back({formula.literal({at, true}), static_cast<Gap>(1 + random() % 9)});
    const std::array gates{spell_out_sum(formula, sum, 100, {}).value()};
    const Instance spelled(formula, gates, 2, kConditions, {}, {});
    for (unsigned code = 0; code < 4U << kConditions; ++code) {
      Valuation model{{1, code >> kConditions}, {}};
      Gap total = sum.terms.empty() ? 0 : 3 * (model.heights[1] - 1);
      for (Boolean at = 0; at < kConditions; ++at) {
        model.booleans.push_back((code >> at & 1) != 0);
        total += model.booleans.back() ? sum.conditions[at].weight : 0;
      }
      const std::vector<bool> holds = evaluate(spelled, model);
      ASSERT_EQ(
          std::ranges::all_of(spelled.conjuncts(), [&](Node node) -> bool { return holds[node]; }),
          total >= sum.least);
    }
  }
}

TEST(SumRoutes, ADiagramThatIsTooLargeLeavesNoNode) {
  Formula formula;
  Sum sum{{}, {}, 10};
  for (Boolean at = 0; at < 20; ++at) sum.conditions.push_back({formula.literal({at, true}), 1});
  const Node before = formula.node_count();
  EXPECT_FALSE(spell_out_sum(formula, sum, 109, {}));
  EXPECT_EQ(formula.node_count(), before);
  EXPECT_TRUE(spell_out_sum(formula, sum, 110, {}));
}

const std::string kThree = ":integer x, y, z\n";

bool is_bounded(const std::string& statements) {
  const Problem problem = parse(kThree + statements);
  return can_bound_sums(translate_whole(problem, {{}, {}}).instance, {});
}

TEST(SumBounds, ComeFromFactsSumsAndCases) {
  const std::string sum = ":(x + 2 * y - 5 * z != 4)\n";
  const std::string two = sum + ":(0 <= x) & :(x <= 9) & :(1 <= y - x) & :(y - x <= 3)\n";
  EXPECT_FALSE(is_bounded(two));
  EXPECT_FALSE(is_bounded(two + ":(z >= 0) & (?p | :(z <= 7))\n"));
  EXPECT_TRUE(is_bounded(two + ":(z >= 0) & (?p | :(z <= 7)) & (?q | z < x) & !(?p & ?q)\n"));
  EXPECT_TRUE(is_bounded(two + ":(z = 3 * x - y)\n"));
  EXPECT_TRUE(is_bounded(two + ":(z = if(:(x + y > 5), x, y + y))\n"));
  EXPECT_TRUE(is_bounded(two + ":(z = if(:(count(?a, ?b, ?c, ?d) >= 2), x, y))\n"));
  EXPECT_TRUE(is_bounded(sum + ":(x >= 0) & :(y >= 0) & :(z >= 0) & :(x + y + z <= 100)\n"));
  // A difference needs no bounds, whatever conditions are added to it.
  EXPECT_TRUE(is_bounded(":(x + 5 * count(?a) + 3 * count(?b) + count(?c) <= y)\n"));
}

TEST(SumBounds, NoAnswerRestsOnAMadeUpOne) {
  const Problem open = parse(kThree + ":(x >= 0) & :(y >= 0) & :(x + y >= 1000) & y <= x\n");
  EXPECT_THAT(refusal([&] { compiled(open, Emit::kDimacs); }), HasSubstr("'x', which lacks"));
  EXPECT_THAT(refusal([&] { compiled(open, Emit::kSmtlib); }), HasSubstr("--bits"));
  EXPECT_THAT(compiled(open, Emit::kSmtlibInt), HasSubstr("QF_LIA"));

  Settings settings;
  settings.order.bits = 8;
  const Answer narrow = piped(open, settings);
  ASSERT_EQ(narrow.verdict(), Verdict::kUnknown);
  EXPECT_THAT(narrow.as<Failure>()->diagnostic.message, HasSubstr("--bits 8 gave to 'x'"));
  const Reply denial = read_reply(source("s UNSATISFIABLE\n"), {});
  EXPECT_THAT(refusal([&] { decode(open, denial, {{}, {}}); }), HasSubstr("--bits"));
  settings.order.bits = 9;
  EXPECT_EQ(piped(open, settings).verdict(), Verdict::kSat);

  EXPECT_TRUE(is_sat(open, by_solver(Solver::kCadical)));
  const Problem none = parse(kThree + ":(x + y > z) & :(x + 2 * y <= z) & :(y >= 0)\n");
  EXPECT_THROW(is_sat(none, by_solver(Solver::kCadical, 0)), Undecided);
  EXPECT_FALSE(is_sat(none, by_solver(Solver::kZ3, 0)));
}

TEST(SumRoutes, DifferenceLogicTakesWhatItCanSay) {
  const std::string counted = kThree + ":(x + 2 * count(?a, ?b, ?c) <= y)\n";
  EXPECT_THAT(compiled(parse(counted), Emit::kSmtlibIdl, at_level(0)),
              testing::Not(HasSubstr("ite")));
  EXPECT_THAT(
      refusal([&] { compiled(parse(kThree + ":(x + y <= z)\n"), Emit::kSmtlibIdl, at_level(0)); }),
      HasSubstr("cannot say a sum of constants"));
  EXPECT_THAT(compiled(sample("crew.poc"), Emit::kDot), HasSubstr("\"capacity 5\""));
}

// These files are frozen: what a release wrote must open in every later one.
TEST(StoredFiles, VersionFourStillOpens) {
  const auto decoded = [](const std::string& name) {
    const auto read = [](const std::string& file) {
      return Source::read("testdata/v4/" + file, limits::kCompiledBytes, {});
    };
    return decode_compiled(read(name), read_reply(read(name + ".answer"), {}), {});
  };
  for (const char* name : {"sums-unary.cnf", "sums-binary.cnf", "sums.smt2"})
    EXPECT_THAT(details(decoded(name)), testing::EndsWith("x = 4\ny = -2\n?late = true\n")) << name;
  EXPECT_EQ(decoded("confined.cnf").verdict(), Verdict::kUnknown);
}

TEST(StoredFiles, ADamagedPinIsRefused) {
  const auto with = [](const std::vector<std::string>& records) {
    std::string text = "c potools map 4\n";
    std::uint32_t sum = 0;
    for (const std::string& record : records) {
      text += "c po " + record + '\n';
      sum = map_checksum(sum, record);
    }
    return refusal([&] { read_map(source(text + "c po end " + std::to_string(sum) + '\n'), {}); });
  };
  const std::string x = "symbol 0 'x";
  EXPECT_EQ(with({x, "scale 4", "pin 0 0", "height -1 3 unary 1", "pin 1 0"}), "(accepted)");
  EXPECT_THAT(with({x, "scale 4", "pin 0 1"}), HasSubstr("out of order"));
  EXPECT_THAT(with({x, "height 0 3 unary 1"}), HasSubstr("has no pin"));
  EXPECT_THAT(with({x, "pin 0 0", "height 0 3000000000 unary 1"}), HasSubstr("out of range"));
  EXPECT_THAT(with({x, "confined 1 8"}), HasSubstr("out of range"));
}

}  // namespace
}  // namespace po::test
