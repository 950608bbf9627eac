#include "prover/verify/induction.hpp"

#include "prover/processors/induction/lemma_search.hpp"
#include "prover/processors/order_search.hpp"
#include "unit/prover/trial.hpp"

namespace po::test {
namespace {

const std::string kInnermostFirst = "(STRATEGY INNERMOST)";

/// Takes an element out of a list in each round. `pick` has the rules that choose it.
std::string emptying(const std::string& pick, const std::string& same = "eq(0,0) -> yes") {
  return "drain(c(x,y)) -> drain(drop(pick(x,y),c(x,y)))  drop(x,nil) -> nil"
         "  drop(x,c(y,z)) -> test(eq(x,y),x,y,z)  test(yes,x,y,z) -> z"
         "  test(no,x,y,z) -> c(y,drop(x,z))  eq(s(x),s(y)) -> eq(x,y)  eq(0,s(y)) -> no"
         "  eq(s(x),0) -> no  " +
         pick + "  " + same;
}

const std::string kLastElement = "pick(x,nil) -> x  pick(x,c(y,z)) -> pick(y,z)";

/// The problem of the pairs with the first rule's root, and the rules that it uses.
void focus_on_first_rule(Trial& trial) {
  const Terms& terms = trial.workspace.terms();
  const Symbol root = terms.head(trial.workspace.mark(trial.goal.rules()[0].left));
  std::vector<Rule> pairs = trial.after({"pairs"}).goal.pairs;
  std::erase_if(pairs, [&](const Rule& pair) { return terms.head(pair.right) != root; });
  trial.goal = trial.goal.with_pairs(pairs);
  trial.after({"usable"});
}

bool has_induction(const std::string& rules) {
  Trial trial(system_of(rules, kInnermostFirst));
  focus_on_first_rule(trial);
  const auto inference = trial.attempt("induction", 3000);
  if (inference) {
    EXPECT_EQ(trial.objection(*inference), "") << rules;
  }
  return inference != nullptr;
}

TEST(Induction, NeedsTheElementToBeInTheList) {
  EXPECT_TRUE(has_induction(emptying(kLastElement)));
  EXPECT_TRUE(has_induction(emptying(kLastElement + "  pick(x,y) -> x")));
  EXPECT_FALSE(has_induction(emptying("pick(x,nil) -> s(x)  pick(x,c(y,z)) -> pick(y,z)")));
  EXPECT_FALSE(has_induction(emptying(kLastElement + "  pick(x,c(y,c(z,nil))) -> 0")));
  EXPECT_FALSE(has_induction(emptying(kLastElement, "eq(0,0) -> no")));
  EXPECT_FALSE(has_induction(emptying(kLastElement, "eq(0,0) -> yes  eq(s(s(s(0))),y) -> no")));
}

TEST(Induction, UsesTheTestsOfEarlierPairs) {
  const auto dividing = [](const std::string& divisor) {
    return "div(x,y) -> big(gt(s(x),y),x,y)  big(yes,x,y) -> some(gt(" + divisor +
           ",0),x,y)  some(yes,x,y) -> s(div(less(x,y),y))  less(s(x),y) -> keep(gt(s(x),y),x,y)"
           "  keep(yes,x,y) -> s(less(x,y))  keep(no,x,y) -> 0  less(0,y) -> 0  gt(0,y) -> no"
           "  gt(s(x),0) -> yes  gt(s(x),s(y)) -> gt(x,y)";
  };
  const prove::Report report = proved(system_of(dividing("y")));
  EXPECT_EQ(report.conclusion, Conclusion::kProved);
  EXPECT_THAT(report.text, HasSubstr("Induction"));
  EXPECT_NE(concluded_soon(system_of(dividing("s(y)"))), Conclusion::kProved);
}

/// A true proof for emptying(), of which a test changes a part.
class InductionCheck : public testing::Test {
 protected:
  InductionCheck() : trial(system_of(emptying(kLastElement), kInnermostFirst)) {
    focus_on_first_rule(trial);
    for (const std::uint32_t arity : trial.workspace.system().arities)
      model.functions.push_back({false, {0}, std::vector<std::vector<Weight>>(arity, {0})});
    function("c") = {false, {1}, {{0}, {1}}};
    function("test") = {false, {1}, {{0}, {0}, {0}, {1}}};
    function("drop").factors[1] = function("drain#").factors[0] = {1};
    const prove::FoundOrder order{family, model, {}};
    const auto comparer = order.comparer(trial.workspace);
    prove::EvaluationCases cases(trial.workspace, *trial.goal.rule_set, model, *comparer);
    prove::LemmaSearch search(trial.workspace, cases);
    EXPECT_TRUE(search.refutes(cases.lossless(trial.goal.pairs.at(0)).value().body));
    proof = {trial.goal.pairs[0], 0, search.lemmas()};
  }

  Function& function(const char* name) {
    return model.functions.at(trial.workspace.system().symbols.find(name));
  }

  std::string objection(const verify::Induction& given) {
    return trial.objection(
        {trial.goal.with_pairs({}).obligation()},
        [&](const verify::Claim& claim) { verify::induction(claim, family, model, given); });
  }

  Trial trial;
  Order family{OrderKind::kPoly, true, Filter::kArguments};
  Model model;
  verify::Induction proof{};
};

TEST_F(InductionCheck, NeedsEveryLemma) {
  EXPECT_EQ(objection(proof), "");
  for (std::size_t at = 0; at < proof.lemmas.size(); ++at) {
    verify::Induction shorter = proof;
    shorter.lemmas.erase(shorter.lemmas.begin() + static_cast<std::ptrdiff_t>(at));
    EXPECT_THAT(objection(shorter), testing::ContainsRegex("without a loss|left open")) << at;
  }
  proof.lemmas.clear();
  EXPECT_THAT(objection(proof), HasSubstr("without a loss"));
}

TEST_F(InductionCheck, RejectsALemmaThatIsTooGeneral) {
  proof.lemmas[0].resize(1);
  EXPECT_THAT(objection(proof), HasSubstr("left open"));
  proof.lemmas[0].clear();
  EXPECT_THAT(objection(proof), HasSubstr("does not start with a call"));
}

// Otherwise a step in one copy of a call would lead back to the lemma through the other.
TEST_F(InductionCheck, CountsEachEvaluationOnce) {
  const verify::Evaluation call = proof.lemmas[0][0];
  proof.lemmas.push_back({call, call});
  EXPECT_THAT(objection(proof), HasSubstr("left open"));
}

TEST_F(InductionCheck, NeedsAWeakDecreaseAndAStrictRule) {
  function("drop").constant = {1};
  EXPECT_THAT(objection(proof), HasSubstr("does not decrease"));
  function("drop").constant = function("test").constant = function("c").constant = {0};
  EXPECT_THAT(objection(proof), HasSubstr("left open"));
}

TEST_F(InductionCheck, NeedsConstructorsInTheLeftSides) {
  Rule& pair = trial.goal.pairs[0];
  pair.left = pair.right;
  proof.pair = pair;
  EXPECT_THAT(objection(proof), HasSubstr("has a call in an argument"));
}

}  // namespace
}  // namespace po::test
