// The pictures, and what only a terminal shows.

#include "system/shell.hpp"

namespace po::test {
namespace {

class Pictures : public Shell {
 protected:
  /// The edges as Graphviz reads them, by the labels of their ends.
  [[nodiscard]] std::string edges(const std::string& arguments) const {
    return output(
        "po-solve --answer-for dot " + arguments +
        R"sh( | gvpr 'E { printf("%s/%s\n", tail.label, head.label) }' | sort | paste -sd ,)sh");
  }
  [[nodiscard]] std::string in_svg(const std::string& file, const std::string& query) const {
    return output("po-solve --answer-for svg " + file +
                  " | sed 's/ xmlns=[^ ]*//' | xmllint --xpath '" + query + "' -");
  }
  [[nodiscard]] std::string on_terminal(const std::string& command) const {
    return output("NO_COLOR=1 script -qc '" + command + " 2> /dev/null' /dev/null | tr -d '\\r'");
  }
};

TEST_F(Pictures, AnEdgeThatFollowsFromOthersIsLeftOut) {
  EXPECT_EQ(edges("<<< 'a > b; b >= c; a > c; c > d; a > d'"), "a/b,b/c,c/d\n");
  write("near.poc", ":integer a, b, c\n:(a + 2 <= b) & :(b + 2 <= c) & :(a + 4 <= c)");
  write("far.poc", ":integer a, b, c\n:(a + 2 <= b) & :(b + 2 <= c) & :(a + 5 <= c)");
  EXPECT_EQ(
      output("for file in near far; do po-solve --answer-for dot $file.poc | grep -ce '->'; done"),
      "2\n3\n");
}

TEST_F(Pictures, AConflictShowsItsStatementsAlone) {
  write("cycle.poc", "first: a > b\nidle: x > y\nsecond: b > c | b > a\nthird: c > a\n");
  EXPECT_EQ(edges("--explain cycle.poc"), "a/b,b/a,b/c,c/a\n");
  const Finished finished = run("po-solve --explain --answer-for dot cycle.poc");
  EXPECT_EQ(finished.status, 1);
  EXPECT_THAT(finished.out, HasSubstr("second: b > c | b > a"));
  EXPECT_THAT(finished.out, testing::Not(HasSubstr("idle")));
  EXPECT_EQ(output("po-solve --answer-for dot cycle.poc"), "unsat\n");
}

TEST_F(Pictures, TasksOfAMachineShareARowAsBarsOfTheirLength) {
  const auto bar = [](const std::string& task) {
    return "//rect[starts-with(title, \"" + task + ":\")]";
  };
  EXPECT_EQ(
      in_svg("testdata/shop.smt2", "concat(" + bar("saw1") + "/@y = " + bar("saw2") + "/@y, " +
                                       bar("saw1") + "/@y = " + bar("drill1") + "/@y, round(" +
                                       bar("drill2") + "/@width div " + bar("saw2") + "/@width))"),
      "truefalse4\n");
  EXPECT_EQ(in_svg("testdata/crew.poc",
                   "concat(count(//text[. = \"crew\" or . = \"crane\"]), count(//rect[title]))"),
            "26\n");
}

TEST_F(Pictures, NamesStayText) {
  const std::string name = R"(|"]; x -> y </text><script>&amp;]]>|)";
  const std::string script = "(declare-const " + name +
                             " Int)(declare-const b Int)(assert (! (> b (+ " + name +
                             " 2)) :named |<b>\"&lt;|))";
  write("odd.smt2", script);
  write("conflict.smt2", script + "(assert (> " + name + " b))");
  write("escapes.poc", R"("\\N\\l\\" > "\u{7}")");
  EXPECT_EQ(output(R"sh(for arguments in odd.smt2 '--explain conflict.smt2' escapes.poc; do
      po-solve --answer-for dot $arguments | dot -Tsvg | grep -c 'class="node"'; done | xargs)sh"),
            "2 2 2\n");
  EXPECT_THAT(
      output("po-solve --answer-for dot odd.smt2 | dot -Tsvg | xmllint --xpath 'string(/)' -"),
      HasSubstr(name.substr(1, name.size() - 2)));
  EXPECT_THAT(output("po-solve --answer-for dot escapes.poc | dot -Tsvg"), HasSubstr(R"(>\N\l\<)"));
  EXPECT_THAT(in_svg("odd.smt2", "string(/)"), HasSubstr(name.substr(1, name.size() - 2)));
  EXPECT_EQ(in_svg("odd.smt2", "count(//script)"), "0\n");
}

TEST_F(Pictures, ATerminalShowsTheObjectiveAndTheValuesFirst) {
  EXPECT_THAT(on_terminal("po-solve testdata/shop.smt2"),
              StartsWith("sat\nMinimise end: 7 (optimal)\nsaw2 = 0\n"));
  EXPECT_THAT(output("po-solve testdata/shop.smt2"), StartsWith("sat\nend > drill1 > "));
}

TEST_F(Pictures, ATerminalShowsAnOutlineOfALongProof) {
  ASSERT_EQ(output(R"sh({ echo '(VAR x y) (RULES'; for n in {1..6}; do
      echo "minus$n(x,0) -> x  minus$n(s(x),s(y)) -> minus$n(x,y)  quot$n(0,s(y)) -> 0"
      echo "quot$n(s(x),s(y)) -> s(quot$n(minus$n(x,y),s(y)))"; done; echo ')'; } > long.trs)sh"),
            "");
  EXPECT_THAT(on_terminal("po-prove long.trs"), StartsWith("YES\nOutline of the "));
  EXPECT_THAT(output("po-prove long.trs"), StartsWith("YES\nProved: "));
  EXPECT_THAT(on_terminal("po-prove testdata/division.trs"), StartsWith("YES\nProved: "));
}

}  // namespace
}  // namespace po::test
