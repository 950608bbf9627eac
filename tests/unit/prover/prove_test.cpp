#include "unit/prover/trial.hpp"
#include "unit/reference.hpp"

namespace po::test {
namespace {

struct Example {
  const char* name;
  const char* problem;
  const char* text;
  const char* certificate;
};

class Examples : public testing::TestWithParam<Example> {};

TEST_P(Examples, AreProved) {
  const prove::Report proof = certified(parse(GetParam().problem));
  EXPECT_EQ(proof.conclusion, Conclusion::kProved) << proof.text;
  EXPECT_THAT(proof.text, HasSubstr(GetParam().text));
  EXPECT_THAT(proof.certificate, HasSubstr(GetParam().certificate));
}

INSTANTIATE_TEST_SUITE_P(
    Prover, Examples,
    testing::Values(
        Example{"SubtermCriterion",
                "(VAR x y z)(RULES f(s(x),y) -> f(x,f(x,k(k(y))))  k(k(x)) -> k(j(k(x),k(x))))",
                "Subterm criterion", "<subtermProc>"},
        Example{"SizeChange",
                "(VAR x y z)(RULES f(s(x),y,z) -> f(y,x,f(x,y,z))  k(k(a)) -> f(b,b,b) k(k(x)) -> "
                "k(j(k(x),k(x))))",
                "Size change", "<sizeChangeProc>"},
        Example{"ReductionPair",
                "(VAR x y)(RULES m(x,0) -> x  m(s(x),s(y)) -> m(x,y)  q(s(x),s(y)) -> "
                "s(q(m(x,y),s(y))))",
                "Reduction pair", "<redPairUrProc>"},
        Example{"Instantiation",
                "(VAR x y z)(RULES f(x,y,z) -> g(x,y,z)  g(c(0,1),c(1,0),x) -> f(x,x,x) "
                "g(c(1,0),c(0,1),x) -> f(x,x,x))",
                "Instantiation", "<instantiationProc>"},
        Example{"TestsPassedOn",
                "(VAR x y b c)(RULES d(x,y) -> i(le(y,0),le(y,x),x,y) i(f,b,x,y) -> j(b,x,y) "
                "j(t,x,y) -> d(m(x,y),y) le(s(x),0) -> f le(0,y) -> t le(s(x),s(y)) -> le(x,y) "
                "m(x,0) -> x m(0,y) -> 0 m(s(x),s(y)) -> m(x,y))",
                "Forward instantiation", "</instantiations><usableRules><rules></rules>"},
        Example{"BelowZero",
                "(VAR x y)(RULES w(t,x,y) -> w(big(x,y),p(x),s(y)) big(0,y) -> f big(s(x),0) -> t "
                "big(s(x),s(y)) -> big(x,y) p(0) -> 0 p(s(x)) -> x)",
                "arctic interpretation", "<integer>-"},
        Example{"Uncurrying",
                "(VAR f x y)(RULES a(a(map,f),nil) -> nil a(a(map,f),a(a(c,x),y)) -> "
                "a(a(c,a(f,x)),a(a(map,f),y)))",
                "Uncurrying", "<uncurry>"},
        Example{"MatchBounds", "(RULES a a -> a b a)", "Match bounds", "<bounds>"},
        Example{"MonotonePair", "(RULES a a b b -> b b b a a a)", "Monotone pair",
                "<monoRedPairUrProc>"},
        Example{"Reversal", "(RULES a b -> b a a, b a c ->= b a c c)", "String reversal",
                "<stringReversal>"},
        Example{"RootLabelling", "(RULES a a -> a b a, b ->= b b)", "Root labelling",
                "<rootLabeling/>"},
        Example{"Arctic", "(RULES a a -> b c, b b -> a c, c c -> a b)",
                "arctic interpretation of dimension 2", "<minusInfinity/>"},
        Example{"Matrices",
                "(VAR x y)(RULES top(ok(q(n(x),y))) -> top(ask(q(x,y))) end ->= n(end) ask(q(x,y)) "
                "->= q(ask(x),y) q(ok(x),y) ->= ok(q(x,y)) ask(n(x)) ->= n(ask(x)) ask(o(x)) ->= "
                "ok(o(x)) n(ok(x)) ->= ok(n(x)))",
                "matrix interpretation", "<matrix>"},
        Example{"CollapsingWpo",
                "(VAR x y z)(RULES run(up(x)) -> stop(c(x,up(s(x)))) run(nth(s(x),c(y,z))) -> "
                "stop(nth(x,z)) run(nth(0,c(y,z))) -> stop(y) run(nth(x,y)) -> nth(x,run(y)) "
                "nth(x,stop(y)) -> stop(nth(x,y)) top(stop(x)) -> top(run(x)))",
                "WPO", "<filteredRedPair>"},
        Example{"Narrowing",
                "(VAR x y)(RULES g(0,x) -> x g(s(x),y) -> i(z(x),s(x),y) i(t,x,y) -> y i(f,x,y) -> "
                "g(p(x),s(y)) z(0) -> t z(s(x)) -> f p(s(x)) -> x)",
                "Narrowing", "<narrowingProc>"},
        Example{"Rewriting",
                "(VAR x y)(RULES g(0,x) -> x g(s(x),y) -> i(z(x),s(x),y) i(t,x,y) -> y i(f,x,y) -> "
                "g(p(x),s(y)) z(0) -> t z(s(x)) -> f p(s(x)) -> x)",
                "Rewriting", "<rewritingProc>"},
        Example{"Innermost",
                "(VAR x y)(RULES g(0,x) -> x g(s(x),y) -> i(z(x),s(x),y) i(t,x,y) -> y i(f,x,y) -> "
                "g(p(x),s(y)) z(0) -> t z(s(x)) -> f p(s(x)) -> x)",
                "Innermost switch", "<usableRulesProc>"}),
    [](const auto& each) { return each.param.name; });

TEST(Prover, ARelativeRuleMayStartFromAVariable) {
  for (const char* text :
       {"(RULES b -> , ->= a)",
        "(format TRS)(fun a 1)(fun b 1)(fun c 1)(rule (a x) (b x))(rule x (c x) :cost 0)"}) {
    EXPECT_EQ(proved(parse(text)).conclusion, Conclusion::kProved) << text;
  }
  EXPECT_NE(concluded_soon(parse("(RULES b -> , ->= b)")), Conclusion::kProved);
}

TEST(Prover, CallsWhoseConditionFailsStayApart) {
  EXPECT_EQ(proved(system_of("h(x) -> e | on -> off  k(y,y) -> k(h(on),h(off))")).conclusion,
            Conclusion::kProved);
}

TEST(Prover, ANamedOrderIsTheOnlyOne) {
  const Problem problem = sample("quotient.ari");
  for (const auto& [kind, title] : {std::pair{OrderKind::kLpo, "this LPO with a"},
                                    {OrderKind::kPoly, "this linear"},
                                    {OrderKind::kWpo, "this WPO"}}) {
    const prove::Report proof = proved(problem, {false}, {kind});
    EXPECT_EQ(proof.conclusion, Conclusion::kProved);
    for (std::size_t at = 0; (at = proof.text.find("in this ", at)) != std::string::npos; ++at)
      EXPECT_THAT(proof.text.substr(at + 3), testing::StartsWith(title));
    EXPECT_THAT(proof.text, HasSubstr(title));
  }
}

TEST(Prover, TheProofIsTheSameWithAndWithoutATimeLimit) {
  const Problem problem = system_of("f(s(x),y) -> f(p(s(x)),g(y))  p(s(x)) -> x  p(0) -> 0");
  EXPECT_EQ(proved(problem).text, proved(problem, {}, {OrderKind::kRpo}, std::nullopt, 600).text);
}

TEST(Prover, ListsThePairsThatRemain) {
  const prove::Report report = proved(sample("loop.trs"), {});
  EXPECT_EQ(report.conclusion, Conclusion::kOpen);
  EXPECT_THAT(report.text, HasSubstr("--disprove"));
  EXPECT_THAT(report.remaining, ElementsAre("f#(s(x)) -> g#(x)", "g#(x) -> f#(s(x))"));
}

TEST(Prover, MarkedSymbolsNeverClash) {
  EXPECT_THAT(
      proved(parse("(VAR x f##)(RULES f(x) -> f(f#(x))  f#(f##) -> f#(f##))"), {}).remaining,
      testing::Contains(HasSubstr("f###(x) -> f###(f#(x))")));
}

TEST(Loops, AreFound) {
  for (const char* rules : {
           "f(0,1,x) -> f(x,x,x)  g(x,y) -> x  g(x,y) -> y",  // Toyama's.
           "f(x,x) -> f(a,b)  a -> b",
           "f(a,b,x) -> f(x,x,x)  c -> a  c -> b",
           "a(b(x)) -> b(b(a(a(x))))",
           "a -> b  b ->= a",
           "a -> b  c ->= f(a,c)",
           "f(x) -> g(x,y)",
           "x -> f(x)",
       }) {
    const prove::Report report = certified(system_of(rules));
    EXPECT_EQ(report.conclusion, Conclusion::kDisproved) << rules;
    EXPECT_THAT(report.certificate, HasSubstr("<loop>"));
  }
}

TEST(Loops, ShowEachStep) {
  EXPECT_EQ(proved(system_of("f(x) -> h(g(s(x)))  g(x) -> f(x)")).text,
            "Disproved: termination, the default question.\n"
            "Loop: this term rewrites to one that contains an instance of it.\n"
            "     g(x1)\n"
            "  -> f(x1)  by rule 2 at the root\n"
            "  -> h(g(s(x1)))  by rule 1 at the root\n"
            "  The instance stands at position 1, with x1 := s(x1).\n");
}

TEST(Loops, NeedAStrictStep) {
  EXPECT_EQ(proved(system_of("a -> b  c ->= c  f(x) ->= f(f(x))")).conclusion, Conclusion::kProved);
  EXPECT_NE(concluded_soon(system_of("f(s(x)) -> f(x)  r(x) ->= r(s(x))  r(x) ->= x")),
            Conclusion::kDisproved);
}

TEST(Loops, KeepToTheStrategy) {
  const std::string rules = "(VAR x)(RULES f(a) -> f(a)  a -> b)";
  EXPECT_EQ(proved(parse(rules)).conclusion, Conclusion::kDisproved);
  EXPECT_EQ(proved(parse(rules + "(STRATEGY INNERMOST)")).conclusion, Conclusion::kProved);
  EXPECT_EQ(proved(parse(rules), {.question = {Strategy::kInnermost}}).conclusion,
            Conclusion::kProved);
  EXPECT_EQ(proved(parse(rules + "(STRATEGY OUTERMOST)")).conclusion, Conclusion::kDisproved);
  for (const char* more :
       {"(STARTTERM CONSTRUCTOR-BASED)", "(STRATEGY INNERMOST OUTERMOST)", "(STRATEGY LEFTMOST)"}) {
    for (const std::string& text : {rules, std::string("(VAR x y)(RULES f(x) -> g(y))")})
      EXPECT_EQ(concluded_soon(parse(text + more)), Conclusion::kOpen) << more;
  }
}

TEST(Prover, AgreesWithPlainRewriting) {
  std::map<Conclusion, int> counts;
  for (unsigned seed = 0; seed < 500; ++seed) {
    std::mt19937 random(seed);
    const Problem problem =
        parse(seed % 4 == 0 ? random_string_system(random) : random_system(random, seed % 2 == 0));
    const Conclusion conclusion = concluded_soon(problem);
    ++counts[conclusion];
    EXPECT_FALSE(conclusion == Conclusion::kProved && finds_loop(*problem.system()))
        << problem.source.text();
    if (conclusion != Conclusion::kProved && is_sat(problem, at_level(2, {OrderKind::kRpo}))) {
      EXPECT_EQ(proved(problem).conclusion, Conclusion::kProved) << problem.source.text();
    }
  }
  EXPECT_GT(counts[Conclusion::kDisproved], 30);
  EXPECT_GT(counts[Conclusion::kProved], 150);
}

TEST(Prover, ThreadsReachTheSameAnswers) {
  for (const char* rules : {"a a -> b c, b b -> a c, c c -> a b", "a a b b -> b b b a a a"}) {
    const Problem problem = parse(std::string("(RULES ") + rules + ")");
    EXPECT_EQ(proved(problem, {.threads = 3}).conclusion, Conclusion::kProved) << rules;
  }
}

TEST(Certificates, StateConditionsAndStrategies) {
  EXPECT_THAT(certified(system_of("f(x) -> y | g(x) -> y")).certificate,
              testing::AllOf(HasSubstr("<ctrsInput><ctrs>"), HasSubstr("<unraveling>")));
  EXPECT_THAT(certified(system_of("a -> f(a)", "(STRATEGY OUTERMOST)")).certificate,
              HasSubstr("<outermost/>"));
}

TEST(Certificates, NeedNoSecondEtaExtension) {
  const Problem problem = system_of("ap(f,x) -> f  ap(g,a) -> ap(ap(ap(f,a),a),ap(g,ap(g,f)))");
  EXPECT_THAT(proved(problem).text, HasSubstr("f_3"));
  EXPECT_THAT(certified(problem).text,
              testing::AllOf(HasSubstr("f_2"), testing::Not(HasSubstr("f_3"))));
}

TEST(Certificates, VersionThreeListsNoRuleThatIsNotUsable) {
  EXPECT_THAT(certified(system_of("f(x,f(a,y)) -> f(f(y,f(f(a,a),a)),x)")).certificate,
              HasSubstr("</dps><trs><rules></rules></trs><usableRules>"));
}

// A schema cannot tell these two apart.
TEST(Certificates, VersionTwoListsWhatRemainsAndThreeWhatIsRemoved) {
  const Problem problem = parse("(RULES é -> <)");
  const auto certificate = [&](CpfVersion version) {
    return proved(problem, {false}, {OrderKind::kRpo}, version).certificate;
  };
  EXPECT_THAT(certificate(CpfVersion::k2),
              HasSubstr("</orderingConstraintProof><trs><rules></rules>"));
  EXPECT_THAT(certificate(CpfVersion::k3),
              HasSubstr("</recursivePathOrder><trs><rules><rule><funapp><name>&#233;</name></"
                        "funapp><funapp><name>&lt;"));
}

}  // namespace
}  // namespace po::test
