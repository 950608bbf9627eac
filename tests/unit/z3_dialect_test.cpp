// What z3's clients send beyond the standard, and what a refused command may cost.

#include "unit/dialogue.hpp"

namespace po::test {
namespace {

using Cases = std::vector<std::pair<std::string, std::string>>;

const std::string kNames =
    "(declare-const x Int)(declare-const y Int)(declare-const p Bool)(declare-const q Bool)";

void expect_dialogues(const Cases& cases) {
  for (const auto& [commands, expected] : cases)
    EXPECT_EQ(dialogue(kNames + commands), expected) << commands;
}

TEST(Z3Dialect, ABarInANameHasABackslashBeforeIt) {
  const std::string script =
      R"((declare-fun |a\|b| () Int)(assert (> |a\|b| 0))(assert (< |a\|b| 2))
         (declare-fun |c\\| () Int)(assert (= |c\\| |a\|b|)))";
  EXPECT_EQ(dialogue(script + R"((check-sat)(get-value (|c\\| |a\|b|)))"),
            R"(sat ((|c\\| 1)  (|a\|b| 1)))");
  EXPECT_EQ(dialogue(script + R"((assert (> |c\\| 1))(check-sat))"), "unsat");
  EXPECT_THAT(details(answer(parse(script))), HasSubstr("\"a|b\" = 1\n"));
}

TEST(Z3Dialect, AnEscapeMayBeSplitBetweenTwoReads) {
  const std::string text = R"((|a\|b| |\\|))";
  const Deadline unlimited;
  for (std::size_t cut = 0; cut < text.size(); ++cut) {
    SexprScanner scanner({}, unlimited);
    ASSERT_FALSE(scanner.next(std::string_view(text).substr(0, cut), false));
    EXPECT_EQ(scanner.next(text, true).value().size(), 2);
  }
}

TEST(Z3Dialect, NoErrorThatMayHaveCostAnAssertionIsFollowedBySat) {
  for (const std::string damaged : {
           "(declare-const z Int (assert false))",
           "(declare-fun |a () Int)(assert false)(declare-fun |b () Foo)",
           "(define-fun f () Int 3 (assert false))",
           "(set-info :status sat (assert false))",
           "(set-logic QF_IDL (assert false))",
           "(set-option :produce-models true (assert false))",
           "(get-model (assert false))",
           "(get-info :name ( assert false))",
           "(echo \"a\" (assert-soft p))",
           "(echo \"a)(assert false)(echo \" b)",
           "(model-del x (assert false))",
           "assert false",
           "(assert (and p)) false",
           "((assert false))",
           "(push)(declare-const z Int (pop))(assert false)(pop)",
       }) {
    EXPECT_THAT(dialogue(kNames + damaged + "(check-sat)"), testing::EndsWith("error unknown"))
        << damaged;
    EXPECT_NE(refusal([&] { parse(kNames + damaged + "(check-sat)"); }), "(accepted)") << damaged;
  }
  expect_dialogues(
      {{"(declare-const assertion Foo)(get-value (assertion))(check-sat)", "error error sat"},
       {"(push)(get-model (assert false))(pop)(check-sat)", "error sat"},
       {"(set-info :source |(assert false)|))(check-sat)", "error sat"}});
}

TEST(Z3Dialect, AndAndOrMayStandAlone) {
  expect_dialogues(
      {{"(assert and)(assert (not or))(check-sat)(assert (=> and or))(check-sat)", "sat unsat"},
       {"(declare-const and Bool)(assert (not and))(check-sat)", "sat"}});
}

TEST(Z3Dialect, ModelAddGivesValuesAndAssertsNothing) {
  expect_dialogues({
      {"(assert (= x 2))(model-add z () Int (* x x))(model-del p)(check-sat)(eval z)", "sat 4"},
      {"(assert (= x 2))(model-add q () Bool (> y 6))(model-add y () Int (+ x 5))(check-sat)"
       "(get-value (q y))",
       "sat ((q true)  (y 7))"},
      {"(assert (= x 2))(push)(model-add x () Int 9)(pop)(check-sat)(eval x)", "sat 2"},
      {"(rmodel->model-converter-wrapper x -> 0 y -> (- 1))(check-sat)", "sat"},
      {"(model-add z () Int (bv2int b))(model-add p () Bool 3)(check-sat)", "error error sat"},
  });
  EXPECT_TRUE(is_sat(parse(kNames + "(model-add x () Int 3)(model-del y)(assert (> x 4))")));
}

TEST(Z3Dialect, GetValueTakesAnyArithmetic) {
  for (const auto& [term, value] : Cases{{"(* x y x)", "98"},
                                         {"(+ x y x)", "(- 12)"},
                                         {"(div x y)", "(- 4)"},
                                         {"(div x (- y))", "4"},
                                         {"(mod x (- y))", "1"},
                                         {"(rem x (- y))", "(- 1)"},
                                         {"(div x 0)", "0"},
                                         {"(/ x y)", "(- (/ 7.0 2.0))"},
                                         {"(to_int (/ x y))", "(- 4)"},
                                         {"(is_int (/ x y))", "false"},
                                         {"(square (ite (> (* x y) 0) x y))", "4"},
                                         {"(distinct x y (* y y))", "true"}}) {
    expect_dialogues(
        {{"(define-fun square ((n Int)) Int (* n n))(assert (= x (- 7)))"
          "(assert (= y 2))(check-sat)(eval " +
              term + ")",
          "sat " + value}});
  }
  expect_dialogues({{"(assert (= (mod 7 x) 1))(check-sat)", "error unknown"}});
}

TEST(Z3Dialect, AWishMayHaveANegativeWeight) {
  const std::string wishes = "(assert-soft p :weight -3)(assert-soft q :weight 2)(assert (=> q p))";
  expect_dialogues(
      {{wishes + "(check-sat)(get-objectives)(eval p)", "sat (objectives  ( (- 1)) ) false"},
       {wishes + "(assert p)(check-sat)(get-objectives)", "sat (objectives  ( 0) )"},
       {"(assert-soft p :weight (- 2.5) :id g)(check-sat)(get-objectives)",
        "sat (objectives  (g (- (/ 5.0 2.0))) )"}});
  EXPECT_THAT(details(answer(parse(kNames + wishes))), HasSubstr("Cost: -1 (optimal)"));
}

TEST(Z3Dialect, ThePriorityBoxOptimisesEachObjectiveApart) {
  const std::string problem =
      "(assert (<= 0 x 9))(minimize x)(maximize x)(assert-soft (= x 4))(maximize y)(check-sat)";
  const std::string box = "(set-option :opt.priority box)";
  expect_dialogues({{box + problem + "(get-objectives)(eval x)",
                     "sat (objectives  (x 0)  (x 9)  ( 0)  (y oo) ) 0"},
                    {box + "(set-option :opt.priority lex)" + problem + "(get-objectives)",
                     "sat (objectives  (x 0)  (x 0)  ( 1)  (y oo) )"},
                    {"(set-option :opt.priority pareto)", "error"}});
  const Problem apart = parse(box + kNames + problem);
  EXPECT_THAT(details(answer(apart)),
              HasSubstr("Minimise x: 0 (optimal)\nMaximise x: 9 (optimal)\nCost: 0 (optimal)\n"));
  EXPECT_THAT(refusal([&] { compiled(apart, Emit::kWcnf); }), HasSubstr("priority box"));
  EXPECT_THAT(refusal([] { parse("(set-option :opt.priority pareto)"); }), HasSubstr("'pareto'"));
}

TEST(Z3Dialect, AnAssertionThatOutlastsTheTimeLimitIsReadLater) {
  std::string declarations;
  std::string terms;
  for (int at = 0; at < 400; ++at) {
    declarations += "(declare-const c" + std::to_string(at) + " Int)";
    terms += " (+ c" + std::to_string(at) + " 1)";
  }
  EXPECT_EQ(
      dialogue(declarations + "(set-option :timeout 1)(push)(assert (and false (distinct" + terms +
               ")))(check-sat)(get-info :reason-unknown)(set-option :timeout 0)"
               "(push)(check-sat)(pop)(check-sat)(pop)(check-sat)"),
      "unknown (:reason-unknown \"timeout\") unsat unsat sat");
}

TEST(LargeNumbers, TheMessageBlamesTheOneThatIsLarge) {
  for (const std::string order :
       {"(assert (>= r 600.0))(assert (> s F))", "(assert (> s F))(assert (>= r 600.0))"}) {
    std::string script = "(declare-const r Real)(declare-const s Real)" + order;
    script.replace(script.find('F'), 1, "(/ 6666666666666667.0 2000000000000000.0)");
    EXPECT_THAT(refusal([&] { compiled(parse(script), Emit::kDimacs); }),
                HasSubstr("the number 6666666666666667/2000000000000000 is too large"));
  }
}

}  // namespace
}  // namespace po::test
