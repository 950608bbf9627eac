// DIMACS with arcs, against brute force.

#include <fmt/core.h>

#include <potools/potools.hpp>
#include <random>

#include "driver/proof/checkable.hpp"
#include "unit/clause_solver.hpp"
#include "unit/pipeline.hpp"

namespace po::test {
namespace {

struct ArcProblem {
  static constexpr int kVariables = 7;
  static constexpr unsigned kNodes = 4;

  ArcProblem(std::mt19937& random, bool is_gnf) {
    const auto literal = [&](bool may_negate) {
      return static_cast<int>(1 + random() % kVariables) *
             (may_negate && random() % 3 == 0 ? -1 : 1);
    };
    test = is_gnf ? literal(false) : 0;
    text = fmt::format("p cnf {} 0\n{}\n", kVariables, is_gnf ? "digraph int 4 0 0" : "c graph 4");
    for (auto left = random() % 9; left > 0; --left) {
      const Arc arc =
          arcs.emplace_back(Arc{literal(!is_gnf), random() % kNodes, random() % kNodes});
      text += is_gnf ? fmt::format("edge 0 {} {} {}\n", arc.from, arc.to, arc.literal)
                     : fmt::format("c arc {} {} {}\n", arc.literal, arc.from, arc.to);
    }
    text += is_gnf ? fmt::format("acyclic 0 {}\n", test) : "c endgraph\n";
    if (is_gnf && random() % 2 == 0) clauses.push_back({test});
    for (auto left = random() % 8; left > 0; --left)
      clauses.push_back({literal(true), literal(true)});
    for (const std::vector<int>& clause : clauses) {
      for (const int each : clause) text += std::to_string(each) + ' ';
      text += "0\n";
    }
  }

  [[nodiscard]] bool allows(const std::string& model) const {
    const auto holds = [&](int literal) {
      return (model[static_cast<std::size_t>(std::abs(literal)) - 1] == '1') == (literal > 0);
    };
    unsigned left = (1U << kNodes) - 1;  // The nodes from which a walk can go on and on.
    for (unsigned round = 0; round < kNodes; ++round) {
      unsigned tails = 0;
      for (const Arc& arc : arcs)
        tails |= holds(arc.literal) ? (left >> arc.to & 1) << arc.from : 0;
      left = tails;
    }
    return (left == 0) == (test == 0 || holds(test)) &&
           std::ranges::all_of(clauses,
                               [&](auto& each) { return std::ranges::any_of(each, holds); });
  }

