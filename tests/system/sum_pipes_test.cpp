// Sums, counts and capacities through real solvers, against brute force and z3.

#include "system/shell.hpp"
#include "unit/random_linear.hpp"

namespace po::test {
namespace {

using SumPipes = Shell;

TEST_F(SumPipes, EachFormatAgreesWithBruteForceAndZ3) {
  for (unsigned seed = 100; seed < 112; ++seed) {
    const RandomLinear made(seed, seed == 108 || seed == 111);
    write("in.smt2", made.text + "(check-sat)\n");
    const std::string expected = made.optimum() ? "sat\n" : "unsat\n";
    if (made.is_standard()) {
      EXPECT_EQ(output("z3 in.smt2"), expected) << made.text;
    }
    EXPECT_EQ(output("level=-O" + std::to_string(seed % 2 * 2) + R"sh(; {
      po-compile $level in.smt2 | cadical | po-decode $level in.smt2
      po-compile $level in.smt2 --emit smtlib | z3 -in | po-decode $level in.smt2
      po-compile $level in.smt2 --emit smtlib-int | z3 -in | po-decode $level in.smt2
      po-solve $level in.smt2 --solver-command cadical
    } | grep -c '^)sh" +
                     expected.substr(0, expected.size() - 1) + "'"),
              "4\n")
        << made.text;
  }
}

TEST_F(SumPipes, MaxSatSolversFindTheOptimum) {
  for (unsigned seed = 200; seed < 212; ++seed) {
    const RandomLinear made(seed, false);
    if (!made.optimum()) continue;
    write("in.smt2", made.text + made.objective() + "(check-sat)\n");
    EXPECT_EQ(output(R"sh({
      po-compile in.smt2 --emit wcnf-classic | clasp | po-decode --json in.smt2
      po-compile in.smt2 --emit smtlib-int | z3 -in | po-decode --json in.smt2
      po-solve --json in.smt2 --emit wcnf-classic --solver-command clasp
    } | jq -r '"\(.optimal) \(.objectives[0])"' | uniq -c | xargs)sh"),
              "3 true " + std::to_string(*made.optimum()) + '\n')
        << made.text << made.objective();
  }
}

TEST_F(SumPipes, AnOptimumWithinMadeUpBoundsIsNotClaimed) {
  write("in.poc",
        ":integer x, y\n:(x >= 0) & :(y >= 0) & :(x + 2 * y >= 9)\n:wish 1: :(x + y > 100)\n");
  const std::string decoded = output(
      "po-compile in.poc --bits 4 --emit wcnf-classic | tee in.wcnf | clasp > answer;"
      "po-decode in.wcnf answer --json | jq .optimal;"
      "po-decode in.poc --bits 4 answer --json | jq .optimal");
  EXPECT_THAT(decoded, StartsWith("false\nfalse\n"));
  EXPECT_THAT(output("po-decode in.wcnf answer"), HasSubstr("the best only within the range"));
}

TEST_F(SumPipes, AForgottenBitsOptionGivesNoWrongUnsat) {
  write("far.poc", ":integer x, y\n:(x >= 0) & :(y >= 0) & :(x + y >= 1000) & y <= x\n");
  write("none.poc", ":integer x, y, z\n:(x + y > z) & :(x + 2 * y <= z) & :(y >= 0)\n");
  write("number.poc", ":number n\n:(n * n > 1000)\n");
  const auto piped = [&](const std::string& file, const std::string& compiling,
                         const std::string& decoding) {
    return run("po-compile " + file + " --emit " + compiling + " | z3 -in | po-decode " + file +
               ' ' + decoding);
  };
  const Finished forgotten = piped("far.poc", "smtlib --bits 4", "");
  EXPECT_THAT(forgotten.out, StartsWith("unknown"));
  EXPECT_THAT(forgotten.out, HasSubstr("--bits"));
  EXPECT_THAT(piped("far.poc", "smtlib --bits 4", "--bits 4").out, StartsWith("unknown"));
  EXPECT_THAT(piped("far.poc", "smtlib --bits 4", "--emit smtlib").err, HasSubstr("give --bits"));
  EXPECT_THAT(run("po-compile number.poc --bits 2 | cadical | po-decode number.poc").err,
              HasSubstr("give --bits"));

  // Unbounded integers are exact, with or without --bits.
  EXPECT_THAT(piped("far.poc", "smtlib-int --bits 4", "").out, StartsWith("sat"));
  EXPECT_THAT(piped("none.poc", "smtlib-int", "--emit smtlib-int").out, StartsWith("unsat"));
  EXPECT_THAT(piped("none.poc", "smtlib-int", "").out, StartsWith("unsat"));
}

TEST_F(SumPipes, CapacitiesNeedNoBounds) {
  EXPECT_EQ(output(R"sh({
      po-solve --json testdata/crew.poc
      po-compile testdata/crew.poc --emit wcnf-classic | clasp | po-decode --json testdata/crew.poc
      po-compile testdata/crew.poc --emit smtlib-idl | z3 -in | po-decode --json testdata/crew.poc
    } | jq -r '"\(.optimal) \(.objectives[0])"' | uniq -c | xargs)sh"),
            "3 true 6\n");
}

}  // namespace
}  // namespace po::test
