#include "prover/processors/disproofs/pattern_rules.hpp"
#include "unit/prover/trial.hpp"

namespace po::test {
namespace {

TEST(RecurrenceCertificates, ALemmaBecomesAPumpedRule) {
  const std::string greater = "  gt(s(x),0) -> t  gt(s(x),s(y)) -> gt(x,y)";
  const std::string counting =
      certified(system_of("f(t,x,y) -> f(gt(x,y),s(x),s(y))" + greater)).certificate;
  EXPECT_THAT(counting,
              testing::ContainsRegex(
                  "<nonLoop>.*<initialPumping>.*<natural>1</natural>.*<natural>1</natural>"));
  const std::string doubling =
      certified(system_of("f(t,s(x)) -> f(n(x),d(s(x)))  n(0) -> t  n(s(x)) -> n(x)  d(0) -> 0  "
                          "d(s(x)) -> s(s(d(x)))"))
          .certificate;
  EXPECT_THAT(doubling,
              testing::ContainsRegex("<initialPumpingContext>.*<closing>.*<natural>2</natural>"));
}

TEST(RecurrenceCertificates, ASideIsRestatedOnlyInVariablesThatGrowAlike) {
  Trial trial(system_of("f(s(x)) -> f(x)  f(s(s(y))) -> a"));
  prove::Bank& bank = trial.workspace;
  const Rule rule = trial.goal.rules()[0];
  const Term x = bank.arguments(rule.right)[0];
  const Term twice = bank.arguments(trial.goal.rules()[1].left)[0];
  const Term once = bank.arguments(twice)[0];
  const Term y = bank.arguments(once)[0];
  const Term a = trial.goal.rules()[1].right;
  prove::PatternCalculus calculus(bank);
  const prove::PatternRule pumped =
      calculus.extended(prove::PatternCalculus::pumped(calculus.instance_of(rule, {}),
                                                       {{x, bank.arguments(rule.left)[0]}}, {}),
                        {}, {{x, a}});
  const auto is_restated = [&](Term pumping, Term closing) {
    const prove::PatternTerm target{
        prove::substitute(bank, rule.left, {{x, y}}), {{y, pumping}}, {{y, closing}}};
    return calculus.restated(pumped, true, {{x, y}}, target).has_value();
  };
  EXPECT_TRUE(is_restated(once, a));
  EXPECT_FALSE(is_restated(twice, a));
  EXPECT_FALSE(is_restated(once, rule.right));
}

}  // namespace
}  // namespace po::test
