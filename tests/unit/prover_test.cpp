#include "prover/prove.hpp"
#include "prover/step.hpp"
#include "unit/pipeline.hpp"
#include "unit/reference.hpp"

namespace po::test {
namespace {

Answer proved(const Problem& problem, CpfVersion version = CpfVersion::k3) {
  Settings settings = at_level(2, {OrderKind::kRpo});
  settings.certificate = version;
  return prove::prove(problem, {settings, {}}, {});
}

// No monotone order orients this rule, which keeps rule removal from finishing a system.
const char* const kGuard = "(RULES k(k(x)) -> k(j(k(x),k(x))))(VAR x y z)";

TEST(Prover, EachTechniqueIsUsed) {
  for (const auto& [rules, step] : std::vector<std::pair<std::string, std::string>>{
           {"f(x,s(y)) -> g(f(f(x,y),y))  g(x) -> f(0,0)  f(0,0) -> k(k(0))", "Dependency graph"},
           {"f(s(x),y) -> f(x,f(x,k(k(y))))  k(a) -> f(a,a)", "Subterm criterion"},
           {"f(s(x),y,z) -> f(y,x,f(x,y,z))  k(k(a)) -> f(b,b,b)", "Size change"},
           {"m(x,0) -> x  m(s(x),s(y)) -> m(x,y)  q(s(x),s(y)) -> s(q(m(x,y),s(y)))",
            "Reduction pair"},
           {"f(s(x),y) -> f(p(s(x)),g(y))  p(s(x)) -> x", "Narrowing"},
           {"f(x,y,z) -> g(x,y,z)  g(0,1,x) -> f(x,x,x)", "nstantiation"},
       }) {
    const Answer found = proved(parse("(RULES " + rules + ")" + kGuard));
    EXPECT_EQ(found.verdict(), Verdict::kSat) << found.as<ProofReport>()->text;
    EXPECT_THAT(found.as<ProofReport>()->text, HasSubstr(step));
  }
  EXPECT_THAT(proved(parse("(RULES a b -> b b a, b ->= c)")).as<ProofReport>()->text,
              HasSubstr("Rule removal"));
  EXPECT_THAT(proved(parse("(RULES a b -> b a a, b a c ->= b a c)")).as<ProofReport>()->text,
              HasSubstr("String reversal"));
}

TEST(Prover, ARelativeRuleMayStartFromAVariable) {
  for (const char* text :
       {"(RULES b -> , ->= a)",
        "(format TRS)(fun a 1)(fun b 1)(fun c 1)(rule (a x) (b x))(rule x (c x) :cost 0)"}) {
    EXPECT_EQ(proved(parse(text)).verdict(), Verdict::kSat) << text;
  }
  EXPECT_EQ(proved(parse("(RULES b -> , ->= b)")).verdict(), Verdict::kUnsat);
}

TEST(Prover, ListsThePairsThatRemain) {
  const Answer found = proved(sample("loop.trs"));
  EXPECT_EQ(found.verdict(), Verdict::kUnsat);
  EXPECT_THAT(found.as<ProofReport>()->remaining,
              ElementsAre("f#(s(x)) -> g#(x)", "g#(x) -> f#(s(x))"));
}

TEST(Prover, KnownTrapsAreNotProved) {
  for (const char* rules : {
           "f(0,1,x) -> f(x,x,x)  g(x,y) -> x  g(x,y) -> y",  // Toyama's.
           "f(x,x) -> f(a,b)  a -> b",
           "f(a,b,x) -> f(x,x,x)  c -> a  c -> b",
           "a -> b  b ->= a",
           "f(x) -> g(x,y)",
       }) {
    EXPECT_EQ(proved(parse(std::string("(VAR x y)(RULES ") + rules + ")")).verdict(),
              Verdict::kUnsat)
        << rules;
  }
}

TEST(Prover, MarkedSymbolsNeverClash) {
  const Answer found = proved(parse("(VAR x f##)(RULES f(x) -> f(f#(x))  f#(f##) -> f#(f##))"));
  EXPECT_THAT(found.as<ProofReport>()->remaining,
              testing::Contains(HasSubstr("f###(x) -> f###(f#(x))")));
}

TEST(Prover, NeverProvesASystemWithALoop) {
  int loops = 0;
  int proofs = 0;
  for (unsigned seed = 0; seed < 700; ++seed) {
    std::mt19937 random(seed);
    const Problem problem =
        parse(seed % 4 == 0 ? random_string_system(random) : random_system(random, seed % 2 == 0));
    const bool loop = finds_loop(*problem.system());
    const bool proof = proved(problem).verdict() == Verdict::kSat;
    EXPECT_FALSE(loop && proof) << problem.source.text();
    EXPECT_TRUE(proof || !is_sat(problem, at_level(2, {OrderKind::kRpo}))) << problem.source.text();
    loops += loop ? 1 : 0;
    proofs += proof ? 1 : 0;
  }
  EXPECT_GT(loops, 30);
  EXPECT_GT(proofs, 200);
}

TEST(Prover, TheCheckOfAStepCanFail) {
  const Problem problem = sample("quotient.ari");
  const Settings settings = at_level(2, {OrderKind::kRpo});
  const Deadline deadline;
  const po::Run run{settings, deadline};
  const prove::Dump no_dump;
  prove::Workspace workspace(*problem.system(), run, no_dump);
  const prove::Goal start = workspace.system_goal(problem.system()->rules);
  const auto pairs = prove::dependency_pairs(start, workspace);
  const prove::Goal goal = pairs->subgoals[0];
  EXPECT_TRUE(pairs->is_sound(start, workspace));
  pairs->subgoals[0].pairs.pop_back();
  EXPECT_FALSE(pairs->is_sound(start, workspace));

  prove::Goal looping = goal;
  looping.pairs[0].right = looping.pairs[0].left;
  looping.pairs.push_back({goal.pairs[1].right, goal.pairs[1].left});
  for (const auto technique : {prove::dependency_graph, prove::reduction_pair}) {
    const auto step = technique(goal, workspace);
    EXPECT_TRUE(step->is_sound(goal, workspace));
    EXPECT_FALSE(step->is_sound(looping, workspace));
  }
}

// A schema cannot tell these two apart.
TEST(Certificates, VersionTwoListsWhatRemainsAndThreeWhatIsRemoved) {
  const Problem problem = parse("(RULES é -> <)");
  EXPECT_THAT(proved(problem, CpfVersion::k2).as<ProofReport>()->certificate,
              HasSubstr("</orderingConstraintProof><trs><rules></rules>"));
  EXPECT_THAT(proved(problem, CpfVersion::k3).as<ProofReport>()->certificate,
              HasSubstr("</recursivePathOrder><trs><rules><rule><funapp><name>&#233;</name></"
                        "funapp><funapp><name>&lt;"));
}

}  // namespace
}  // namespace po::test
