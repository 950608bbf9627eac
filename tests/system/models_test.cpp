// --all, --count and --part as a user meets them.

#include "system/shell.hpp"

namespace po::test {
namespace {

class Models : public Shell {
 protected:
  /// 15! models, which no run lists.
  void write_endless_problem() const {
    ASSERT_EQ(output("for a in {1..15}; do for b in {1..15}; do [ $a -ge $b ] || "
                     "echo \"s$a > s$b | s$b > s$a\"; done; done > endless.poc"),
              "");
  }
};

TEST_F(Models, AClosedPipeEndsTheListQuietly) {
  write_endless_problem();
  EXPECT_EQ(output("po-solve --all --json endless.poc | head -n 2000 | sort -u | wc -l"), "2000\n");
  EXPECT_EQ(output("trap '' PIPE; po-solve --all endless.poc | head -n 1"), "sat\n");
}

TEST_F(Models, MemoryStaysFlat) {
  write_endless_problem();
  EXPECT_EQ(
      output(R"sh(peak() { command time -f %M po-solve --limit $1 endless.poc 2>&1 > /dev/null; }
    echo $(( $(peak 100000) < $(peak 1000) + 2000 )))sh"),
      "1\n");
}

TEST_F(Models, ALimitThatCutsThemShortIsReported) {
  write_endless_problem();
  write_hard_problem();
  EXPECT_EQ(output("po-solve --all --timeout 0.2 endless.poc -o list; echo $?; tail -n 2 list | "
                   "cut -c 1-9"),
            "3\nunknown\nNo answer\n");
  EXPECT_EQ(output("po-solve --count --json --timeout 0.2 hard.poc | jq -c '[.status, .count]'"),
            "[\"unknown\",null]\n");
  EXPECT_EQ(output(R"sh(awk 'BEGIN { srand(1); print "p cnf 200 300"; for (c = 0; c < 300; ++c) {
      for (k = 0; k < 3; ++k) printf "%d ", (rand() < 0.5 ? -1 : 1) * int(1 + 200 * rand()); print 0 } }' > loose.cnf
    po-solve --count --timeout 0.5 loose.cnf > out; echo $?; cut -c 1-9 out)sh"),
            "3\nat least \nThe count\n");
}

TEST_F(Models, NoModelIsAnAnswer) {
  EXPECT_EQ(output("for flag in --all --count; do po-solve $flag testdata/write-skew.poc; echo $?; "
                   "done | xargs"),
            "unsat 1 0 1\n");
}

TEST_F(Models, ClaspCountsAsManyOnOurClauses) {
  EXPECT_EQ(output(R"sh(for problem in testdata/{tour.cnf,negation.trs,race.smt2} \
        '--order kbo --bits 2 testdata/division.trs' '--order rpo testdata/accumulator.trs'; do
      ours=$(po-solve --count --keep pairs $problem)
      po-compile --keep pairs $problem | sed 's/^c p show/c project/' |
        clasp --parse-ext --project -q -n 0 | grep -cE "^c Models +: $ours$"; done | xargs)sh"),
            "1 1 1 1 1\n");
}

TEST_F(Models, EachAnswerSaysWhichPartItIsAbout) {
  EXPECT_EQ(
      output(R"sh(po-compile --part 2/3 testdata/tour.cnf -o part.cnf; cadical part.cnf > reply
    { po-solve --part 2/3 testdata/tour.cnf; po-solve --part 2/3 --answer-for dimacs testdata/tour.cnf
      po-decode part.cnf reply; po-decode --part 2/3 --from dimacs testdata/tour.cnf reply
      po-solve --part 2/3 --count testdata/tour.cnf; po-compile --part 2/3 --emit poc testdata/shop.smt2
      for picture in dot svg; do po-solve --part 2/3 --answer-for $picture testdata/shop.smt2; done
    } | grep -c 'This is about part 2 of 3')sh"),
      "8\n");
  EXPECT_EQ(output("po-solve --part 1/2 --json testdata/shop.smt2 | jq -c '[.part, .maximised]'"),
            "[\"1/2\",[false]]\n");
  EXPECT_THAT(output("po-decode --part 1/3 part.cnf reply"), HasSubstr("holds part 2/3"));
}

TEST_F(Models, WhatDoesNotFitIsRefused) {
  for (const auto& [options, expected] : std::vector<std::pair<std::string, std::string>>{
           {"--part 0/4 testdata/tour.cnf", "K from 1 to N"},
           {"--part 5/4 testdata/tour.cnf", "K from 1 to N"},
           {"--part 4 testdata/tour.cnf", "K from 1 to N"},
           {"--part 1/2 --explain testdata/tour.cnf", "whole problem"},
           {"--part 1/2 --proof p testdata/tour.cnf", "whole problem"},
           {"--part 1/2 --cpf testdata/division.trs", "cannot name a part"},
           {"--part 1/2 --answer-for eprover testdata/division.trs", "cannot name a part"},
           {"--part 1/2 testdata/calls.scg", "size-change"},
           {"--all testdata/calls.scg", "size-change"},
           {"--all --count testdata/tour.cnf", "excludes"},
           {"--limit 0 testdata/tour.cnf", "from 1 on"},
           {"--keep pairs testdata/tour.cnf", "need --all"},
           {"--all testdata/tour.cnf testdata/skew.gnf", "one problem"},
           {"--count --order poly testdata/division.trs", "has none"}}) {
    const Finished finished = run("po-solve " + options);
    EXPECT_EQ(finished.status, 2) << options;
    EXPECT_THAT(finished.err, HasSubstr(expected)) << options;
  }
}

}  // namespace
}  // namespace po::test
