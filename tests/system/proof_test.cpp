#include <cstdlib>

#include "system/shell.hpp"

namespace po::test {
namespace {

using ProofFolder = Shell;

TEST_F(ProofFolder, IsWrittenOnlyWithoutAModelAndThenChecks) {
  EXPECT_EQ(output("po-solve --proof a/b testdata/write-skew.poc; echo $?; ls a/b\n"
                   "po-check testdata/write-skew.poc a/b; echo $?"),
            "unsat\n1\nformula.cnf\nproof.drat\nvalid\n0\n");
  EXPECT_EQ(output("po-solve --proof c testdata/division.trs | head -n 1; ls -d c 2> /dev/null"),
            "YES\n");
  EXPECT_EQ(output("po-solve --strict --proof d testdata/division.trs | head -n 1\n"
                   "po-check --strict testdata/division.trs d; cadical -q d/formula.cnf\n"
                   "po-check testdata/division.trs d | cut -d : -f 1; echo ${PIPESTATUS[0]}"),
            "MAYBE\nvalid\ns UNSATISFIABLE\ninvalid\nd/formula.cnf\n1\n");
}

TEST_F(ProofFolder, OfTheFirstVersionStillChecks) {
  EXPECT_EQ(output("cd testdata/proof1; po-check schedule.smt2 schedule; po-check --order rpo "
                   "--strict rules.trs rules; po-check machines.poc machines; "
                   "po-check counts.smt2 counts; po-check crews.poc crews"),
            "valid\nvalid\nvalid\nvalid\nvalid\n");
}

TEST_F(ProofFolder, MayHoldTheRefutationOfAnotherSolver) {
  EXPECT_EQ(
      output("cd testdata/proof1; cadical -q --no-binary schedule/formula.cnf schedule/proof.drat\n"
             "po-check schedule.smt2 schedule"),
      "s UNSATISFIABLE\nvalid\n");
}

TEST_F(ProofFolder, IsAcceptedByDratTrim) {
  if (std::getenv("POTOOLS_DRAT_TRIM") == nullptr)
    GTEST_SKIP() << "POTOOLS_DRAT_TRIM does not name drat-trim";
  EXPECT_EQ(output(R"sh(for problem in testdata/{write-skew.poc,proof1/*.*}; do
      po-solve --strict --proof p $problem &> /dev/null
      $POTOOLS_DRAT_TRIM p/formula.cnf p/proof.drat | grep -c 's VERIFIED'; done)sh"),
            "1\n1\n1\n1\n1\n1\n");
}

TEST_F(ProofFolder, BadUsageIsAnError) {
  for (const auto& [command, message] : std::vector<std::pair<std::string, std::string>>{
           {"po-solve --proof testdata/race.smt2/p testdata/race.smt2", "not a folder"},
           {"po-solve --proof p testdata", "one problem at a time"},
           {"po-solve --proof p --order poly testdata/division.trs", "path orders"},
           {"po-check testdata/race.smt2", "usage"},
           {"po-check --order kbo testdata/division.trs p", "path orders"},
           {"po-check --proof testdata/division.trs p", "no option '--proof'"},
           {"po-check testdata/race.smt2 nowhere", "nowhere/formula.cnf"}}) {
    const Finished finished = run(command);
    EXPECT_EQ(finished.status, 2) << command;
    EXPECT_EQ(finished.out, "") << command;
    EXPECT_THAT(finished.err, HasSubstr(message)) << command;
  }
}

TEST_F(ProofFolder, AnEndlessLineIsRefusedInLittleMemory) {
  const Finished finished =
      run("cd testdata/proof1; ln -sf /dev/zero schedule/proof.drat; ulimit -v 500000\n"
          "po-check schedule.smt2 schedule");
  EXPECT_EQ(finished.status, 3);
  EXPECT_THAT(finished.err, HasSubstr("is too large"));
}

TEST_F(ProofFolder, ItsCheckerHasNoPassAndNoSolver) {
  const std::string count =
      R"sh()" | grep -cE 'po::passes::|po::search::|po::ProofLog|po::Formula::|CaDiCaL')sh";
  EXPECT_EQ(output("nm -C \"$(command -v po-check" + count), "0\n");
  EXPECT_NE(output("nm -C \"$(command -v po-solve" + count), "0\n");
}

}  // namespace
}  // namespace po::test
