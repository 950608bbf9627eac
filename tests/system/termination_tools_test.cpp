// Size-change graphs, --given and the prover's JSON, through the commands.

#include "system/shell.hpp"

namespace po::test {
namespace {

class TerminationTools : public Shell {};

TEST_F(TerminationTools, EachBackEndFindsARanking) {
  for (const std::string pipe :
       {"po-solve testdata/calls.scg", "po-solve --from scg --order scnp < testdata/calls.scg",
        "po-solve --solver-command 'cadical {}' testdata/calls.scg",
        "po-compile --order scnp testdata/calls.scg | cadical | po-decode --order scnp "
        "testdata/calls.scg",
        "po-compile -O0 --emit smtlib-idl testdata/calls.scg | z3 -in | po-decode -O0 "
        "testdata/calls.scg",
        "po-compile --emit smtlib testdata/calls.scg | z3 -in | po-decode testdata/calls.scg"}) {
    const Finished finished = run(pipe);
    EXPECT_THAT(finished.out, testing::ContainsRegex("^YES\n.*ack.m, n. = .[0-9], [a-z]*[{]m"))
        << pipe << finished.err;
    EXPECT_EQ(finished.status, 0) << pipe;
  }
  EXPECT_THAT(output("po-compile testdata/calls.scg | tee c.cnf | cadical | po-decode c.cnf"),
              testing::ContainsRegex("^YES\n.*swap.x1, x2. = "));
}

TEST_F(TerminationTools, WithoutARankingOnlyTheProverSaysNo) {
  write("loop.scg",
        "g(x) -> g(y) : x > y\nf(a, b) -> f(c, d) : a > c\nf(a, b) -> f(c, d) : b > d\n");
  for (const std::string pipe :
       {"po-solve loop.scg", "po-compile loop.scg | cadical | po-decode loop.scg",
        "po-compile loop.scg | tee c.cnf | cadical | po-decode c.cnf", "po-prove loop.scg"}) {
    const Finished finished = run(pipe);
    EXPECT_THAT(finished.out, StartsWith("MAYBE\n")) << pipe;
    EXPECT_EQ(finished.status, 1) << pipe;
  }
  EXPECT_EQ(output("po-solve --explain --json loop.scg | jq -c .core"), "[2,3]\n");
  EXPECT_THAT(output("po-prove --disprove loop.scg"),
              testing::ContainsRegex("^NO\n.*call 2: f.a, b. -> f.c, d. : a > c"));
}

TEST_F(TerminationTools, OptionsThatDoNotFitAreRefused) {
  for (const std::string command :
       {"po-solve --order scnp testdata/division.trs", "po-solve --order lpo testdata/calls.scg",
        "po-compile --order kbo testdata/calls.scg", "po-solve --cpf testdata/calls.scg",
        "po-solve --proof p testdata/calls.scg", "po-solve --given 'a > b' testdata/calls.scg",
        "po-solve --given 'a > b' testdata/components.poc",
        "po-solve --given 'i > nothing' testdata/division.trs",
        "po-solve --order poly --given 'i > e' testdata/division.trs",
        "po-solve --proof p --given 'e > i' testdata/division.trs"}) {
    const Finished finished = run(command);
    EXPECT_EQ(finished.status, 2) << command;
    EXPECT_THAT(finished.err, HasSubstr("error: ")) << command;
  }
}

TEST_F(TerminationTools, GivenFactsHoldOnEachRoute) {
  write("in.trs", "(VAR x)(RULES f(x) -> g(x) h(c) -> c)");
  const std::string options = " --given 'c > h' --given 'h > f' in.trs";
  for (const std::string& pipe :
       {"po-solve" + options, "po-solve --minimal" + options, "po-solve --most-rules" + options,
        "po-compile" + options + " | cadical | po-decode" + options,
        "po-compile" + options + " | tee c.cnf | cadical | po-decode c.cnf"}) {
    EXPECT_THAT(output(pipe), HasSubstr("c > h > f > g\n")) << pipe;
  }
  EXPECT_THAT(run("cadical c.cnf | po-decode --given 'g > f' c.cnf").err,
              HasSubstr("--given needs the source"));
  EXPECT_THAT(output("po-solve --answer-for eprover" + options), HasSubstr("=c>h>f>g\n"));
  EXPECT_EQ(output("po-solve --explain --json --given 'g >= h'" + options +
                   " | jq -c '[.answer, .given, .core]'"),
            "[\"MAYBE\",[\"g >= h\",\"h > f\"],[1]]\n");
}

TEST_F(TerminationTools, JsonHasTheTimeTheVersionAndTheSteps) {
  EXPECT_EQ(output("po-prove --json -t 1e-9 testdata/loop.trs testdata/calls.scg | jq -c "
                   "'[(.seconds | type), (.version | type)]' | uniq"),
            "[\"number\",\"string\"]\n");
  EXPECT_EQ(output("po-prove --json --no-technique weights,rr-path testdata/quotient.ari | jq -c "
                   "'[.steps[].technique, "
                   "(.steps[-1].branches | map(.[0].removed | length))]'"),
            "[\"pairs\",\"graph\",[1,1]]\n");
  EXPECT_EQ(output("po-prove --json --disprove testdata/{loop.trs,calls.scg} | jq -c '[.steps[] | "
                   ".technique, (.removed | length)]'"),
            "[\"loop\",0]\n[\"scnp\",4]\n");
}

TEST_F(TerminationTools, TheExampleCompletesTheGroupAxioms) {
  const std::string found = output(
      "$BIN/../tests/completion <<< 'mult(e,X) = X  mult(inv(X),X) = e  mult(mult(X,Y),Z) = "
      "mult(X,mult(Y,Z))'");
  EXPECT_EQ(std::ranges::count(found, '\n'), 11) << found;
  EXPECT_THAT(found, HasSubstr("inv(mult(X1,X2)) -> mult(inv(X2),inv(X1))\n"));
  EXPECT_THAT(found, HasSubstr("Precedence: inv > mult > e\n"));
}

}  // namespace
}  // namespace po::test
