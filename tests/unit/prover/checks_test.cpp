// False claims that come close to true ones, put to the checks of verify/ directly.

#include "prover/terms/patterns.hpp"
#include "prover/verify/bounded_increase.hpp"
#include "prover/verify/loops.hpp"
#include "prover/verify/orders.hpp"
#include "prover/verify/pairs.hpp"
#include "prover/verify/replacements.hpp"
#include "unit/prover/trial.hpp"

namespace po::test {
namespace {

Symbol named(const Trial& trial, const char* name) {
  return trial.workspace.system().symbols.find(name);
}

/// The loop of one step, by the first rule, whose next round stands at `path`.
std::string objection_to_loop(const std::string& rules, const std::string& more,
                              verify::Position path) {
  Trial trial(system_of(rules, more));
  const Rule rule = trial.goal.rules()[0];
  return trial.objection({}, [&](const verify::Claim& claim) {
    verify::loop(claim, {rule.left, {{{}, rule, rule.right}}, path});
  });
}

TEST(Checks, ALoopMustKeepToItsStrategyInEveryRound) {
  const std::string outermost = "(STRATEGY OUTERMOST)";
  EXPECT_EQ(objection_to_loop("a -> f(a)  f(g(x)) -> b", outermost, {0}), "");
  EXPECT_THAT(objection_to_loop("a -> f(a)  f(f(f(f(f(f(f(x))))))) -> b", outermost, {0}),
              HasSubstr("forbids"));
  const std::string innermost = "(STRATEGY INNERMOST)";
  EXPECT_EQ(objection_to_loop("f(x) -> f(s(x))  s(a) -> b", innermost, {}), "");
  EXPECT_THAT(objection_to_loop("f(x) -> f(s(x))  s(s(s(s(s(s(x)))))) -> b", innermost, {}),
              HasSubstr("forbids"));
  EXPECT_THAT(objection_to_loop("a -> f(a)", "(STRATEGY CONTEXTSENSITIVE (f))", {0}),
              HasSubstr("freezes"));
  EXPECT_THAT(objection_to_loop("a -> f(a) | b -> c", "", {0}), HasSubstr("no rule of the input"));
}

TEST(Checks, ALoopCannotLeaveACondition) {
  Trial trial(system_of("f(a) -> f(a) | b -> c  g(b) -> g(f(a))"));
  const System& system = trial.workspace.system();
  const Rule back = system.rules[1];
  const Rule descent{system.rules[0].left, system.conditions[0][0].left};
  EXPECT_THAT(trial.objection({},
                              [&](const verify::Claim& claim) {
                                verify::loop(claim,
                                             {back.right,
                                              {{{0}, descent, back.left}, {{}, back, back.right}},
                                              {},
                                              {{descent, 0}}});
                              }),
              HasSubstr("leaves the condition"));
}

TEST(Checks, ALoopMustMeetTheConditionsThatItPasses) {
  Trial trial(system_of("a -> a | b -> c  b -> d  b -> c"));
  const System& system = trial.workspace.system();
  const Rule rule = system.rules[0];
  const Rule condition{system.conditions[0][0].left, system.conditions[0][0].right};
  const auto objection = [&](Rule claimed, const Rule& used) {
    const verify::MetRule met{rule, 0, {{claimed, {{{}, used, used.right}}}}};
    return trial.objection({}, [&](const verify::Claim& claim) {
      verify::loop(claim, {rule.left, {{{}, rule, rule.right}}, {}, {met}});
    });
  };
  EXPECT_EQ(objection(condition, system.rules[2]), "");
  EXPECT_THAT(objection(condition, system.rules[1]), HasSubstr("is not met"));
  EXPECT_THAT(objection(system.rules[1], system.rules[1]), HasSubstr("none of its rule"));
}

TEST(Checks, AnOrderMustBeMonotoneWhereStepsHappen) {
  for (const auto& [map, objection] : {std::pair{"(f)", ""}, {"(f 1)", "monotone"}}) {
    Trial trial(system_of("a -> f(a)", std::string("(STRATEGY CONTEXTSENSITIVE ") + map + ')'));
    Model model;
    model.functions = {{false, {1}, {}}, {false, {0}, {{0}}}};
    const std::string found = trial.objection(
        {trial.goal.with_rules(trial.workspace, {}).obligation()}, [&](const verify::Claim& claim) {
          verify::rule_removal(claim, {OrderKind::kPoly, true, Filter::kArguments}, model);
        });
    EXPECT_EQ(found.empty(), *objection == '\0') << found;
    EXPECT_THAT(found, HasSubstr(objection));
  }
}

TEST(Checks, AFrozenSubtermNeedNotTerminate) {
  Trial trial(system_of("f(c(x)) -> f(x)  a -> c(a)", "(STRATEGY CONTEXTSENSITIVE (c))"));
  trial.after({"cs-pairs", "graph"});
  EXPECT_THAT(trial.objection({trial.goal.with_pairs({}).obligation()},
                              [&](const verify::Claim& claim) {
                                verify::subterm_criterion(claim, {{named(trial, "f#"), 0}});
                              }),
              HasSubstr("does not shrink"));
}

TEST(Checks, ForwardInstantiationNeedsARightSideThatStays) {
  // The first pair is replaced by the last, which is its instance for x = a.
  const auto objection = [](const std::string& more) {
    Trial trial(system_of("f(x) -> g(c(x))  g(c(a)) -> f(b)  f(a) -> g(c(a))  id(x) -> x", more));
    std::vector<Rule> pairs;
    for (const Rule& rule : std::span(trial.goal.rules()).first(3))
      pairs.push_back({trial.workspace.mark(rule.left), trial.workspace.mark(rule.right)});
    trial.goal = trial.goal.with_pairs(pairs);
    return trial.objection(
        {trial.goal.with_pairs({pairs[1], pairs[2]}).obligation()},
        [&](const verify::Claim& claim) { verify::forward_instantiation(claim, pairs[0]); });
  };
  EXPECT_EQ(objection("(STRATEGY INNERMOST)"), "");
  EXPECT_THAT(objection(""), HasSubstr("missing"));
  EXPECT_THAT(objection("(STRATEGY INNERMOST)(RULES c(b) -> c(a))"), HasSubstr("missing"));
}

TEST(Checks, AFrozenArgumentStaysOnTheWayToTheNextPair) {
  const auto objection = [](const std::string& map) {
    Trial trial(system_of("f(x,b) -> f(a,a)  a -> b", "(STRATEGY CONTEXTSENSITIVE " + map + ')'));
    prove::Bank& bank = trial.workspace;
    const Rule rule = trial.goal.rules()[0];
    const Rule pair{bank.mark(rule.left), bank.mark(rule.right)};
    trial.goal = trial.goal.with_pairs({pair});
    return trial.objection(
        {trial.goal.with_pairs({}).obligation()},
        [&](const verify::Claim& claim) { verify::forward_instantiation(claim, pair); });
  };
  EXPECT_EQ(objection("(f 1)"), "");
  EXPECT_THAT(objection("(f 2)"), HasSubstr("missing"));
}

// The rule for a decreases strictly, but under the maximum nothing does.
TEST(Checks, AMaximumRemovesNoRule) {
  Trial trial(system_of("a -> b  f(b) -> f(a)"));
  Model model;
  for (const std::uint32_t arity : trial.workspace.system().arities)
    model.functions.push_back({arity > 0, {0}, std::vector<std::vector<Weight>>(arity, {0})});
  model.functions.at(named(trial, "a")).constant = {1};
  model.functions.at(named(trial, "f")).constant = {1};
  const prove::Goal rest = trial.goal.with_rules(trial.workspace, {trial.goal.rules()[1]});
  EXPECT_THAT(trial.objection({rest.obligation()},
                              [&](const verify::Claim& claim) {
                                verify::rule_removal(claim, {OrderKind::kMaxSum}, model);
                              }),
              HasSubstr("not monotone"));
}

// The pair decreases and the rule for a increases, which matters only if f may evaluate it.
TEST(Checks, RulesAreUsableUnlessTheOrderSeesOnlyFrozenArguments) {
  const auto objection = [](const std::string& map) {
    Trial trial(system_of("f(c(x)) -> f(x)  a -> c(a)", "(STRATEGY CONTEXTSENSITIVE " + map + ')'));
    const Rule rule = trial.goal.rules()[0];
    const Term left = trial.workspace.mark(rule.left);
    const Term right = trial.workspace.mark(rule.right);
    trial.goal = trial.goal.with_pairs({{left, right}});
    Model model;
    for (const std::uint32_t arity : trial.workspace.system().arities)
      model.functions.push_back({false, {1}, std::vector<std::vector<Weight>>(arity, {1})});
    return trial.objection(
        {trial.goal.with_pairs({}).obligation()}, [&](const verify::Claim& claim) {
          verify::reduction_pair(claim, {OrderKind::kPoly, true, Filter::kArguments}, model);
        });
  };
  EXPECT_EQ(objection("(c) (f)"), "");
  EXPECT_THAT(objection("(c) (f 1)"), HasSubstr("does not decrease"));
}

// The rule for a decreases strictly, and yet each round needs it.
TEST(Checks, AUsableRuleGoesOnlyWhereTheOrderIsMonotone) {
  Trial trial(system_of("f(b) -> f(a)  a -> b", "(STRATEGY INNERMOST)"));
  trial.after({"pairs", "graph", "usable"});
  const auto objection = [&](Weight factor) {
    Model model;
    for (const std::uint32_t arity : trial.workspace.system().arities)
      model.functions.push_back({false, {0}, std::vector<std::vector<Weight>>(arity, {factor})});
    model.functions.at(named(trial, "a")).constant = {1};
    return trial.objection(
        {trial.goal.with_rules(trial.workspace, {}).obligation()}, [&](const verify::Claim& claim) {
          verify::usable_rule_removal(claim, {OrderKind::kPoly, true, Filter::kArguments}, model);
        });
  };
  EXPECT_THAT(objection(0), HasSubstr("not monotone"));
  EXPECT_THAT(objection(1), HasSubstr("does not decrease"));
}

TEST(Checks, AGuardMustHoldOfItsRules) {
  const auto objection = [](const std::string& more, std::int64_t slack) {
    Trial trial(system_of(
        "f(t,x,y) -> f(gt(x,s(y)),x,s(y))  gt(s(x),0) -> t  gt(s(x),s(y)) -> gt(x,y) " + more,
        "(STRATEGY INNERMOST)"));
    trial.goal = trial.after({"pairs"}).goal.with_pairs({trial.goal.pairs.at(0)});
    const verify::IntegerMeasure measure{
        .functions = {{named(trial, "f#"), {0, 0, 1, -1}}, {named(trial, "s"), {1, 1}}},
        .guards = {{{named(trial, "gt"), named(trial, "t")}, {slack, 1, -1}}},
        .decreasing = trial.goal.pairs,
        .bounded = trial.goal.pairs};
    return trial.objection(
        {trial.goal.with_pairs({}).obligation()},
        [&](const verify::Claim& claim) { verify::bounded_increase(claim, measure); });
  };
  EXPECT_EQ(objection("", -1), "");
  EXPECT_THAT(objection("", -2), HasSubstr("guard does not hold"));
  EXPECT_THAT(objection("gt(0,y) -> t", -1), HasSubstr("guard does not hold"));
  EXPECT_THAT(objection("s(x) -> 0", -1), HasSubstr("may grow"));
}

TEST(Checks, ARecurrenceNeedsItsInductionAndAStep) {
  Trial trial(system_of("f(0,y) -> f(s(y),s(y))  f(s(x),y) -> f(x,y)"));
  prove::Workspace& bank = trial.workspace;
  prove::Patterns patterns(bank);
  const auto [refill, count] = std::array{trial.goal.rules()[0], trial.goal.rules()[1]};
  const auto f = [&](Term a, Term b) {
    return bank.terms().apply(named(trial, "f"), std::array{a, b});
  };
  const Term successor = bank.terms().apply(named(trial, "s"), std::array{patterns.hole()});
  const Term zero = bank.arguments(refill.left)[0];
  const Term x = bank.arguments(count.right)[0];
  const Term y = bank.arguments(count.right)[1];
  const Term more = patterns.power(successor, {1, 0, 0, 1}, zero);
  const verify::Recurrence right{
      patterns.syntax(),
      {{{f(patterns.power(successor, {1}, x), y), f(x, y)}, count, {}, {}}},
      f(zero, patterns.power(successor, {1}, zero)),
      {{{}, f(more, more), refill},
       {{}, f(zero, more), count, 0, {1, 0, 0, 1}, {{x, zero}, {y, more}}}},
      {},
      {{{1, 0, 0, 1}}}};
  const auto objection = [&](const std::function<void(verify::Recurrence&)>& tamper) {
    verify::Recurrence changed = right;
    tamper(changed);
    return trial.objection({},
                           [&](const verify::Claim& claim) { verify::recurrence(claim, changed); });
  };
  EXPECT_EQ(objection([](auto&) {}), "");
  EXPECT_THAT(objection([](auto& each) { each.next[0] = {2}; }), HasSubstr("does not recur"));
  EXPECT_THAT(objection([](auto& each) { each.steps[1].times = {1}; }),
              HasSubstr("from its lemma"));
  EXPECT_THAT(objection([](auto& each) { each.steps.erase(each.steps.begin()); }),
              HasSubstr("first step"));
  EXPECT_THAT(objection([&](auto& each) {
                each.lemmas[0].pattern.left = f(patterns.power(successor, {2}, x), y);
              }),
              HasSubstr("by induction"));
  EXPECT_THAT(objection([&](auto& each) { each.steps[1].bindings[0].second = patterns.hole(); }),
              HasSubstr("captured"));
}

// For n = 0 the context of a power is no part of the term.
TEST(Checks, ARecurrenceCannotGoOnInTheContextOfAPower) {
  Trial trial(system_of("f(x) -> h(x)  g(f(e),x) -> e"));
  prove::Workspace& bank = trial.workspace;
  prove::Patterns patterns(bank);
  const auto applied = [&](const char* name, const std::vector<Term>& arguments) {
    return bank.terms().apply(named(trial, name), arguments);
  };
  const Term end = applied("e", {});
  const Term pile = patterns.power(applied("g", {applied("f", {end}), patterns.hole()}), {1}, end);
  const verify::Recurrence wrong{patterns.syntax(),
                                 {},
                                 applied("f", {pile}),
                                 {{{}, applied("h", {pile}), trial.goal.rules()[0]}},
                                 {0, 0, 0},
                                 {}};
  EXPECT_THAT(
      trial.objection({}, [&](const verify::Claim& claim) { verify::recurrence(claim, wrong); }),
      HasSubstr("does not recur"));
}

}  // namespace
}  // namespace po::test
