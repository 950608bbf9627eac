// DIMACS with arcs, added clauses, and the refutations of outside solvers.

#include "system/shell.hpp"

namespace po::test {
namespace {

using OpenPipe = Shell;

TEST_F(OpenPipe, PoSolveStandsWhereASatSolverStood) {
  const std::string model = "s SATISFIABLE\nv 1 -2 3 4 -5 6 0\n";
  EXPECT_EQ(output("po-solve --answer-for dimacs testdata/tour.cnf; echo $?"), model + "10\n");
  EXPECT_EQ(output("clasp --parse-ext -n 0 testdata/tour.cnf | grep '^v'"), model.substr(14));
  EXPECT_EQ(output("po-compile testdata/tour.cnf | cadical | po-decode --answer-for dimacs "
                   "testdata/tour.cnf; echo $?"),
            model + "10\n");
  EXPECT_EQ(output("po-solve --answer-for dimacs < testdata/skew.gnf; echo $?"),
            "s UNSATISFIABLE\n20\n");
  EXPECT_EQ(output("sleep 0.3 | po-solve --answer-for dimacs --timeout 0.1 | head -n 1"),
            "s UNKNOWN\n");
  EXPECT_EQ(run("po-solve --answer-for dimacs testdata/race.smt2").status, 2);
  EXPECT_EQ(
      output("mkdir some; cp testdata/{tour.cnf,league.poc} some; po-solve some | grep ^some\n"
             "po-solve --from dimacs some | grep ^some"),
      "some/league.poc: sat\nsome/tour.cnf: sat\n");
}

TEST_F(OpenPipe, AnAddedClauseAlsoBindsTheBestOrder) {
  EXPECT_EQ(
      output(R"sh(po-compile --emit wcnf-classic --variables table testdata/league.poc -o in.wcnf
    read -r _ _ variables clauses top <<< "$(grep '^p' in.wcnf)"
    sed -i "s/^p .*/p wcnf $((variables + 1)) $((clauses + 1)) $top/" in.wcnf
    echo "$top $(grep -P '\tcedar > ash$' table | cut -f 1) 0" >> in.wcnf
    diff <({ cat testdata/league.poc; echo 'cedar > ash'; } | po-solve | grep Cost) \
      <(clasp in.wcnf | po-decode in.wcnf | grep Cost | tee cost); cat cost)sh"),
      "Cost: 3 (optimal)\n");
}

TEST_F(OpenPipe, KeptClausesAreAlsoDecodedWithTheSource) {
  EXPECT_EQ(output(R"sh(for problem in testdata/{division.trs,write-skew.poc}; do
      po-compile --keep pairs $problem | cadical | po-decode --keep pairs $problem | head -n 1; done)sh"),
            "YES\nunsat\n");
}

TEST_F(OpenPipe, TheUnsatOfEachSolverIsChecked) {
  EXPECT_EQ(output(R"sh(for a in {1..7}; do for b in {1..7}; do
      [ $a -ge $b ] || echo "s$a != s$b"; done
      for b in {1..6}; do printf 's%s = t%s | ' $a $b; done; echo false; done > pigeons.poc
    echo false > false.poc
    for problem in pigeons.poc false.poc testdata/{write-skew.poc,skew.gnf} '--strict testdata/division.trs' \
        '--strict --order rpo testdata/proof1/rules.trs'; do
      po-compile --proof p $problem > printed 2> /dev/null; cmp printed p/formula.cnf
      for solver in 'cadical -q' 'cadical -q --no-binary' 'cryptominisat5 --verb 0'; do
        rm -f p/proof.drat; $solver p/formula.cnf p/proof.drat > /dev/null; po-check $problem p 2> /dev/null
      done
    done | uniq -c | xargs)sh"),
            "18 valid\n");
  EXPECT_THAT(output("po-compile --proof p pigeons.poc | cadical -q - p/proof.drat > /dev/null\n"
                     "truncate -s 50 p/proof.drat; po-check pigeons.poc p"),
              StartsWith("invalid\np/proof.drat:"));
}

TEST_F(OpenPipe, CheckableClausesHaveAModelIfTheProblemHasOne) {
  EXPECT_EQ(output(R"sh(for problem in testdata/{v1/language.poc,division.trs,tour.cnf}; do
      po-compile --proof p $problem | cadical | po-decode --proof p $problem | head -n 1; done)sh"),
            "sat\nYES\nsat\n");
}

TEST_F(OpenPipe, WhatDoesNotFitIsRefusedWithTheReason) {
  for (const auto& [options, expected] : std::vector<std::pair<std::string, std::string>>{
           {"--proof p testdata/proof1/schedule.smt2", "offsets"},
           {"--proof p --order kbo testdata/division.trs", "path orders"},
           {"--proof p testdata/league.poc", "wishes"},
           {"--proof p --encoding binary testdata/tour.cnf", "chordal"},
           {"--proof p --emit smtlib testdata/tour.cnf", "no other --emit"},
           {"--proof p --keep named testdata/tour.cnf", "does not fit --keep"},
           {"--keep named --emit smtlib testdata/tour.cnf", "about clauses"},
           {"--keep pairs --order poly testdata/division.trs", "has none"}}) {
    const Finished finished = run("po-compile " + options + "; status=$?; ls -d p; exit $status");
    EXPECT_EQ(finished.status, 2) << options;
    EXPECT_EQ(finished.out, "") << options;
    EXPECT_THAT(finished.err, HasSubstr(expected));
  }
}

}  // namespace
}  // namespace po::test
