// Sums, counts, divisions and tasks, from the text of SMT-LIB and .poc to the answer.

#include "driver/check/checker.hpp"
#include "frontend/differences/written_terms.hpp"
#include "frontend/rereading.hpp"
#include "middle/graph/graph.hpp"
#include "unit/dialogue.hpp"
#include "unit/random_linear_text.hpp"
#include "unit/refutation.hpp"

namespace po::test {
namespace {

using LinearText = RandomLinearText::Text;

unsigned linear_seeds(unsigned usual) {
  const char* asked = std::getenv("POTOOLS_SEEDS");
  return asked != nullptr ? static_cast<unsigned>(std::stoul(asked)) : usual;
}

/// The points of the box at which all of `formulas` hold.
std::vector<std::size_t> points_of(const std::vector<LinearText>& formulas) {
  std::vector<std::size_t> points;
  for (std::size_t point = 0; point < RandomLinearText::kPoints; ++point) {
    if (std::ranges::all_of(formulas, [&](const auto& each) { return each.values[point] != 0; }))
      points.push_back(point);
  }
  return points;
}

std::size_t point_of(const Model& model) {
  std::int64_t point = 0;
  for (Symbol symbol = 3; symbol-- > 0;)
    point = RandomLinearText::kWidth * point + model.values[symbol].numerator -
            RandomLinearText::kLeast;
  return static_cast<std::size_t>(4 * point + (model.booleans[1] ? 2 : 0) +
                                  (model.booleans[0] ? 1 : 0));
}

/// A few random formulas as a file of one language or the other.
struct LinearFile {
  LinearFile(RandomLinearText& random, bool in_poc)
      : is_poc(in_poc),
        text(is_poc ? RandomLinearText::poc_box() : RandomLinearText::smtlib_box()) {
    for (int left = 2 + random.below(3); left > 0; --left) {
      const LinearText& formula = formulas.emplace_back(random.formula(2));
      text += is_poc ? formula.poc + '\n' : "(assert " + formula.smtlib + ")\n";
    }
  }

