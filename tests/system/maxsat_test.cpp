// Large weights, unbounded objectives and time limits, through real and mock MaxSAT solvers.

#include "system/shell.hpp"

namespace po::test {
namespace {

class MaxSat : public Shell {
 protected:
  /// `filter` of the JSON from each route: the last three are pipes.
  [[nodiscard]] std::string by_each_route(const std::string& filter) const {
    return output(R"sh({
      po-solve --json in.poc
      for solver in clasp 'z3 -wcnf -model {}'; do
        po-solve --json in.poc --emit wcnf-classic --solver-command "$solver"; done
      po-compile in.poc --emit wcnf-classic -o in.wcnf
      clasp in.wcnf | po-decode --json in.poc
      z3 -wcnf -model in.wcnf | po-decode --json in.poc
      po-compile in.poc --emit smtlib-idl | z3 -in | po-decode --json in.poc
    } | jq -c ')sh" +
                  filter + "' | uniq -c | xargs -d '\\n' | tr -s ' '");
  }

  /// Wishes that exclude each other in a ring, whose weights no smaller ones can stand for.
  void write_large_weights() const {
    std::string text;
    std::uint64_t weight = 1;
    for (int at = 0; at < 19; ++at) {
      weight = weight * 6364136223846793005U + 1442695040888963407U;
      text += ":wish " + std::to_string(weight >> 24) + ": ?p" + std::to_string(at) + "\n!?p" +
              std::to_string(at) + " | !?p" + std::to_string((at + 1) % 19) + '\n';
    }
    write("in.poc", text);
  }
};

TEST_F(MaxSat, AWeightWithManyDigitsGivesTheTrueOptimum) {
  write("in.poc", ":wish 3.000000001: a > b\n:wish 5: b > c\n:wish 4: c > a\n");
  EXPECT_EQ(by_each_route("[.broken, .optimal]"), " 6 [[1],true]\n");
}

TEST_F(MaxSat, AnUnboundedObjectiveIsNotHeldBackByALaterOne) {
  write("in.poc", ":integer x, y\n:(x >= 0)\n:(y >= x + 5)\n:maximise x\n:minimise y\n");
  EXPECT_EQ(by_each_route("[.objectives[0], .optimal]"), " 6 [\"oo\",false]\n");
  EXPECT_THAT(output("clasp in.wcnf | po-decode in.wcnf"), HasSubstr("Objective 1 is unbounded"));
  write("in.poc",
        ":integer x, y\n:(x <= 3) | :(x <= 7)\n:(y >= x + 5)\n:maximise x\n:minimise y\n");
  EXPECT_EQ(by_each_route("[.objectives, .optimal]"), " 6 [[\"7\",\"12\"],true]\n");
  EXPECT_EQ(output("clasp in.wcnf | po-decode --json in.wcnf | jq .optimal"), "true\n");
}

TEST_F(MaxSat, WhatCannotBeMadeSmallIsSolvedInTurn) {
  const std::string compare =
      R"sh(po-solve --json in.poc | jq -c '[.broken, .objectives, .optimal]' > best
    for solver in clasp 'z3 -wcnf -model {}'; do
      po-solve --json in.poc --emit wcnf-classic --solver-command "$solver" |
        jq -c '[.broken, .objectives, .optimal]' | cmp - best; done; jq '.[2]' best)sh";
  write_large_weights();
  EXPECT_EQ(output(compare), "true\n");
  std::string groups = ":integer x\n:(x >= 3000000000) | ?late\n!?late\n:minimise x\n";
  for (int at = 0; at < 40; ++at) {
    const std::string name = std::to_string(at);
    groups +=
        ":wish 2 in g" + name + ": ?p" + name + "\n:wish 1 in g" + name + ": !?p" + name + '\n';
  }
  write("in.poc", groups);
  EXPECT_EQ(output(compare), "true\n");
}

TEST_F(MaxSat, AMisreadWeightIsNeverAnOptimum) {
  write_large_weights();
  EXPECT_THAT(output("po-compile --emit wcnf-classic in.poc -o in.wcnf"), HasSubstr("31 bits"));
  const std::string decode =
      " | po-decode --json in.poc 2> /dev/null | jq -c '[.optimal, .broken]'";
  const std::string best = output("po-solve --json in.poc | jq -c '[.optimal, .broken]'");
  EXPECT_EQ(output("toulbar2 -s in.wcnf" + decode), best);
  EXPECT_THAT(output("z3 -wcnf -model in.wcnf" + decode), testing::AnyOf(best, "[null,null]\n"));
  EXPECT_THAT(output("z3 -wcnf -model in.wcnf | head -n -1" + decode), StartsWith("[false,"));

  write("large.wcnf", "p wcnf 1 1 9000000000\n5000000000 1 0\n");
  const Finished finished =
      run("po-solve in.poc --emit wcnf-classic --solver-command 'clasp large.wcnf'");
  EXPECT_EQ(finished.status, 2);
  EXPECT_THAT(finished.err, HasSubstr("weight out of bounds"));
}

TEST_F(MaxSat, ASolverMayPrintItsBestModelWhenItIsToldToStop) {
  write("anytime", R"sh(#!/bin/bash
    clasp > reply
    trap 'sleep 0.1; grep "^[ov]" reply; echo s SATISFIABLE; exit 10' TERM
    sleep 100 & wait)sh");
  EXPECT_EQ(output(R"sh(chmod +x anytime; for solver in ./anytime "sh -c './anytime; exit'"; do
      po-solve --json --timeout 1 testdata/league.poc --emit wcnf-classic --solver-command "$solver" |
        jq -c '[.cost, .optimal]'; done)sh"),
            "[2,false]\n[2,false]\n");
}

}  // namespace
}  // namespace po::test
