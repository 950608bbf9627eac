// Wishes and objectives, as SMT-LIB and .poc spell them.

#include "unit/dialogue.hpp"

namespace po::test {
namespace {

using Replies = std::vector<std::pair<std::string, std::string>>;

constexpr const char* kUnknowns =
    "(declare-const a Int)(declare-const b Int)(declare-const r Real)(declare-const p Bool)\n";

/// Each objective's name and best value.
std::string optima(const Problem& problem) {
  const Answer found = answer(problem);
  std::string text;
  for (const ObjectiveValue& objective : found.as<Solution>()->score->objectives)
    text += '[' + objective.name + "] " + objective.text() + ' ';
  return text;
}

TEST(SmtObjectives, RepliesAreThoseOfZ3) {
  for (const auto& [commands, objectives] : Replies{
           {"(assert-soft p :weight 2)(assert-soft (not p) :weight 3)", "( 2)"},
           {"(assert-soft p :id x :weight 0.5)(assert-soft (not p) :id |y z|)", "(x 0)  (|y z| 1)"},
           {"(assert-soft false :dweight (/ 1 3))(assert-soft false)", "( (/ 4.0 3.0))"},
           {"(assert (< (- 4) a b 9))(minimize a)(maximize (-  b\n a))", "(a (- 3))  ((- b a) 11)"},
           {"(assert (< 0 a 5))(maximize (- 7 (* 2 a)))", "((- 7 (* 2 a)) 5)"},
           {"(minimize a)", "(a (* (- 1) oo))"},
           {"(maximize r)", "(r oo)"},
           {"(assert (> r 2))(minimize r)", "(r (+ 2.0 epsilon))"},
           {"(assert (< r 0))(maximize r)", "(r (* (- 1.0) epsilon))"},
           {"(assert-soft p)(push)(assert-soft (not p) :weight 5)(minimize a)(pop)", "( 0)"},
           {"(set-option :global-decls true)(push)(assert-soft false)(declare-const c Int)(pop)"
            "(minimize 3)",
            "(3 3)"},
           {"(assert-soft false :id old)(reset-assertions)(assert-soft p :id new)", "(new 0)"},
       }) {
    EXPECT_EQ(dialogue(kUnknowns + commands + "(check-sat)(get-objectives)"),
              "sat (objectives  " + objectives + " )")
        << commands;
  }
}

TEST(SmtObjectives, TheModelIsTheBestOne) {
  EXPECT_EQ(
      dialogue(kUnknowns + std::string("(assert (<= 0 a 9))(assert (=> p (< a 4)))(maximize a)"
                                       "(check-sat)(eval a)(check-sat-assuming (p))(eval a)"
                                       "(assert false)(check-sat)(get-objectives)")),
      "sat 9 sat 3 unsat error");
  EXPECT_EQ(dialogue("(set-option :opt.priority lex)(set-option :opt.priority pareto)"), "error");
  EXPECT_EQ(dialogue(kUnknowns + std::string("(minimize (* a b))(check-sat)")), "error unknown");
}

TEST(SmtObjectives, BadOnesAreRefusedWithTheirPlace) {
  for (const auto& [commands, message] : Replies{
           {"(assert-soft p :weight 4000000000000000000)", "too large"},
           {"(assert-soft p :weight a)", "expected a number"},
           {"(assert-soft p :weight)", "expected (assert-soft"},
           {"(assert-soft p :colour red)", "':colour'"},
           {"(assert-soft a)", "not of sort Bool"},
           {"(minimize (+ a r))", "2:11: '(+ a r)' is more than a difference"},
           {"(minimize p)", "not a number"},
           {"(maximize (- a r))", "an Int and a Real"},
       }) {
    EXPECT_THAT(refusal([&text = commands] { parse(kUnknowns + text); }), HasSubstr(message));
  }
}

TEST(PocPreferences, WishesAndObjectivesCountInTheirOrder) {
  for (const auto& [text, expected] : Replies{
           {":wish a > b\n:wish 2.5: b > c\n:wish 7/2: c > a", "[] 1 "},
           {":wish in x: a > b; :wish 9 in \"y z\": b > a; :wish: true", "[x] 0 [y z] 9 [] 0 "},
           {":wish 3 > 2\n:wish in > 3\n:wish 2 > in", "[] 1 "},
           {":integer a, b\n:(0 <= a < b < 9)\n:wish :(a > 2)\n:maximize b - a # late\n:minimise a",
            "[] 0 [b - a] 5 [a] 3 "},
           {":real t\n:(t > 1/2)\n:minimise 2*t", "[2*t] 1 + epsilon "},
       }) {
    EXPECT_EQ(optima(parse(text)), expected) << text;
  }
}

TEST(PocPreferences, ErrorsNameTheirCause) {
  for (const auto& [text, message] : Replies{
           {":wish -1: a > b", "1:7: the weight -1 is negative"},
           {":wish 1/0: a > b", "divides by zero"},
           {":wish 3:", "expected a formula"},
           {":number n\n:minimise n", "2:11: an objective is a term of symbols"},
           {":real a, b\n:minimise a + b", "sums over Real"},
           {"a > b\n:maximise a", ":integer a"},
       }) {
    EXPECT_THAT(refusal([&text = text] { parse(text); }), HasSubstr(message)) << text;
  }
}

}  // namespace
}  // namespace po::test
