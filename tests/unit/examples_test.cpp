// The examples of the published method, and the places where it is wrong.

#include "driver/check/checker.hpp"
#include "unit/properties.hpp"

namespace po::test {
namespace {

constexpr Order kStrict{OrderKind::kLpo, false};

TEST(Examples, Constraints) {
  expect_answer_from_each_encoding(parse("f > g & (f > h | h > f)"), {}, true);
  expect_answer_from_each_encoding(parse("f >= g & g >= h & h >= g"), {}, true);
  expect_answer_from_each_encoding(parse("f > g & !(h > g | f > h)"), {}, false);
}

TEST(Examples, TheSecondHasTwoModels) {
  EXPECT_TRUE(is_sat(parse("f >= g & g >= h & h >= g; f = g = h")));
  EXPECT_TRUE(is_sat(parse("f >= g & g >= h & h >= g; f > g = h")));
}

TEST(Examples, TheSccLemmaIsFalse) {
  EXPECT_TRUE(is_sat(parse("(a > b | true) & b > a")));
  EXPECT_TRUE(is_sat(parse("(true | c > d) & d > c")));
  expect_answer_from_each_encoding(sample("components.poc"), {}, false);
  expect_answer_from_each_pass(sample("components.poc"), {}, false);
}

TEST(Examples, ABooleanJoinsComponentsToo) {
  expect_answer_from_each_pass(parse("?p | a > b; !?p | c > d; b > a; d > c"), {}, false);
}

TEST(Examples, NegationHasAStrictLpoAndTwoComponents) {
  const Problem problem = sample("negation.trs");
  expect_answer_from_each_encoding(problem, kStrict, true);
  Settings settings = at_level(2, kStrict);
  settings.minimal = true;
  EXPECT_THAT(details(answer(problem, settings)),
              testing::AllOf(HasSubstr("- > *"), HasSubstr("* > +")));
  const std::string dot = compiled(problem, Emit::kDot, settings);
  const std::string box = "style=rounded;\n";
  EXPECT_THAT(dot, HasSubstr(box + "    s1 [label=\"gt\"];\n    s2 [label=\"ge\"];\n  }"));
  EXPECT_THAT(
      dot,
      HasSubstr(box + "    s0 [label=\"-\"];\n    s3 [label=\"+\"];\n    s4 [label=\"*\"];\n  }"));
}

TEST(Examples, TheMisprintedRuleLeavesAVariableUnbound) {
  const Answer found = answer(parse("(VAR A B C) (RULES a -> b  *(A,+(A,B)) -> +(*(A,B),*(A,C)))"));
  EXPECT_EQ(found.verdict(), Verdict::kUnsat);
  EXPECT_THAT(found.as<Conflict>()->reason, testing::AllOf(HasSubstr("rule 2"), HasSubstr("'C'")));
}

TEST(Examples, DivisionNeedsATie) {
  const Problem problem = sample("division.trs");
  expect_answer_from_each_encoding(problem, kStrict, false);
  expect_answer_from_each_encoding(problem, {}, true);
  EXPECT_THAT(details(answer(problem)), HasSubstr("div = i > e"));

  Settings settings = at_level(2, kStrict);
  settings.explain = true;
  const Answer failure = answer(problem, settings);
  EXPECT_THAT(failure.as<Conflict>()->core.value(), ElementsAre(0, 1));
  EXPECT_THAT(failure.as<Conflict>()->explanation,
              testing::AllOf(HasSubstr("div > i by rule 1"), HasSubstr("i > div by rule 2"),
                             HasSubstr("(line 5)")));
  EXPECT_EQ(failure.as<Conflict>()->quasi_exists, true);
}

TEST(Examples, RanksStartAtZero) {
  expect_answer_from_each_encoding(parse("a > b > c > d"), {}, true);
  expect_answer_from_each_encoding(parse("a >= a"), {}, true);
  EXPECT_THAT(compiled(parse("a >= a"), Emit::kSmtlib, at_level(0)),
              testing::Not(HasSubstr("BitVec")));
}

TEST(Examples, ALongerArgumentListWinsATie) {
  EXPECT_TRUE(is_sat(parse("(VAR x y) (RULES f(x,y) -> g(x)  g(s(x)) -> f(x,x))")));
  EXPECT_FALSE(is_sat(parse("(VAR x y) (RULES f(x,y) -> g(x)  g(x) -> f(x,x))")));
}

TEST(Examples, VariablesAsLeftSides) {
  EXPECT_THAT(answer(parse("(VAR x) (RULES x -> f(x))")).as<Conflict>()->reason,
              HasSubstr("left side is a variable"));
  EXPECT_TRUE(is_sat(parse("(VAR x) (RULES x ->= x  f(x) -> x)")));
}

TEST(Checker, RejectsWrongModels) {
  const Problem system = sample("division.trs");
  Model model = answer(system).as<Solution>()->model;
  EXPECT_THROW(check_model(system, kStrict, model, {}), InternalError);
  model.statuses[0].positions = {1, 0};
  EXPECT_THROW(check_model(system, {}, model, {}), InternalError);
  model.statuses[0].positions = {0, 1};
  model.ranks = {2, 0, 1};
  EXPECT_THROW(check_model(system, {}, model, {}), InternalError);
  EXPECT_THROW(check_model(parse("a > b | ?p"), {}, {{0, 0}, {false}, {}}, {}), InternalError);
}

}  // namespace
}  // namespace po::test
