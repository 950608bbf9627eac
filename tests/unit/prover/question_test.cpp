// The answer is about the question that the file asks, and says so.

#include "prover/category.hpp"
#include "prover/verify/input.hpp"
#include "prover/verify/loops.hpp"
#include "unit/prover/trial.hpp"

namespace po::test {
namespace {

std::string warnings_about(const std::string& text) {
  std::string all;
  for (const Diagnostic& warning : parse(text).warnings) all += warning.message + '\n';
  return all;
}

/// A problem in XTC with the rule a -> a, and `more` after its <trs>.
std::string looping_xtc(const std::string& more, const std::string& attributes = "") {
  const std::string a = "<funapp><name>a</name></funapp>";
  return "<problem" + attributes + "><trs><rules><rule><lhs>" + a + "</lhs><rhs>" + a +
         "</rhs></rule></rules></trs>" + more + "</problem>";
}

TEST(Sections, WhatAnotherProverReadsIsNeverSkipped) {
  const std::string rules = "(RULES f(a) -> f(a) a -> b)";
  for (const std::string section :
       {"(Q a)", "( q\n a )", "(PAIRS)", "(EDGES)", "(MINIMAL)", "(NOT MINIMAL)", "(INNERMOST)",
        "(CONTEXTSENSITIVE (f))", "(SINKTERM a)", "(DATATYPES A = a)", "(FORBIDDEN-PATTERNS a)",
        "(STRATEGY CYCLE)"}) {
    for (const std::string& text :
         {section + rules, rules + section, rules + "(COMMENT c)" + section})
      EXPECT_THAT(refusal([&] { parse(text); }), HasSubstr("not supported")) << text;
  }
  EXPECT_THAT(refusal([&] { parse(rules + "(COMMENT :-( ) (Q a)"); }), HasSubstr("never closed"));
  for (const std::string element : {"<q><name>a</name></q>", "<innermostLhss/>", "<minimal/>"})
    EXPECT_THAT(refusal([&] { parse(looping_xtc(element)); }), HasSubstr("cannot be skipped"));
  EXPECT_THAT(refusal([] { parse(looping_xtc("", " strategy='INNERMOST'")); }),
              HasSubstr("cannot be skipped"));
  EXPECT_THAT(refusal([] { parse("(format TRS)(meta-info (strategy innermost))"); }),
              HasSubstr("inside meta-info"));
}

TEST(Sections, AnyOtherGetsAWarningUnlessItIsARemark) {
  const std::string rules = "(RULES a -> a)";
  for (const std::string& text :
       {rules + "(FOO)", "(not sure)" + rules, looping_xtc("<foo/>"), looping_xtc("", " foo='1'")})
    EXPECT_THAT(warnings_about(text), HasSubstr("is skipped")) << text;
  EXPECT_THAT(warnings_about(rules + "(STRATEGY FOO)"), HasSubstr("'FOO' is not supported"));
  for (const std::string& text :
       {rules + "(COMMENT f(Q,a))(from x)(Author y)(NOTE z)(Q)(STARTTERM UNRESTRICTED)",
        looping_xtc("<status><no/></status><metainformation><foo/></metainformation>",
                    " type='termination' xmlns:xsi='x' xsi:noNamespaceSchemaLocation='y'")}) {
    EXPECT_EQ(warnings_about(text), "") << text;
    EXPECT_EQ(proved(parse(text)).conclusion, Conclusion::kDisproved) << text;
  }
}

TEST(Sections, AriTakesTheQuestionAsAproveWritesIt) {
  const std::string system = "(format TRS)(fun a 0)(rule a a)";
  const std::string question = "(GOAL TERMINATION)(STARTTERM ALL)";
  for (const std::string& text : {system + question, question + system}) {
    const Problem problem = parse(text, "a.ari");
    EXPECT_TRUE(problem.warnings.empty());
    EXPECT_EQ(proved(problem).conclusion, Conclusion::kDisproved);
  }
  for (const char* narrower : {"(STARTTERM BASIC)", "(GOAL COMPLEXITY)"})
    EXPECT_TRUE(parse(system + narrower).system()->restrictions.other);
  EXPECT_THAT(refusal([&] { parse(system + "(GOAL AST)"); }), HasSubstr("'AST' is not supported"));
}

TEST(Question, ATransformationDoesNotRenameIt) {
  const prove::Report report = proved(system_of("a -> f(a) f(x) -> b", "(STRATEGY OUTERMOST)"));
  EXPECT_THAT(report.text, testing::StartsWith("Proved: outermost termination, as the file asks.\n"
                                               "1. Context extension"));
}

TEST(Question, TheCheckNoticesASearchThatChangedTheProblem) {
  const Problem problem = system_of("f(x) -> g(f(x))", "(STRATEGY CONTEXTSENSITIVE (f) (g 1))");
  const System& read = *problem.system();
  const verify::Obligation goal{verify::Kind::kSystem, verify::Rewriting::kContextSensitive,
                                read.rules};
  const auto check_after = [&](const std::function<void(System&)>& change, bool disproves = false) {
    System working = read;
    change(working);
    verify::input({read, std::nullopt}, working, goal, disproves);
  };
  const Symbol g = read.symbols.find("g");
  EXPECT_NO_THROW(check_after([](System&) {}, true));
  EXPECT_NO_THROW(check_after([](System& system) { system.frozen.clear(); }));
  EXPECT_THROW(check_after([](System& system) { system.frozen.clear(); }, true), verify::Rejected);
  EXPECT_THROW(check_after([&](System& system) { system.frozen[g] = {true}; }), verify::Rejected);
  EXPECT_THROW(check_after([](System& system) { system.rules.clear(); }), verify::Rejected);
  EXPECT_THROW(check_after([](System& system) { system.restrictions.innermost = true; }),
               verify::Rejected);

  const Problem outermost = system_of("f(x) -> g(f(x))", "(STRATEGY OUTERMOST)");
  EXPECT_THROW(verify::input({*outermost.system(), std::nullopt}, *outermost.system(), goal, false),
               verify::Rejected);
}

TEST(Question, AFileThatDoesNotFitItsCategoryGetsAWarning) {
  const auto warning_for = [](const char* category, const Problem& problem) {
    std::string all;
    const auto warn = [&](const Diagnostic& warning) { all += warning.message; };
    std::ignore = prove::Context("-", category, std::nullopt, warn).question(problem, warn);
    return all;
  };
  const Problem relative = system_of("a(x) -> b(x) c(x) ->= c(x)");
  const Problem plain = system_of("f(x,y) -> x");
  for (const char* category : {"TRS_Standard", "SRS_Standard", "TRS_Innermost", "TRS_Outermost"})
    EXPECT_THAT(warning_for(category, relative), HasSubstr("the file has relative rules"));
  for (const char* category : {"TRS_Relative", "SRS_Standard", "TRS_Equational", "TRS_Conditional"})
    EXPECT_THAT(warning_for(category, plain), HasSubstr("this one does not"));
  EXPECT_EQ(warning_for("SRS_Relative", relative), "");
  EXPECT_EQ(warning_for("TRS_Innermost", plain), "");
}

TEST(Question, AFalseLoopIsAFaultEvenWhereTheStrategyIsAsked) {
  Trial trial(system_of("f(a) -> f(a) a -> b", "(STRATEGY INNERMOST)"));
  const Rule rule = trial.goal.rules()[0];
  const Deadline deadline;
  const verify::Obligation goal = trial.goal.obligation();
  const verify::Claim claim{trial.workspace.system(), deadline, goal, {}};
  EXPECT_THAT(verify::strategy_objection(claim, {rule.left, {{{}, rule, rule.right}}, {}}),
              HasSubstr("the strategy forbids"));
  EXPECT_THROW(verify::strategy_objection(claim, {rule.left, {{{0}, rule, rule.right}}, {}}),
               verify::Rejected);
}

}  // namespace
}  // namespace po::test