  bool is_poc;
  std::string text;
  std::vector<LinearText> formulas;
};

const std::string kThreeIntegers =
    "(declare-const x Int)(declare-const y Int)(declare-const z Int)\n";

TEST(LinearText, AgreesWithBruteForceHoweverItIsLifted) {
  const unsigned seeds = linear_seeds(60);
  unsigned satisfiable = 0;
  for (unsigned seed = 0; seed < seeds && !HasFailure(); ++seed) {
    RandomLinearText random(seed);
    const LinearFile file(random, seed % 2 == 0);
    SCOPED_TRACE(file.text);
    const std::vector<std::size_t> points = points_of(file.formulas);
    satisfiable += points.empty() ? 0U : 1U;
    Problem problem = parse(file.text);
    if (seed % 3 == 0) reread_by_cases(problem, {});
    const Answer found = answer(problem, at_level(seed % 5 == 0 ? 0 : 2));
    ASSERT_EQ(found.verdict(), points.empty() ? Verdict::kUnsat : Verdict::kSat);
    if (const auto* solution = found.as<Solution>()) {
      EXPECT_THAT(points, testing::Contains(point_of(solution->model)));
    }
  }
  EXPECT_GT(satisfiable, seeds / 10);
  EXPECT_LT(satisfiable, seeds - seeds / 10);
}

TEST(LinearText, TheCheckerTakesTheModelsAndNothingElse) {
  for (unsigned seed = 0; seed < linear_seeds(20) && !HasFailure(); ++seed) {
    RandomLinearText random(seed);
    const LinearFile file(random, seed % 2 == 0);
    SCOPED_TRACE(file.text);
    const Problem problem = parse(file.text);
    const std::vector<std::size_t> points = points_of(file.formulas);
    for (std::size_t point = seed % 5; point < RandomLinearText::kPoints; point += 5) {
      // The hidden symbols stay at 0, since the checker must not trust them.
      Model model{{}, {point % 2 != 0, point / 2 % 2 != 0}};
      model.values.resize(problem.symbols().size());
      for (Symbol symbol = 0; symbol < 3; ++symbol)
        model.values[symbol] = {static_cast<std::int64_t>(point >> (2 + 2 * symbol) & 3) - 1};
      model.ranks = ranks_of<Rational>(model.values);
      if (std::ranges::binary_search(points, point)) {
        EXPECT_NO_THROW(check_model(problem, {}, model, {})) << point;
      } else {
        EXPECT_THROW(check_model(problem, {}, model, {}), InternalError) << point;
      }
    }
  }
}

TEST(LinearText, ObjectivesReachTheirOptimum) {
  for (unsigned seed = 0; seed < linear_seeds(30) && !HasFailure(); ++seed) {
    RandomLinearText random(seed + 1000);
    LinearFile file(random, seed % 2 == 0);
    const LinearText cost = random.sum(1);
    const bool maximises = seed % 4 < 2;
    const char* verb = maximises ? "maximize" : "minimize";
    file.text += file.is_poc ? fmt::format(":{} {}", verb, cost.poc)
                             : fmt::format("({} {})", verb, cost.smtlib);
    SCOPED_TRACE(file.text);
    std::vector<long> costs;
    for (const std::size_t point : points_of(file.formulas)) costs.push_back(cost.values[point]);
    if (costs.empty()) continue;
    const Answer found = answer(parse(file.text));
    ASSERT_EQ(found.verdict(), Verdict::kSat);
    const Score& score = found.as<Solution>()->score.value();
    EXPECT_TRUE(score.is_optimal);
    EXPECT_EQ(score.objectives[0].value.numerator,
              maximises ? std::ranges::max(costs) : std::ranges::min(costs));
  }
}

TEST(LinearText, SessionsKeepTheirStackAndGiveCoresAndValues) {
  for (unsigned seed = 0; seed < linear_seeds(12) && !HasFailure(); ++seed) {
    RandomLinearText random(seed + 2000);
    SmtSession session({}, {}, {});
    std::string script;
    const auto ask = [&](const std::string& commands) {
      script += commands + '\n';
      return replies(session, commands);
    };
    ask(RandomLinearText::smtlib_box());
    std::vector<LinearText> stack;
    for (int step = 0; step < 12; ++step) {
      if (!stack.empty() && (random.below(3) == 0 || points_of(stack).empty())) {
        stack.pop_back();
        ask("(pop)");
      }
      stack.push_back(random.formula(2));
      ask(fmt::format("(push)(assert (! {} :named n{}))", stack.back().smtlib, stack.size() - 1));
      std::vector<LinearText> all = stack;
      const std::string assumed = all.emplace_back(random.formula(1)).smtlib;
      const bool has_model = !points_of(all).empty();
      ASSERT_EQ(ask("(check-sat-assuming (" + assumed + "))"), has_model ? "sat\n" : "unsat\n")
          << script;
      if (has_model) {
        EXPECT_EQ(ask("(eval (and n0 " + assumed + "))"), "true\n") << script;
        continue;
      }
      const std::string core = ask("(get-unsat-core)");
      std::vector<LinearText> blamed;
      for (std::size_t at = 0; at < all.size(); ++at) {
        if (core.find(at < stack.size() ? fmt::format("n{}", at) : assumed) != std::string::npos)
          blamed.push_back(all[at]);
      }
      EXPECT_TRUE(points_of(blamed).empty()) << script << core;
    }
  }
}

TEST(LinearText, ExplanationsNameAConflict) {
  Settings settings;
  settings.explain = true;
  for (unsigned seed = 0; seed < linear_seeds(30) && !HasFailure(); ++seed) {
    RandomLinearText random(seed + 3000);
    const LinearFile file(random, false);
    if (!points_of(file.formulas).empty()) continue;
    SCOPED_TRACE(file.text);
    const Answer found = answer(parse(file.text), settings);
    ASSERT_EQ(found.verdict(), Verdict::kUnsat);
    // Without the box a sum may have no bounds, and the search may not tell whether it is needed.
    std::vector<LinearText> blamed;
    for (const std::uint32_t item : found.as<Conflict>()->core.value()) {
      if (item > 0) blamed.push_back(file.formulas[item - 1]);
    }
    EXPECT_TRUE(points_of(blamed).empty());
  }
}

TEST(LinearText, CountsHaveProofs) {
  unsigned proofs = 0;
  for (unsigned seed = 0; seed < linear_seeds(60) && !HasFailure(); ++seed) {
    RandomLinearText random(seed, true);
    const LinearFile file(random, seed % 2 == 0);
    if (!points_of(file.formulas).empty()) continue;
    SCOPED_TRACE(file.text);
    Problem problem = parse(file.text);
    reread_by_cases(problem, {});
    EXPECT_EQ(judge(problem, refutation_of(problem)), "valid");
    ++proofs;
  }
  EXPECT_GT(proofs, 5U);
}

TEST(LinearText, AProofAboutOneCountDoesNotFitAWeakerOne) {
  const auto with = [](const std::string& count) {
    return parse(
        "(declare-const p Bool)(declare-const q Bool)(declare-const r Bool)"
        "(assert ((_ at-most 1) p q r))(assert (" +
        count + " p q r))");
  };
  const Refutation proof = refutation_of(with("(_ pbge 4 3 2 2)"));
  EXPECT_EQ(judge(with("(_ pbge 4 3 2 2)"), proof), "valid");
  EXPECT_NE(judge(with("(_ pbge 3 3 2 2)"), proof), "valid");
  EXPECT_NE(judge(with("(_ pbge 4 3 2 4)"), proof), "valid");
  const Problem linear = parse(kThreeIntegers + "(assert (< (+ x y) z (+ x y)))");
  EXPECT_THAT(refusal([&] { refutation_of(linear); }),
              HasSubstr("2:9: --proof covers sums of cond"));
  EXPECT_THAT(refusal([&] { judge(linear, proof); }),
              HasSubstr("no proof covers a sum of integers"));
}

TEST(LinearText, ASumOfChoicesIsOneGateWithItsWeights) {
  const Problem problem =
      parse(kThreeIntegers +
            "(assert (<= (+ 1 (ite (< x y) 4 0) (ite (< y z) 6 0) (ite (< z x) 0 20)) 11))");
  const Translation translation = translate_whole(problem, {{}, {}});
  EXPECT_FALSE(translation.scale.has_values());
  const Formula& formula = translation.instance.formula();
  ASSERT_EQ(translation.instance.conjuncts().size(), 1U);
  const Node gate = translation.instance.conjuncts()[0];
  ASSERT_TRUE(formula.is_count(gate));
  const std::span<const Gap> weights = formula.weights(gate);
  EXPECT_THAT(std::vector(weights.begin(), weights.end()), testing::UnorderedElementsAre(4, 6, 20));
  EXPECT_EQ(formula.sides(gate).least, 20);
}

TEST(LinearText, ManyTasksAndLongSumsTakeLinearSpace) {
  constexpr std::size_t kTasks = 1000;
  std::string text;
  std::string tasks = "s0 for 1";
  std::string sum = "s0";
  for (std::size_t task = 0; task < kTasks; ++task) text += fmt::format(":integer s{}\n", task);
  for (std::size_t task = 1; task < kTasks; ++task) {
    tasks += fmt::format(", s{} for {}", task, task % 7 + 1);
    sum += fmt::format(" {} s{}", task % 2 == 0 ? '+' : '-', task);
  }
  const Problem problem =
      parse(text + fmt::format(":disjoint({0})\n:capacity(3, {0})\n:({1} < 0)", tasks, sum));
  EXPECT_LT(problem.constraint()->terms->linear.mark(), 50U);
  EXPECT_EQ(problem.constraint()->terms->resources.at(1).tasks.size(), kTasks);
  EXPECT_EQ(problem.constraint()->sums.at(0).terms.size(), kTasks);
  EXPECT_LT(translate_whole(problem, {{}, {}}).instance.formula().size(), 10U);
}

TEST(LinearText, NestedAdditionsTakeLinearSpace) {
  constexpr std::size_t kSummands = 20'000;
  std::string text;
  std::string sum;
  for (std::size_t at = 0; at < kSummands; ++at) text += fmt::format("(declare-const x{} Int)", at);
  for (std::size_t at = 0; at < kSummands; ++at) sum += "(+ ";
  sum += '1';
  for (std::size_t at = 0; at < kSummands; ++at) sum += fmt::format(" x{})", at);
  const Problem problem = parse(text + "(assert (> " + sum + " 0))(check-sat)");
  EXPECT_LT(problem.constraint()->terms->linear.mark(), 5U);
  EXPECT_EQ(problem.constraint()->sums.at(0).terms.size(), kSummands);
  EXPECT_THAT(refusal([] { parse("(declare-const x Int)(assert (> (+ (+) x) 0))"); }),
              HasSubstr("needs arguments"));
}

TEST(LinearText, NumbersNearTheLimitsAreExactOrRefused) {
  const std::string booleans = "(declare-const p Bool)(declare-const q Bool)\n";
  const auto weighed = [&](const char* bound) {
    return parse(
        booleans +
        fmt::format("(assert ((_ pbeq {} 576460752303423487 -576460752303423485) p q))", bound));
  };
  EXPECT_TRUE(is_sat(weighed("2")));
  EXPECT_FALSE(is_sat(weighed("1")));
  EXPECT_FALSE(is_sat(weighed("576460752303423486")));
  const auto scaled = [&](const char* total) {
    return parse(kThreeIntegers +
                 fmt::format("(assert (and (<= 0 x 1000) (<= 0 y 1000) (<= 0 z 1) (= (+ (* "
                             "100000000000000003 x) (* -100000000000000000 y) z) {})))",
                             total));
  };
  EXPECT_TRUE(is_sat(scaled("2998")));
  EXPECT_FALSE(is_sat(scaled("2999")));
  EXPECT_THAT(refusal([&] { parse(booleans + "(assert ((_ pbge 1 2305843009213693951 2) p q))"); }),
              HasSubstr("2:9: the numbers in"));
  EXPECT_THAT(refusal([&] {
                parse(":integer a\n:capacity(1, a for 1 uses 2305843009213693952, a for 1)");
              }),
              HasSubstr("add up to more than 2^61"));
}

TEST(LinearText, ALinearOrderRanksADeclaredSort) {
  EXPECT_EQ(
      dialogue("(declare-sort E)(declare-const a E)(declare-const b E)(declare-const c E)"
               "(define-fun le ((u E) (v E)) Bool ((_ linear-order 0) u v))"
               "(assert (le a b))(assert (not (le c b)))(check-sat)(eval (le a c))(eval (le c a))"
               "(check-sat-assuming ((le c a)))(assert (le b a))(check-sat)(eval (= a b))"),
      "sat true false unsat sat true");
}

TEST(LinearText, WhatIsBeyondTheFragmentIsRefusedByPlace) {
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {"(assert (< (div x y) 2))", "2:12: '(div x y)' is not linear"},
           {"(assert (< (mod x 0) 2))", "2:12: '(mod x 0)' divides by zero"},
           {"(declare-const r Real)(assert (< (+ r r x) y))", "sums over Real are not supported"},
           {"(assert ((_ at-most 1) x))", "2:9: 'at-most' needs arguments of sort Bool"},
           {"(assert ((_ pble 1 2) true true))", "2:10: 'pble' takes a bound, and then a weight"},
           {"(assert ((_ at-least x) true))", "2:22: expected a number"},
           {"(assert ((_ linear-order 0) x y))", "two arguments of a declared sort"},
           {"(assert ((_ linear-order 1) x y))", "the only linear order"},
           {"(assert ((_ partial-order 0) x y))", "neither defined nor a supported operator"},
           {"(assert (potools.capacity 1 x 2 true))", "expected (potools.capacity LIMIT"},
           {"(assert (potools.no-overlap true 2 true))", "a start, a duration or a demand is no"}})
    EXPECT_THAT(refusal([&, &text = text] { parse(kThreeIntegers + text); }), HasSubstr(message));
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {":disjoint(a 2)", "2:13: expected 'for' and a duration"},
           {":disjoint(a for 2 uses 1)", "2:24: only the tasks of a :capacity have a demand"},
           {":capacity(2, a for 2 uses -1)", "a demand is negative"},
           {":capacity(2, a for 2", "the file ends here"},
           {":(mod(a / 2, 3) = 1)", "needs integers"},
           {":number n\n:(if(?p, n, 1) > 2)", "3:3: this takes terms of symbols"},
           {"l: a > b\nl: b > c", "3:1: the label 'l' is already in use"},
           {"l: ?p := true", "2:1: only a formula or a wish can have a label"},
           {"l: :minimise a", "2:1: only a formula or a wish can have a label"}})
    EXPECT_THAT(refusal([&, &text = text] { parse(":integer a\n" + text); }), HasSubstr(message));
}

