#include <sstream>

#include "unit/pipeline.hpp"

namespace po::test {
namespace {

std::size_t count(const std::string& text, Encoding encoding, std::string_view counter,
                  int level = 0) {
  Settings settings = at_level(level);
  settings.encoding = encoding;
  Stats stats;
  compile(parse(text), Emit::kDimacs, {settings, {}, &stats});
  return stats.total("encode", counter);
}

std::string ring(int symbols, int reach) {
  std::string text;
  for (int at = 0; at < symbols; ++at) {
    const std::string name = "x" + std::to_string(at);
    text += name + " > x" + std::to_string((at + 1) % symbols) + " | " + name + " > x" +
            std::to_string((at * reach + 2) % symbols) + "\n";
  }
  return text;
}

TEST(Encodings, ComparatorsTakeThreeClausesABitAndAreShared) {
  EXPECT_EQ(count("a > b > c > d", Encoding::kBinary, "clauses"), 3 * (3 + 2 + 1));
  EXPECT_EQ(count("a > b | a >= b & c > d", Encoding::kBinary, "clauses"),
            (3 + 1) + 3 + (3 + 2) + 3);
}

TEST(Encodings, EachComponentHasItsOwnWidth) {
  const std::string text = compiled(parse("a > b | b > a & ?p; !?p | c > d | d > e | e > c"),
                                    Emit::kSmtlib, at_level(1));
  EXPECT_THAT(text, testing::AllOf(HasSubstr("r0 (_ BitVec 1)"), HasSubstr("r2 (_ BitVec 2)")));
}

TEST(Encodings, ChordalStaysLinearOnASparseGraph) {
  EXPECT_LT(count(ring(2000, 1), Encoding::kChordal, "clauses"), 20 * 2000);
}

TEST(Encodings, AutoFollowsTheShape) {
  EXPECT_EQ(count(ring(2000, 1), Encoding::kAuto, "components in triangles"), 1);
  EXPECT_EQ(count(ring(4001, 37), Encoding::kAuto, "components in binary"), 1);
}

TEST(Encodings, AtomsOnManySymbolsIsRefusedWithItsSize) {
  EXPECT_THAT(refusal([] { count(ring(1000, 1), Encoding::kAtoms, "clauses"); }),
              HasSubstr("332334000 clauses"));
}

TEST(Output, ADecidedProblemIsStillAFormula) {
  EXPECT_THAT(compiled(parse("a > b"), Emit::kDimacs),
              testing::EndsWith("satisfiable; -O0 keeps the full encoding\np cnf 0 0\n"));
  EXPECT_THAT(compiled(parse("a > b > a"), Emit::kDimacs), testing::EndsWith("p cnf 0 1\n0\n"));
}

TEST(Output, NamesNeverAppearRaw) {
  const Problem problem =
      parse("\"p cnf 1 1\\u{a}\\u{1b}[0m\" > ÿ | ?\"é)\" & " + repeat("long", 500) + " > ind");
  for (const Emit emit : {Emit::kDimacs, Emit::kSmtlib, Emit::kSmtlibIdl}) {
    std::istringstream text(compiled(problem, emit, at_level(0)));
    for (std::string line; std::getline(text, line);) {
      EXPECT_THAT(line, testing::MatchesRegex("[ -~]{1,160}"));
      EXPECT_TRUE(line.find("p cnf") == std::string::npos || line.starts_with("p cnf")) << line;
    }
  }
  const Answer found = answer(problem);
  for (const std::string& text : {details(found), json_line(found, "\xff"),
                                  compiled(problem, Emit::kDot), compiled(problem, Emit::kPoc)}) {
    EXPECT_EQ(text.find('\x1b'), std::string::npos) << text;
  }
  EXPECT_EQ(parse(compiled(problem, Emit::kPoc, at_level(0))).symbols()[0], problem.symbols()[0]);
}

TEST(Output, GateNamesAvoidTheUsersBooleans) {
  const std::string text = "?s := a > b | ?g5 & ?g6 & ?g7; ?s & c > d | ?s & d > c";
  EXPECT_THAT(compiled(parse(text), Emit::kPoc, at_level(0)), HasSubstr("?g_"));
}

TEST(Output, AChainOfEquivalencesStaysLinear) {
  std::string text = "?p";
  for (int at = 0; at < 5000; ++at) text += " <=> a > x" + std::to_string(at);
  EXPECT_LT(compiled(parse(text), Emit::kPoc, at_level(0)).size(), 200 * 5000);
}

}  // namespace
}  // namespace po::test
