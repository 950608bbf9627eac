// Bad and huge input, under a cap on memory. `timeout` only turns a hang into a failure.

#include "system/shell.hpp"

namespace po::test {
namespace {

const char* const kCapped =
    "ulimit -v 4000000; ulimit -s 512; rep() { yes \"$1\" | head -n $2 | tr -d '\\n'; }\n";

TEST_F(Shell, DeepProblemsWorkInEveryFormatOnEveryThread) {
  EXPECT_EQ(output(std::string(kCapped) + R"sh(mkdir deep; n=10000
    echo "(VAR x)(RULES $(rep 'f(' $n)x$(rep ')' $n) -> $(rep 'g(' $n)x$(rep ')' $n))" > deep/a.trs
    echo "(RULES $(rep 'a b ' $n) -> $(rep 'b c ' $n))" > deep/b.srs
    echo "(format TRS)(fun c 2)(fun a 0)(fun b 0)(rule $(rep '(c a ' $n)x$(rep ')' $n) $(rep '(c b ' $n)x$(rep ')' $n))" > deep/c.ari
    echo "<problem><trs><rules><rule><lhs>$(rep '<funapp><name>f</name><arg>' $n)<var>x</var>$(rep '</arg></funapp>' $n)</lhs>
      <rhs><var>x</var></rhs></rule></rules></trs></problem>" > deep/d.xml
    echo "$(rep '!(a > b <=> ' $n)?p$(rep ')' $n)" > deep/e.poc
    timeout 100 po-solve --json --explain -j 2 deep | jq -r .status | xargs
    timeout 100 po-solve --json --order rpo -O0 -j 2 deep/[abde]* | jq -r .status | xargs
    timeout 100 po-prove --timeout 10 --json --cpf -j 2 deep/[a-d]* | jq -r .status | xargs
    po-compile -O0 --emit smtlib deep/e.poc | z3 -in | po-decode -O0 deep/e.poc | sed -n 1p)sh"),
            "sat sat sat sat sat\nsat sat sat sat\nsat sat sat sat\nsat\n");
}

TEST_F(Shell, EachLimitIsNamed) {
  const auto capped = [&](const std::string& script) {
    return output(kCapped + script + "; echo $?");
  };
  EXPECT_THAT(capped("yes 'a > b' | timeout 100 po-solve"),
              testing::MatchesRegex("2\n.*size limit of 1024 MiB\n"));
  EXPECT_THAT(capped("yes '' | head -c 16M | gzip > part; yes part | head -n 65 | xargs cat | "
                     "timeout 100 po-solve"),
              HasSubstr("size limit of 1024 MiB"));
  EXPECT_THAT(capped("yes '' | head -c 129M | timeout 100 po-solve --from trs"),
              HasSubstr("size limit of 128 MiB"));
  EXPECT_THAT(capped("echo \"(RULES $(rep 'a ' 300000) -> )\" | timeout 100 po-solve"),
              HasSubstr("nesting limit of 200000"));
  EXPECT_THAT(capped("echo \"(RULES $(rep 'a b c d e f g ' 2000) -> $(rep 'g f e d c b a ' "
                     "2000))\" | timeout 100 po-solve"),
              testing::MatchesRegex("MAYBE\n.*limit of .*\n3\n"));
}

TEST_F(Shell, ALongCommentOnAStreamIsNotHeld) {
  EXPECT_EQ(
      output("ulimit -v 100000; (printf '(assert false) ;'; head -c 200M /dev/zero | tr '\\0' x;"
             "printf '\\n(check-sat)') | timeout 100 po-smt"),
      "unsat\n");
}

TEST_F(Shell, ManyRefusalsEachGetTheirPlace) {
  EXPECT_EQ(output("yes '(get-model)' | head -n 100000 | timeout 100 po-smt | tail -n 1"),
            "(error \"<stdin>:100000:1: model is not available\")\n");
}

TEST_F(Shell, RepeatedSquaresEndAtOnce) {
  EXPECT_THAT(output(std::string(kCapped) + R"sh(squares() {
      echo ":number x0 in $1.."; for n in $(seq 40); do echo ":number x$n; :(x$n = x$((n-1)) * x$((n-1)))"; done; }
    squares 1 | timeout 100 po-solve | head -n 1; squares 2 | timeout 100 po-solve)sh"),
              testing::MatchesRegex("sat\nunknown\n.*limit of.*"));
}

TEST_F(Shell, AChainOfNumbersTakesLittleMemory) {
  EXPECT_EQ(output(R"sh(ulimit -v 500000
    seq 20000 | awk 'BEGIN { print ":number x0" } { print ":number x" $1 "; :(x" $1 " > x" $1 - 1 ")" }' |
      timeout 100 po-solve | head -n 1
    seq 100000 | awk 'BEGIN { print ":number x0" } { print ":number x" $1 " := x" $1 - 1 " + 1; :(x" $1 " > 5)" }' |
      timeout 100 po-solve | head -n 1)sh"),
            "sat\nsat\n");
}

// The smallest limits must still let the dynamic loader start the program.
TEST_F(Shell, NoLimitOnMemoryCrashesACommand) {
  write_hard_problem();
  EXPECT_EQ(output(R"sh(rep() { yes "$1" | head -n $2 | tr -d '\n'; }
    echo "(VAR x)(RULES $(rep 'f(' 30000)x$(rep ')' 30000) -> g(x))" > deep.trs
    po-compile -O0 --emit smtlib testdata/division.trs | tee formula | z3 -in > answer
    for limit in 12000 16000 24000 32000 $(seq 40000 5000 75000) 100000; do
      # With shared libraries, the loader itself needs more than the lowest limits.
      { (ulimit -v $limit; exec po-prove --version); } &> /dev/null || continue
      for command in 'po-solve hard.poc' 'po-solve --solver z3 hard.poc' 'po-compile -O0 hard.poc' \
          'po-solve -j 2 deep.trs hard.poc' 'po-prove deep.trs' 'po-decode formula answer'; do
        (ulimit -v $limit; exec $command --timeout 0.15 &> /dev/null)
        status=$?; [ $status = 0 -o $status = 3 ] || echo "$command: $status at $limit"
      done
    done)sh"),
            "");
}

TEST_F(Shell, TheTimeoutHoldsInEveryPhase) {
  write_hard_problem();
  for (const std::string command :
       {"po-solve hard.poc", "po-solve --solver z3 hard.poc", "po-solve --solver cadical hard.poc",
        "po-solve <(sleep 3)", "po-decode hard.poc <(sleep 3)"}) {
    EXPECT_EQ(output("timeout 20 " + command + " --timeout 0.3; echo $?"),
              "unknown\nNo answer: the time limit of 0.3 s was reached.\n3\n")
        << command;
  }
  EXPECT_THAT(output(std::string(kCapped) + "echo \"(RULES $(rep 'a b c d e f g ' 2000) -> $(rep "
                                            "'g f e ' 4000))\" | po-compile --timeout 0.1"),
              HasSubstr("time limit"));
}

TEST_F(Shell, AnInterruptEndsEverySolver) {
  write_hard_problem();
  for (const std::string solver : {"auto", "cadical", "z3"}) {
    EXPECT_EQ(output("timeout --preserve-status -k 20 -s INT 1 po-solve --solver " + solver +
                     " hard.poc; echo $?"),
              "130\n");
  }
}

}  // namespace
}  // namespace po::test