TEST(LinearText, TheNewWordsOfPocAreStillNames) {
  EXPECT_TRUE(
      is_sat(parse(":integer count, if, for, uses, mod\n:(count < if < for < uses < mod)\n"
                   "a,b > c, & ?d,e\n:wish : disjoint > capacity\n"
                   ":disjoint(for for for if if > count, if for uses)")));
  EXPECT_FALSE(is_sat(parse("a,b > c\n:(count(c > \"a,b\",c >= \"a,b\") > 0)")));
}

TEST(LinearText, LabelsNameCoresAndBrokenWishes) {
  Settings settings;
  settings.explain = true;
  const Answer conflict = answer(parse("first: a > b\nb > c\n\"the last\":\n  c > a\n"), settings);
  EXPECT_THAT(details(conflict), HasSubstr("the last (line 4): c > a"));
  EXPECT_THAT(json_line(conflict, ""), HasSubstr(R"("core_labels":["first",null,"the last"])"));
  const Answer best = answer(parse("cheap: :wish a > b\ndear: :wish 2: b > a"));
  EXPECT_THAT(details(best), HasSubstr("cheap (line 1): :wish a > b"));
  EXPECT_THAT(json_line(best, ""), HasSubstr(R"("broken":[1],"broken_labels":["cheap"])"));
}

TEST(LinearText, TheFrozenSampleKeepsItsMeaning) {
  EXPECT_THAT(
      details(answer(sample("poc2/language.poc"))),
      HasSubstr("dig = 0\npour = 3\nframe = 5\nwire = 5\npaint = 1\nend = 9\ncrew = 5\nslack = 10\n"
                "?hired = true\n?night = false\nMinimise 3*end + crew: 32 (optimal)\nCost: 1 "
                "(optimal)\nBroken wishes:\n  own (line 22)"));
}

}  // namespace
}  // namespace po::test
