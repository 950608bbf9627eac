// --solver-command, with solvers that misbehave. The real ones are in pipes_test.cpp.

#include "system/shell.hpp"

namespace po::test {
namespace {

class SolverCommand : public Shell {
 protected:
  /// Runs po-solve, behind `prefix`, with `body` as its solver. That may note the processes which
  /// it starts in the file `pids`; none of them may be left, and no temporary file.
  Finished with_mock(const std::string& body, const std::string& options = "",
                     const std::string& prefix = "") {
    write("mock", "#!/bin/bash\necho $$ >> pids\n" + body + '\n');
    Finished finished =
        run("chmod +x mock; mkdir -p tmp; : > pids; TMPDIR=$PWD/tmp " + prefix +
            " po-solve -O0 testdata/division.trs --solver-command './mock {}' " + options);
    const std::string left =
        "ls tmp; for p in $(cat pids); do kill -0 $p 2> /dev/null && echo $p; done";
    // After SIGKILL nothing can wait for the tidying.
    if (prefix.find("KILL") != std::string::npos) {
      std::ignore = run("for i in $(seq 200); do [ -z \"$(" + left + ")\" ] || sleep 0.05; done");
    }
    EXPECT_EQ(output("test -s pids || echo never ran; " + left), "") << body;
    return finished;
  }

  static constexpr const char* kHangs =
      "trap '' INT TERM; setsid sleep 100 & echo $! >> pids; sleep 100 & echo $! >> pids; wait";
};

TEST_F(SolverCommand, WordsAreSplitAsAShellWouldAndNothingIsExpanded) {
  write("my solver", "#!/bin/bash\nprintf '[%s]' \"$@\" > words; cadical\n");
  EXPECT_EQ(output(R"sh(chmod +x my*; read -r line << 'END'
    ./my\ solver 'a  b' "c\"\d" '' $HOME * ; e'f'"g"
END
    po-solve -O0 --solver-command "$line" testdata/division.trs | head -n 1; cat words)sh"),
            "YES\n[a  b][c\"\\d][][$HOME][*][;][efg]");
}

TEST_F(SolverCommand, BadUsageIsRefusedBeforeAnyWork) {
  for (const auto& [options, expected] : std::vector<std::pair<std::string, std::string>>{
           {"--solver-command no-such-solver", "'no-such-solver' was not found"},
           {"--solver-command ./testdata", "not executable"},
           {"--solver-command ' '", "empty"},
           {"--solver-command \"cadical '\"", "never closed"},
           {"--solver-command cadical --solver z3", "excludes"},
           {"--solver-command cadical --emit dot", "not one of"},
           {"--emit smtlib", "requires --solver-command"},
       }) {
    const Finished finished = run("po-solve testdata/division.trs " + options);
    EXPECT_EQ(finished.status, 2) << options;
    EXPECT_THAT(finished.err, HasSubstr(expected));
  }
}

TEST_F(SolverCommand, AFailureNamesTheSolverAndQuotesIt) {
  for (const auto& [body, expected] : std::vector<std::pair<std::string, std::string>>{
           {"exit 1", "answer is missing"},
           {"echo s UNSATISFIABLE; kill -SEGV $$", "SIGSEGV"},
           {"echo good morning", "not a solver's answer"},
           {"yes 'c more'", "printed more than"},
           {"echo s SATISFIABLE; echo v -1 0", "does not fit"},
           {"echo s UNSATISFIABLE; exit 10", "the opposite"},
       }) {
    const Finished finished = with_mock("echo last words >&2; " + body);
    EXPECT_EQ(finished.status, 2) << body;
    EXPECT_EQ(finished.out, "");
    EXPECT_THAT(finished.err, testing::AllOf(HasSubstr("'./mock'"), HasSubstr("last words"),
                                             HasSubstr(expected)));
  }
  EXPECT_EQ(with_mock("yes >&2").status, 2);
  EXPECT_EQ(with_mock("echo s UNKNOWN").status, 3);
}

TEST_F(SolverCommand, NothingOutlivesTheRun) {
  EXPECT_EQ(with_mock("sleep 100 & echo $! >> pids; cadical $1").status, 0);
  EXPECT_EQ(with_mock(kHangs, "--timeout 1", "timeout 20").status, 3);
  EXPECT_EQ(with_mock(kHangs, "", "timeout --preserve-status -s INT 1").status, 130);
  EXPECT_EQ(with_mock(kHangs, "-j 2 testdata/negation.trs", "timeout --preserve-status 1").status,
            143);
  EXPECT_EQ(with_mock(kHangs, "", "timeout --foreground -s KILL 1").status, 137);
}

TEST_F(SolverCommand, ASolverNeedNotReadItsInput) {
  write_hard_problem();
  EXPECT_EQ(run("timeout 20 po-solve -O0 hard.poc --solver-command 'echo s UNKNOWN'").status, 3);
  EXPECT_EQ(run("timeout 20 po-solve -O0 hard.poc --timeout 1 --solver-command 'sleep 100'").status,
            3);
}

}  // namespace
}  // namespace po::test