  struct Arc {
    int literal;
    std::size_t from;
    std::size_t to;
  };
  std::vector<Arc> arcs;
  std::vector<std::vector<int>> clauses;
  int test;
  std::string text;
};

std::string answered(const std::string& text, const std::string& name = "input") {
  Settings settings;
  settings.answer_for = Consumer::kDimacs;
  const Answer found = answer(parse(text, name), settings);
  return found.verdict() == Verdict::kSat ? found.as<Solution>()->translation : "unsat";
}

TEST(Dimacs, TheCompiledClausesHaveExactlyTheModelsOfTheFile) {
  std::mt19937 random(1);
  int without_model = 0;
  for (int round = 0; round < 120; ++round) {
    const ArcProblem made(random, round % 2 == 0);
    std::set<std::string> expected;
    for (int bits = 0; bits < 1 << ArcProblem::kVariables; ++bits) {
      const std::string model = fmt::format("{:07b}", bits);
      if (made.allows(model)) expected.insert(model);
    }
    without_model += expected.empty() ? 1 : 0;
    const Problem problem = parse(made.text);
    Settings settings;
    settings.encoding =
        std::array{Encoding::kAuto, Encoding::kBinary, Encoding::kUnary}.at(random() % 3);
    ASSERT_EQ(projected_models(compiled(problem, Emit::kDimacs, settings), 7), expected)
        << made.text;
    ASSERT_EQ(projected_models(compile_checkable(problem, {{}, {}}).clauses, 7), expected)
        << made.text;
    const Answer found = answer(problem);
    ASSERT_EQ(found.verdict() == Verdict::kUnsat, expected.empty()) << made.text;
    if (expected.empty()) continue;
    std::string model;
    for (const bool value : found.as<Solution>()->model.booleans) model += value ? '1' : '0';
    ASSERT_TRUE(made.allows(model)) << made.text;
  }
  EXPECT_GT(without_model, 2);
}

TEST(Dimacs, FilesAreTakenAsOtherProgramsWriteThem) {
  for (const char* text : {
           "p cnf 2 2\n1 0\n-1 -2 0\n",
           "c graph colouring\r\nc\r\np  cnf  2   2 \r\n 1 0 -1\r\n\t-2 0",
           "p cnf 2 2\n1 0\nc between\n-1 -2 0\n%\n0\n\n",
           "p cnf 0 0\n+1 0\n-1 -2\n",
           "c no header\n-1 -2 0\n1 0\n",
           "p cnf 2 1\nc graph 2\nc node 0 a\nc arc 1 0 1\nc arc 2 1 0\nc endgraph\n1 0 c a "
           "remark\n",
           "p cnf 0 0\ndigraph float 0 0 3\nedge 3 7 7 2 1.5\nacyclic 3 1\nc var 1 ok\n1 "
           "0\nsolve\n",
           "digraph 2 1 0\nedge 0 1 1 2\nacyclic 0 1\nsolve 1\n",
       }) {
    EXPECT_EQ(answered(text), "s SATISFIABLE\nv 1 -2 0\n") << text;
  }
  EXPECT_EQ(answered("p cnf 0 0\n"), "s SATISFIABLE\nv 0\n");
  EXPECT_EQ(answered("p cnf 1 1\n0\n"), "unsat");
  EXPECT_THAT(answered("p cnf 500 1\n400 0\n"),
              testing::ContainsRegex(" 400[ \nv]+-401.*-500 0\n$"));
  EXPECT_THAT(compiled(parse("p cnf 500 1\n400 0\n"), Emit::kDimacs),
              testing::EndsWith("p cnf 500 1\n400 0\n"));
  EXPECT_THAT(parse("p cnf 1 2\n1 0\n").warnings.at(0).message, HasSubstr("cut short"));
  EXPECT_EQ(details(answer(parse("c > d", "named.cnf"))), "c > d\n");
}

TEST(Dimacs, WhatIsNoOrderConstraintIsRefusedByNameAndLine) {
  for (const auto& [text, expected] : std::vector<std::pair<std::string, std::string>>{
           {"digraph 2 1 0\nreach 0 0 1 2\n", "3:1: 'reach' is not supported"},
           {"distance_leq 0 0 1 2 3\n", "2:1: 'distance_leq' is not supported"},
           {"x1 2 0\n", "2:1: 'x' is not supported"},
           {"c minweight 1 2 0\n", "2:3: 'minweight' is not supported"},
           {"edge 0 0 1 2\n", "declared graph 0"},
           {"digraph 2 1 0\ndigraph 2 1 0\n", "declared twice"},
           {"digraph 2 1 0\nedge 0 0 1\n", "GRAPH FROM TO VARIABLE"},
           {"c arc 1 0 1\n", "not between"},
           {"c graph 2\nc arc 1 0 2\n", "has 2 nodes"},
           {"c graph 2\nc arc 1 0\n", "c arc LITERAL FROM TO"},
           {"c graph 2\nc arc 0 0 1\n", "0 is not a literal"},
           {"solve\n1 0\n", "only one question"},
           {"1 99999999999 0\n", "not a number from"},
           {"1 2.5 0\n", "expected a literal"},
           {"p cnf 2 0\n", "second header"}}) {
    EXPECT_THAT(refusal([&text = text] { parse("p cnf 2 0\n" + text); }), HasSubstr(expected));
  }
}

TEST(Dimacs, TheLibraryReadsItOnRequest) {
  const auto problem = potools::Problem::parse("0\n", potools::InputFormat::kDimacs);
  EXPECT_EQ(potools::solve(problem).status, potools::Status::kUnsat);
}

TEST(OtherFormats, AreNamedWithThoseThatAreRead) {
  for (const auto& [text, expected] : std::vector<std::pair<std::string, std::string>>{
           {"digraph G {\n  a -> b;\n}\n", "DOT"},
           {"// made by a tool\nstrict graph \"g\" { a -- b }", "DOT"},
           {"digraph{a->b}", "DOT"},
           {"{\"edges\": [[1, 2]]}", "JSON"},
           {"[\n  {\"from\": 1}\n]", "JSON"},
           {"c weights\nh 1 2 0\n3 -1 0\n", "WCNF"},
           {"p wcnf 2 1 9\n9 1 2 0\n", "WCNF"},
           {"<?xml version=\"1.0\"?>\n<graphml></graphml>", "GraphML"}}) {
    EXPECT_THAT(refusal([&text = text] { parse(text); }),
                testing::AllOf(HasSubstr("looks like"), HasSubstr(expected), HasSubstr("SMT-LIB")));
  }
  EXPECT_THAT(refusal([] { parse("from,to\na,b\n", "edges.csv"); }), HasSubstr("CSV"));
  EXPECT_THAT(refusal([] { parse("p edge 2 1\ne 1 2\n"); }), HasSubstr("another DIMACS format"));
  EXPECT_TRUE(is_sat(parse("graph > p\np > cnf")));
}

}  // namespace
}  // namespace po::test
