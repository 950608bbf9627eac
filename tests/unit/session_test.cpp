// What a client of an SMT-LIB session can rely on.

#include "hard_problem.hpp"
#include "unit/dialogue.hpp"

namespace po::test {
namespace {

using Dialogues = std::vector<std::pair<std::string, std::string>>;

void expect_replies(const std::string& start, const Dialogues& dialogues) {
  for (const auto& [commands, expected] : dialogues)
    EXPECT_EQ(dialogue(start + commands), expected) << commands;
}

constexpr const char* kTwoIntegers = "(declare-const a Int)(declare-const b Int)";

TEST(SmtSession, AnyNumberOfLevelsIsOneStep) {
  expect_replies(
      "", {
              {"(push 200001)(assert false)(pop 200001)(check-sat)", "sat"},
              {"(push 4000000000000)(assert false)(check-sat)(pop)(check-sat)(assert false)(pop 7)"
               "(check-sat)(get-info :assertion-stack-levels)",
               "unsat sat sat (:assertion-stack-levels 3999999999992)"},
              {"(push 2)(assert false)(push 0)(push 3)(pop 3)(pop 0)(check-sat)", "unsat"},
          });
}

TEST(SmtSession, NoVerdictRestsOnARefusedCommand) {
  expect_replies(
      kTwoIntegers,
      {
          {"(push)(assert (< (* a a) 0))(push)(pop)(check-sat)(pop)(check-sat)",
           "error unknown sat"},
          {"(push 3)(assert)(check-sat)(pop)(check-sat)", "error unknown sat"},
          {"(asert false)(check-sat)(reset-assertions)(check-sat)", "error unknown sat"},
          {"(push)(assert false)(push one)(pop)(check-sat)", "error unknown"},
          {"(push 99999999999999999999)(assert false)(pop 1)(check-sat)", "error error unknown"},
          {"(push)(assert false)(pop 2)(check-sat)(reset)(check-sat)", "error unknown sat"},
          {"(push)(assert false)(pop 1 1)(check-sat)", "error unknown"},
          {"(define-fun f () Bool (< (* a a) 0))(assert f)(check-sat)", "error error unknown"},
      });
}

TEST(SmtSession, ARefusedQuestionChangesNothing) {
  for (const std::string question :
       {"(eval a)", "(get-value (a))", "(get-proof)", "(simplify a)", "(get-unsat-core)", "(pop)",
        "(check-sat-assuming (c))", "(get-info)", "(set-option :timeout soon)", "(echo a)", ")",
        "(declare-const a Int)", "(declare-fun f (Int) Int)", "(declare-datatypes () ())"}) {
    EXPECT_EQ(dialogue(kTwoIntegers + question + "(check-sat)"), "error sat") << question;
  }
  EXPECT_EQ(dialogue("(check-sat)(get-value ((! true :named t) u))(declare-const t Int)"),
            "sat error");
}

TEST(SmtSession, AConstantMayBeNamedLikeAnOperator) {
  for (const std::string name : {"|let|", "|+|", "and", "|!|", "as", "abs", "|true|", "-1", "||"}) {
    EXPECT_EQ(dialogue("(declare-const " + name + " Int)(assert (let ((x 1)) (and true (= (+ " +
                       name + " x) 4))))(check-sat)(eval " + name + ')'),
              "sat 3")
        << name;
  }
  EXPECT_EQ(dialogue("(define-fun |let| ((x Int)) Int (- x))(define-fun abs ((x Int)) Int 7)"
                     "(check-sat)(eval (let ((y (abs 1))) (|let| y)))"),
            "sat (- 7)");
}

TEST(SmtSession, ScriptsForZ3AndForTheStandardBothWork) {
  expect_replies(
      kTwoIntegers,
      {
          {"(reset-assertions)(assert (< a a))(check-sat)", "unsat"},
          {"(reset-assertions)(declare-const a Real)(assert (< 0 a 1))(check-sat)", "sat"},
          {"(reset-assertions)(declare-const a Int)(declare-const a Int)", "error"},
          {"(reset-assertions)(push)(declare-const a Real)(pop)(assert (< 0 a 1))(check-sat)",
           "unsat"},
          {"(reset-assertions)(declare-const p Bool)(assert p)(check-sat)(get-model)",
           "sat (   (define-fun p () Bool     true) )"},
          {"(push 2)(reset-assertions)(get-info :assertion-stack-levels)(assert false)(pop 2)"
           "(check-sat)",
           "(:assertion-stack-levels 0) sat"},
          {"(assert (and (distinct a) (xor (< a (- 5)))))(check-sat)(declare-const c Int)"
           "(declare-const p Bool)(eval c)(eval (or p (< c a)))(declare-const r Real)(eval r)",
           "sat 0 false 0.0"},
          {"(set-option :print-success true)(reset)(push)", "success success success"},
          {"(set-option :global-declarations true)(reset)(push)(declare-const c Int)(pop)"
           "(assert (< c 0))(declare-const c Bool)(check-sat)",
           "sat"},
      });
}

TEST(SmtSession, GlobalDeclarationsOutliveTheirLevel) {
  EXPECT_EQ(dialogue("(set-option :global-decls true)(push)(declare-const x Int)(push)"
                     "(define-fun big () Bool (> x 9))(assert (not big))(pop 2)(assert (< x 11))"
                     "(assert big)(check-sat)(eval x)(declare-const x Int)"),
            "sat 10 error");
}

TEST(SmtSession, ValuesAreExact) {
  expect_replies(
      "(declare-const i Int)(declare-const r Real)(assert (= i (- 4)))(assert (= (* 3 r) (- 7)))"
      "(check-sat)",
      {
          {"(get-value (i r))", "sat ((i (- 4))  (r (- (/ 7.0 3.0))))"},
          {"(eval (+ r r r i (to_real i)) :completion true)", "sat (- 15.0)"},
          {"(eval (ite (< r (- 2.33)) (abs i) 0))", "sat 4"},
          {"(set-option :pp.decimal true)(eval r)(eval (/ 1 8))", "sat (- 2.3333333333?) 0.125"},
          {"(set-option :model.v2 true)(get-model)", "sat \"i -> (- 4) r -> (- (/ 7.0 3.0))\""},
          {"(eval (* 4611686018427387903 (div i 4)))", "sat (- 4611686018427387903)"},
      });
  EXPECT_EQ(dialogue("(declare-const a Int)(check-sat)(eval (< a 3))(eval (> (- a 3) a))"),
            "sat true false");
}

TEST(SmtSession, TakesThreadsAndSeedsAsOptions) {
  expect_replies(
      kTwoIntegers,
      {
          {"(set-option :smt.threads 4)(assert (< a b))(check-sat)(get-option :smt.threads)",
           "sat 4"},
          {"(set-option :smt.random_seed 7)(get-option :random-seed)", "7"},
          {"(set-option :smt.threads many)(get-option :smt.threads)", "error 0"},
      });
}

TEST(SmtSession, TheQuestionsOfZ3AreAnswered) {
  expect_replies(
      kTwoIntegers,
      {
          {"(assert (iff (implies true (< (as a Int) b)) true))(check-sat-using (then simplify "
           "smt))"
           "(eval (< a b))",
           "sat true"},
          {"(assert (or (! (< a a) :named no) (! (< a b) :named yes)))(check-sat)(get-assignment)",
           "sat ((no false) (yes true))"},
          {"(get-assertions)(set-option :produce-assertions true)(assert (< a b))(push)"
           "(assert false)(pop)(assert true)(get-assertions)",
           "error ((< a b)  true)"},
          {"(get-option :print-success)(set-option :smt.random_seed 7)(get-option :smt.random-seed)"
           "(get-option :colour)(set-option :produce-proofs true)(set-option :produce-proofs "
           "false)",
           "false 7 unsupported unsupported"},
          {R"((echo "a""b")(set-option :smtlib2_compliant true)(echo "a""b"))",
           R"(a"b success "a""b")"},
          {"(set-option :smt.core.minimize true)(assert (! (< a b) :named x))"
           "(assert (! (< a 9) :named y))(assert (! (< 3 a) :named z))"
           "(check-sat-assuming ((< b 20) (< b 5)))(get-unsat-core)",
           "unsat (x z (< b 5))"},
      });
}

TEST(SmtSession, ALimitLeavesItUsable) {
  EXPECT_THAT(
      dialogue("(set-option :timeout 20)(push)" + hard_assertions() +
               "(check-sat)(get-info :reason-unknown)(pop)(set-option :timeout 0)(check-sat)"),
      "unknown (:reason-unknown \"timeout\") sat");
}

TEST(SmtScript, EveryTableShrinksOnPop) {
  const Deadline unlimited;
  smtlib::Script script("", smtlib::Script::Lifetime::kLevel, Lifting::kCompact, unlimited);
  const auto sizes_after = [&](const std::string& commands) {
    read_sexprs(source(commands), {}, 0, {}, [&](Sexpr command) {
      script.apply(smtlib::Command::of(command));
      return true;
    });
    const auto [values, names, globals, sorts, calls, macro_size] = script.scope().mark();
    const Constraint& constraint = script.constraint();
    return std::vector<std::size_t>{values.forms,
                                    values.forks,
                                    values.comparisons,
                                    values.splitter,
                                    names,
                                    globals,
                                    sorts,
                                    calls,
                                    macro_size,
                                    constraint.expression_count(),
                                    constraint.differences.size(),
                                    constraint.vocabulary.symbols.size(),
                                    constraint.vocabulary.booleans.size(),
                                    constraint.labels.size()};
  };
  const std::vector<std::size_t> before = sizes_after(kTwoIntegers);
  const std::vector<std::size_t> inside = sizes_after(
      "(push)(declare-sort U 0)(declare-const c Int)(declare-const p Bool)"
      "(define-fun twice ((x Int)) Int (+ x x))(assert (! (< (twice (ite p a c)) 7) :named n))");
  for (std::size_t at = 0; at < before.size(); ++at) EXPECT_GT(inside[at], before[at]) << at;
  EXPECT_EQ(sizes_after("(pop)"), before);
}

}  // namespace
}  // namespace po::test
