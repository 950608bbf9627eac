// Three tests for each processor: it applies to one system, it must not apply to another, and its
// check rejects a tampered inference.

#include "prover/processors/processors.hpp"
#include "prover/verify/pairs.hpp"
#include "prover/verify/transformations.hpp"
#include "unit/prover/trial.hpp"
#include "unit/reference.hpp"

namespace po::test {
namespace {

/// Lets the goal run for ever, and leaves the subgoals as they are.
void add_a_loop(Trial& trial, prove::Inference& /*inference*/) {
  prove::Goal& goal = trial.goal;
  if (goal.kind == prove::Goal::Kind::kPairs) {
    const Term left = goal.pairs.at(0).left;
    goal.pairs.push_back({left, left});
    return;
  }
  std::vector<Rule> rules = goal.rules();
  rules.push_back({rules.at(0).left, rules.at(0).left});
  goal = goal.with_rules(trial.workspace, rules);
}

void lose_a_pair(Trial& /*trial*/, prove::Inference& inference) {
  inference.subgoals.at(0).pairs.pop_back();
}

void lose_a_rule(Trial& trial, prove::Inference& inference) {
  std::vector<Rule> rules = inference.subgoals.at(0).rules();
  rules.pop_back();
  inference.subgoals[0] = inference.subgoals[0].with_rules(trial.workspace, rules);
}

void forget_the_input(Trial& trial, prove::Inference& /*inference*/) {
  trial.workspace.system().rules.back().left = trial.workspace.system().rules.back().right;
}

struct Case {
  std::string_view technique;
  std::vector<std::string_view> after{};
  std::string applies;
  std::string text;            ///< Of the inference.
  std::string must_not_apply;  ///< Empty if it applies to every goal of its sort.
  std::string more{};          ///< Further sections of both.
  void (*tamper)(Trial&, prove::Inference&) = add_a_loop;
};

constexpr const char* kInnermost = "(STRATEGY INNERMOST)";
constexpr const char* kOutermost = "(STRATEGY OUTERMOST)";
constexpr const char* kLazy = "(STRATEGY CONTEXTSENSITIVE (c 1))";
constexpr const char* kStream = "from(x) -> c(x,from(s(x)))  tail(c(x,y)) -> y";
const std::string kGreater = "  gt(s(x),0) -> t  gt(s(x),s(y)) -> gt(x,y)";
constexpr const char* kQuotient =
    "m(x,0) -> x  m(s(x),s(y)) -> m(x,y)  q(s(x),s(y)) -> s(q(m(x,y),s(y)))";
constexpr const char* kToyama = "f(0,1,x) -> f(x,x,x)  g(x,y) -> x  g(x,y) -> y";

const std::vector<Case>& cases() {
  static const std::vector<Case> all{
      {"empty", {}, "f(x) ->= f(x)", "Only relative rules", "f(x) -> x"},
      {"direct-sum", {}, "f(x) -> g(x,x)  a -> b", "a -> b", kToyama},
      {"weights", {}, "f(f(x)) -> f(x)", "Rule removal", "f(x) -> g(x,x)  g(x,y) -> f(x)"},
      {"rr-lpo", {}, "f(s(x)) -> g(f(x),f(x))", "LPO", "f(f(x)) -> f(g(f(x)))"},
      {"models",
       {},
       "a(a(x)) -> a(b(a(x)))",
       "Semantic labelling",
       "a(x) -> b(a(x))",
       "",
       lose_a_rule},
      {"pair-models", {}, "f(a,b,x) -> f(x,x,x)", "Semantic labelling", kToyama, "", lose_a_rule},
      {"uncurry",
       {},
       "a(a(k,x),y) -> x",
       "k_2(x,y) -> x",
       "a(x,y) -> a(a(k,x),y)",
       "",
       lose_a_rule},
      {"uncurry-part", {}, "a(k,x) -> x  b -> c", "k_1(x) -> x", "a(x,k) -> a(k,x)  b -> c"},
      {"pairs", {}, kQuotient, "q#(s(x),s(y)) -> m#(x,y)", "a -> b  x ->= f(x)", "", lose_a_pair},
      {"graph", {"pairs"}, kQuotient, "component 2", kToyama},
      {"subterm", {"pairs"}, "f(s(x),y) -> f(x,s(y))", "argument 1", "f(s(x),y) -> f(y,s(x))"},
      {"size", {"pairs"}, "f(s(x),y) -> f(y,x)", "1 > 2, 2 >= 1", "f(s(x),y) -> f(y,s(x))"},
      {"sums", {"pairs"}, kQuotient, "Reduction pair", kToyama},
      {"monotone", {"pairs"}, "f(a) -> f(b)  b -> c", "Monotone pair", "f(x) -> f(f(x))"},
      {"innermost", {"pairs"}, kQuotient, "Innermost switch", kToyama},
      {"usable", {"pairs"}, kQuotient, "only these", "f(x) -> f(f(x))", kInnermost, lose_a_rule},
      {"usable-sums",
       {"pairs", "graph", "usable"},
       "f(go(x)) -> f(step(x))  step(a) -> go(c(b,a))  step(c(x,y)) -> go(c(x,y))",
       "step(a) -> go(c(b,a))",
       "f(x,y) -> f(a,y)  a -> b",
       kInnermost,
       lose_a_rule},
      {"transform",
       {"pairs", "graph"},
       "f(s(x)) -> f(p(s(x)))  p(s(x)) -> x",
       "Rewriting",
       "f(x) -> f(x)",
       kInnermost,
       lose_a_pair},
      {"transform",
       {"pairs", "graph"},
       "f(s(x)) -> f(p(x))  p(s(x)) -> x",
       "Narrowing",
       kToyama,
       "",
       lose_a_pair},
      {"transform",
       {"pairs"},
       "f(x,y) -> f(s(x),s(y))",
       "Instantiation",
       "f(x,y) -> f(y,x)",
       "",
       lose_a_pair},
      {"bounds", {}, "a(a(x)) -> a(b(a(x)))", "Match bounds", "a(x) -> b(a(x))"},
      {"reversal", {}, "a(b(x)) -> b(x)", "b(a(x)) -> b(x)", "f(x,y) -> x"},
      {"labelling",
       {},
       "a(a(x)) -> a(b(a(x)))",
       "Root labelling",
       "f(x,a(y)) -> x",
       "",
       lose_a_rule},
      {"any-strategy", {}, "f(x) -> x", "Any strategy", "", kOutermost},
      {"extension",
       {},
       "a -> f(a)  f(f(x)) -> b",
       "f{1}(x1)",
       "f(x1,x2,x3,x4,x5,x6,x7,g(h(k(y)))) -> a",
       "(STRATEGY OUTERMOST)(VAR x1 x2 x3 x4 x5 x6 x7)",
       lose_a_rule},
      {"cs-rr-sums",
       {},
       "from(x) -> c(x,from(s(x)))",
       "Rule removal",
       "from(x) -> c(from(s(x)),x)",
       kLazy},
      {"cs-pairs", {}, kStream, "unhide#(from(s(x))) -> from#(s(x))", "", kLazy, lose_a_pair},
      {"sums",
       {"cs-pairs", "graph"},
       "f(c(s(x),y)) -> f(c(x,y))",
       "Reduction pair",
       "f(c(x,y)) -> f(y)  a -> c(b,a)",
       kLazy},
      {"sums",
       {"cs-pairs", "graph"},
       "f(c(x,y)) -> g(a,y)  g(c(x,z),y) -> f(y)  a -> c(b,a)",
       "No rule is usable",
       "f(c(x,y)) -> g(a,y)  g(c(x,z),y) -> f(c(x,z))  a -> c(b,a)",
       "(STRATEGY CONTEXTSENSITIVE (c 1) (f) (g 1))"},
      {"unravel",
       {},
       "f(x,y) -> y | g(x) -> a  f(x,y) -> a | g(x) -> b",
       "U1(b,y) -> a",
       "",
       "",
       lose_a_rule},
      {"cs-unravel",
       {},
       "f(x) -> x | g(x) -> a",
       "freezes",
       "f(b) -> a | g(b) -> a",
       "",
       lose_a_rule},
      {"increase",
       {"pairs", "graph"},
       "f(t,x,y) -> f(gt(x,y),x,s(y))" + kGreater,
       "If gt(x1,x2) gives t",
       "f(t,x,y) -> f(gt(x,y),s(x),s(y))" + kGreater,
       kInnermost},
      {"increase-forward",
       {"pairs", "graph"},
       "f(t,x,y) -> f(gt(x,y),x,s(y))" + kGreater,
       "If gt(x1,x2) gives t",
       "f(t,x,y) -> f(gt(x,y),s(x),s(y))" + kGreater,
       kInnermost},
      {"recurrence",
       {"pairs"},
       kGreater + " f(t,x,y) -> f(gt(x,y),s(x),s(y))",
       "f(t,s^(n+1)(0),s^n(0))",
       "f(t,x,y) -> f(gt(x,y),x,s(y))" + kGreater,
       "",
       forget_the_input},
      {"recurrence",
       {"pairs"},
       "f(x,f(y,e)) -> k(f(e,f(f(x,e),y)))",
       "[k(f(e,_))]^",
       "f(x,f(y,e)) -> k(f(f(x,e),y))",
       "",
       forget_the_input},
      {"recurrence",
       {"pairs"},
       "f(x,e) -> f(w(e,e),w(w(x,e),e))  f(x,w(y,e)) -> f(w(x,e),y)",
       "[w(_,e)]^",
       "f(x,w(y,e)) -> f(w(x,e),y)",
       "",
       forget_the_input},
      {"strategy-loop",
       {},
       "a -> f(a)",
       "Loop",
       "a -> f(a)  f(f(x)) -> b",
       kOutermost,
       forget_the_input},
      {"condition-loop",
       {},
       "f(x) -> a | f(s(x)) -> b",
       "the first condition of rule 1",
       "a -> a | b -> c",
       "",
       forget_the_input},
      {"condition-loop",
       {},
       "le(0,x) -> t  m(x,0) -> x  d(x,y) -> s(z) | le(y,x) -> t, d(m(x,y),y) -> s(z)",
       "condition 2 of rule 3 (since le(0,x1) ->* t)",
       "le(s(x),0) -> t  d(0) -> a | le(0,0) -> t, d(0) -> z",
       "",
       forget_the_input},
      {"condition-loop",
       {},
       "b -> c  a -> f(a) | b -> c",
       "by rule 2 (since b ->* c)",
       "b -> d  a -> f(a) | b -> c",
       "",
       forget_the_input},
      {"ac-loop",
       {"ac-pairs"},
       "p(x,a) -> p(b,x)  b -> a",
       "Loop",
       "p(x,a) -> p(b,x)",
       "(THEORY (AC p))",
       forget_the_input},
      {"strict-loop",
       {},
       "g(x) ->= x  f(x) -> f(g(x))",
       "Loop",
       "f(a) -> f(b)  b ->= b",
       "",
       forget_the_input},
      {"aliens",
       {"pairs", "graph"},
       "f(s(x)) -> f(x)  f(x) -> a",
       "f(x) -> a",
       "f(0,1,x) -> g(f(x,x,x),x)  g(x,y) -> x  g(x,y) -> y"},
      {"emitting-loop",
       {},
       "a -> b  f(x) ->= c(x,f(x))",
       "f(a)",
       "a -> b  f(x) ->= c(b,f(x))",
       "",
       forget_the_input},
      {"loop", {"pairs"}, kToyama, "Loop", kQuotient, "", forget_the_input},
  };
  return all;
}

std::ostream& operator<<(std::ostream& out, const Case& given) { return out << given.applies; }

class Processors : public testing::TestWithParam<Case> {};

TEST_P(Processors, Apply) {
  const Case& given = GetParam();
  Trial trial(system_of(given.applies, given.more));
  const auto inference = trial.after(given.after).attempt(given.technique);
  ASSERT_NE(inference, nullptr);
  EXPECT_EQ(trial.objection(*inference), "");
  EXPECT_THAT(inference->describe(trial.goal, trial.workspace), HasSubstr(given.text));
}

TEST_P(Processors, DoNotApply) {
  const Case& given = GetParam();
  if (given.must_not_apply.empty()) {
    // Then the table must keep it from the plain system, for which its check refuses it.
    Trial own(system_of(given.applies, given.more));
    const auto inference = own.attempt(given.technique);
    own.goal = own.goal.with_system(own.workspace, own.goal.rules());
    EXPECT_THAT(own.objection(*inference), HasSubstr("another kind of problem"));
    return;
  }
  Trial trial(system_of(given.must_not_apply, given.more));
  const auto inference = trial.after(given.after).attempt(given.technique, 2000);
  EXPECT_EQ(inference ? inference->describe(trial.goal, trial.workspace) : "", "");
}

TEST_P(Processors, AreRejectedAfterTampering) {
  const Case& given = GetParam();
  Trial trial(system_of(given.applies, given.more));
  const auto inference = trial.after(given.after).attempt(given.technique);
  ASSERT_NE(inference, nullptr);
  given.tamper(trial, *inference);
  EXPECT_NE(trial.objection(*inference), "");
}

INSTANTIATE_TEST_SUITE_P(Prover, Processors, testing::ValuesIn(cases()), [](const auto& each) {
  std::string name = std::string(each.param.technique) + '_' + std::to_string(each.index);
  std::ranges::replace(name, '-', '_');
  return name;
});

// Each part of Toyama's example terminates, and their sum does not.
TEST(Checks, RejectASumThatNeedNotTerminate) {
  const auto objection = [](const std::string& rules, std::ptrdiff_t first_part) {
    Trial trial(system_of(rules));
    const std::vector<Rule>& all = trial.goal.rules();
    const auto part = [](auto from, auto to) {
      return verify::Obligation{verify::Kind::kSystem, verify::Rewriting::kFull, {from, to}};
    };
    return trial.objection(
        {part(all.begin(), all.begin() + first_part), part(all.begin() + first_part, all.end())},
        verify::direct_sum);
  };
  EXPECT_THAT(objection(kToyama, 1), HasSubstr("duplicates"));
  EXPECT_THAT(objection("g(x,y) -> x  g(x,y) -> y  f(0,1,x) -> f(x,x,x)", 2),
              HasSubstr("collapses"));
  EXPECT_THAT(objection("a -> b  b -> a", 1), HasSubstr("share a symbol"));
}

TEST(Checks, RejectTheRemovalOfRulesThatAChainNeeds) {
  const auto objection = [](const std::string& rules) {
    Trial trial(system_of(rules));
    verify::Obligation rest = trial.after({"pairs", "graph"}).goal.obligation();
    rest.rules.resize(2);
    return trial.objection({rest}, verify::alien_rules);
  };
  const std::string first = "f(0,1,x) -> f(x,x,x)  ";
  EXPECT_EQ(objection(first + "h(x) -> x  g(x) -> a"), "");
  EXPECT_THAT(objection(first + "h(x) -> x  g(x,y) -> x"), HasSubstr("collapses"));
  EXPECT_THAT(objection(first + "h(x) -> x  a -> 0  a -> 1"), HasSubstr("mentions an alien"));
  EXPECT_THAT(objection(first + "h(x,x) -> x  g(x) -> a"), HasSubstr("left-linear"));
}

// The lowering and the comparer share no code, so this holds each to the other.
TEST(Checks, PassWhatEachReductionPairFinds) {
  for (const prove::Technique& technique : prove::all_techniques()) {
    if (technique.run != prove::reduction_pair || (technique.on & prove::sorts::kPairs) == 0)
      continue;
    int found = 0;
    for (unsigned seed = 0; seed < 25; ++seed) {
      std::mt19937 random(seed);
      const Problem problem = parse(random_system(random, seed % 2 == 0));
      if (!problem.system()->defects.empty()) continue;
      Trial trial(problem);
      const auto inference = trial.after({"pairs"}).attempt(technique.name, 300);
      if (!inference) continue;
      ++found;
      EXPECT_EQ(trial.objection(*inference), "") << problem.source.text();
      EXPECT_LT(inference->subgoals[0].pairs.size(), trial.goal.pairs.size());
    }
    EXPECT_GT(found, 0) << technique.name;
  }
}

TEST(Techniques, HaveNamesOfTheirOwn) {
  for (const prove::Technique& technique : prove::all_techniques())
    EXPECT_EQ(std::ranges::count(prove::all_techniques(), technique.name, &prove::Technique::name),
              1)
        << technique.name;
}

}  // namespace
}  // namespace po::test
