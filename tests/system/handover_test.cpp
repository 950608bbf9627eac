// The questions that go to the linked Z3: those with large numbers, and those of --fallback.

#include <algorithm>

#include "system/shell.hpp"

namespace po::test {
namespace {

class Z3Handover : public Shell {
 protected:
  /// What `command` prints for a script about x, y, z and r, on one line.
  [[nodiscard]] std::string reply(const std::string& command, const std::string& script) const {
    write(
        "q.smt2",
        "(declare-const x Int)(declare-const y Int)(declare-const z Int)(declare-const r Real)\n" +
            script);
    std::string text = output(command + " q.smt2");
    std::ranges::replace(text, '\n', ' ');
    return text.substr(0, text.size() - 1);
  }
  [[nodiscard]] std::string fallen_back(const std::string& script) const {
    return reply("po-smt --fallback z3", script);
  }
};

const std::string kFloat = "(/ 6666666666666667.0 2000000000000000.0)";

TEST_F(Z3Handover, APythonFloatBesideABoundIsAnsweredExactly) {
  const std::string script =
      "(declare-const s Real)(assert (>= r 600.0))(assert (= s (- r " + kFloat + ")))";
  EXPECT_EQ(reply("po-smt", script + "(push)(assert (<= r 600.0))(check-sat)(eval s)(pop)"
                                     "(assert (< s 596.6666666666666665))(check-sat)"),
            "sat (/ 1193333333333333333.0 2000000000000000.0) unsat");
  EXPECT_THAT(reply("po-solve", script + "(minimize s)"),
              HasSubstr("Minimise s: 1193333333333333333/2000000000000000 (optimal)"));
}

TEST_F(Z3Handover, NumeralsMayHaveAnySize) {
  const std::string script =
      "(define-const big Int 1180591620717411303424)(assert (! (< big x) :named low))"
      "(assert (= (- y x) 1))";
  EXPECT_EQ(reply("po-smt", script + "(check-sat-assuming ((< y (+ big 3))))(eval x)"
                                     "(assert (! (< y 0) :named high))(check-sat)(get-unsat-core)"),
            "sat 1180591620717411303425 unsat (low high)");
  EXPECT_THAT(reply("po-solve --json <", script + "(assert (< y (+ big 3)))"),
              HasSubstr(R"("x":"1180591620717411303425","y":"1180591620717411303426")"));
  EXPECT_THAT(reply("cat q.smt2 | po-solve; true", script + "(assert (< y big))"),
              StartsWith("unsat"));
  EXPECT_THAT(reply("po-compile", script), HasSubstr("the number '1180591620717411303424' is too"));
  EXPECT_EQ(reply("po-smt", "(assert (= x 1099511627776))(check-sat)(eval (* x x))"),
            "sat 1208925819614629174706176");
  EXPECT_EQ(reply("po-smt",
                  "(assert-soft (> x 0) :weight 99999999999999999999)(assert (< x 0))"
                  "(check-sat)(get-objectives)"),
            "sat (objectives  ( 99999999999999999999) )");
}

TEST_F(Z3Handover, AValueThatZ3LeavesShortOfAStrictBoundIsNotCalledOptimal) {
  const std::string script = "(declare-const |s\\\\| Real)(assert (> r " + kFloat +
                             "))(assert (>= |s\\\\| (+ r 600)))(minimize r)";
  EXPECT_THAT(
      reply("po-smt", script + "(check-sat)(get-objectives)"),
      testing::AnyOf(HasSubstr("(r (+ " + kFloat + " epsilon))"), HasSubstr("(r (interval")));
  EXPECT_THAT(reply("po-solve", script),
              testing::AnyOf(HasSubstr("+ epsilon (optimal)"), HasSubstr("(not proved optimal)")));
}

TEST_F(Z3Handover, LargeNumbersOpenTheDoorToNothingElse) {
  EXPECT_THAT(
      reply("po-smt", "(assert (> x 99999999999999999999))(assert (> (* x y) 0))(check-sat)"),
      testing::EndsWith("product of constants\") unknown"));
}

TEST_F(Z3Handover, TheFallbackGivesModelsValuesAndCores) {
  const std::string script =
      "(declare-fun f (Int) Int)(assert (! (= (* x y) 35) :named product))(assert (< 1 x y))"
      "(assert (= (f x) (+ x y z) 12))(assert (= (* 2 r) 1.0))(check-sat)";
  EXPECT_EQ(fallen_back(script + "(get-value (x (f 5) r))(get-assignment)"),
            "sat ((x 5)  ((f 5) 12)  (r (/ 1.0 2.0))) ((product true))");
  EXPECT_THAT(
      fallen_back(script + "(get-model)"),
      testing::AllOf(HasSubstr("(define-fun y () Int     7)"), HasSubstr("(define-fun f ((")));
  EXPECT_EQ(
      fallen_back(script + "(check-sat-assuming ((> z (- 9)) (= y 6)))(get-unsat-assumptions)"),
      "sat unsat ((= y 6))");
  EXPECT_EQ(reply("POTOOLS_FALLBACK=z3 po-smt", script), "sat");
  EXPECT_THAT(reply("POTOOLS_FALLBACK=z3 po-smt --fallback none", script),
              testing::EndsWith("unknown"));
  EXPECT_THAT(reply("POTOOLS_FALLBACK=cvc5 po-smt", script), HasSubstr("not one of z3|none"));
}

TEST_F(Z3Handover, TheFallbackEndsWithItsLevel) {
  const std::string who = "(check-sat)(get-info :all-statistics)";
  EXPECT_THAT(
      fallen_back("(assert (< 0 x y))(push)(declare-fun f (Int) Int)(assert (< (f x) (f x)))" +
                  who + "(pop)" + who + "(declare-fun f (Int) Bool)(assert (f y))" + who),
      testing::MatchesRegex("unsat .:answered-by z3 .* sat .:answered-by potools .* "
                            "sat .:answered-by z3 .*"));
  EXPECT_EQ(fallen_back("(set-option :global-declarations true)(push)(declare-fun f (Int) Int)"
                        "(assert (> (f 0) (f 0)))(pop)(assert (= (f 0) 3))(check-sat)(eval (f 0))"),
            "sat 3");
}

TEST_F(Z3Handover, TheFallbackOptimises) {
  const std::string script =
      "(assert (<= 0 x 4))(assert (<= 0 y 4))(assert (<= (+ x y z) 5))(assert (= (* z z) 0))"
      "(maximize (+ (* 2 x) y))(assert-soft (> y 2) :weight 3 :id g)(check-sat)(get-objectives)";
  EXPECT_EQ(fallen_back(script), "sat (objectives  ((+ (* 2 x) y) 9)  (g 3) )");
  EXPECT_EQ(fallen_back("(set-option :opt.priority box)" + script),
            "sat (objectives  ((+ (* 2 x) y) 9)  (g 0) )");
}

TEST_F(Z3Handover, TheFallbackTakesResources) {
  const std::string script =
      "(assert (<= 0 x y z))(assert (= (* x x) 0))(assert (potools.no-overlap x 2 true y 3 true))"
      "(assert (potools.capacity 4 x 9 true 1 y 3 true 2 z 1 (> z 0) 2))";
  EXPECT_EQ(
      fallen_back(script + "(check-sat-assuming ((< z 5)))(check-sat-assuming ((< z 6)))(eval y)"),
      "unsat sat 2");
}

TEST_F(Z3Handover, ASumWithoutBoundsIsAnsweredOrLeftOpenButNeverGuessed) {
  const std::string never =
      "(assert (< (+ x y) (* 2 z)))(assert (< z x))(assert (< z y))(check-sat)";
  EXPECT_THAT(reply("po-smt", never + "(get-info :reason-unknown)"),
              testing::MatchesRegex("unsat .*|unknown .*bound.*"));
  EXPECT_EQ(fallen_back(never), "unsat");
  const std::string endless = "(assert (< x y))(maximize (+ x y))(check-sat)(get-objectives)";
  EXPECT_THAT(reply("po-smt", endless), testing::MatchesRegex("sat .*oo.*"));
  EXPECT_EQ(fallen_back(endless), "sat (objectives  ((+ x y) oo) )");
}

TEST_F(Z3Handover, WhatZ3RefusesTooIsStillAnError) {
  EXPECT_THAT(fallen_back("(assert (> (* x y) w))(check-sat)"),
              testing::MatchesRegex(".error .q.smt2:2:1: Z3 says: unknown constant w.. unknown"));
}

TEST_F(Z3Handover, Z3KeepsTheTimeLimitAndGoesOn) {
  EXPECT_EQ(reply("po-smt --fallback z3 -t:100",
                  "(push)(assert (= (+ (* x x x) (* y y y) (* z z z)) 114))(check-sat)(pop)"
                  "(set-option :timeout 0)(assert (= (* x x) 49))(check-sat)"),
            "unknown sat");
}

TEST_F(Z3Handover, TheQueriesOfASchedulerGetTheAnswersOfZ3) {
  const char* corpus = std::getenv("POTOOLS_CORPUS");
  const std::filesystem::path folder =
      std::filesystem::absolute(corpus != nullptr ? corpus : "../shared") / "constraints/scheduler";
  if (!std::filesystem::exists(folder)) GTEST_SKIP() << folder << " is not there";
  EXPECT_EQ(output("cd '" + folder.string() + R"sh('
      awk 'NR % 25 == 2' expected.tsv | while read -r file expected needs; do
        [ "$(po-smt --fallback z3 "$file")" = "$expected" ] && echo right || echo "$file"
      done | uniq)sh"),
            "right\n");
}

}  // namespace
}  // namespace po::test
