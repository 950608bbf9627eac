#include "system/shell.hpp"

namespace po::test {
namespace {

class Prove : public Shell {
 protected:
  /// It loops, but not innermost.
  void write_eager(const std::string& folder, const std::string& more = "") {
    std::ignore = output("mkdir -p " + folder + "; echo '(RULES f(a) -> f(a)  a -> b)" + more +
                         "' > " + folder + "/p.trs");
  }
};

TEST_F(Prove, OnlyThoseWhoAskGetANo) {
  const Finished plain = run("po-prove testdata/loop.trs");
  EXPECT_THAT(plain.out, testing::ContainsRegex("^MAYBE\n[^\n]*--disprove"));
  EXPECT_EQ(plain.status, 1);
  for (const std::string how : {"--disprove", "--category=TRS_Standard", "60", "9.5"}) {
    const Finished finished = run("po-prove testdata/loop.trs " + how);
    EXPECT_THAT(finished.out, StartsWith("NO\nDisproved: termination"));
    EXPECT_EQ(finished.status, 1);
  }
  EXPECT_EQ(output("po-prove --disprove --json testdata/loop.trs | jq -c '[.status, .answer]'"),
            "[\"unsat\",\"NO\"]\n");
}

TEST_F(Prove, TheCompetitionsConventions) {
  EXPECT_EQ(output("po-prove --name"), "potools\n");
  EXPECT_THAT(output("po-prove --timeout=60 --category=TRS_Innermost --cert testdata/quotient.ari"),
              StartsWith("YES\n<?xml"));
  for (const std::string category : {"TRS_Outermost", "TRS_Contextsensitive"})
    EXPECT_THAT(output("po-prove testdata/quotient.ari --category=" + category),
                StartsWith("YES\n"));
  EXPECT_THAT(output("po-prove -t 0.2 --cert --category=TRS_Outermost testdata/quotient.ari"),
              StartsWith("MAYBE\n"));
}

TEST_F(Prove, AFolderAsksWhatItsCategoryDoes) {
  write_eager("TRS_Innermost/a");
  EXPECT_THAT(
      output("ln -s TRS_Innermost/a/p.trs link.trs; po-prove --disprove link.trs"),
      StartsWith("YES\nProved: innermost termination, as the folder TRS_Innermost asks.\n"));
  for (const std::string name : {"SRS_Cycle", "Runtime_Complexity_Innermost_Rewriting"}) {
    write_eager(name);
    const std::string refusal =
        "MAYBE\nNo proof was sought, since these methods do not cover the category '" + name;
    EXPECT_THAT(output("po-prove --disprove " + name + "/p.trs"), StartsWith(refusal));
    EXPECT_THAT(output("po-prove testdata/loop.trs --category " + name), StartsWith(refusal));
  }
}

TEST_F(Prove, TheOtherCommandsSayThatAnOrderDoesNotAnswerAFolder) {
  std::ignore = output(
      "mkdir SRS_Cycle SRS_Standard; echo '(RULES a b -> b a)' | tee SRS_Cycle/p.srs > "
      "SRS_Standard/p.srs; ln -s SRS_Cycle/p.srs link.srs");
  for (const std::string command : {"po-solve ", "po-compile "}) {
    for (const char* file : {"SRS_Cycle/p.srs", "link.srs"})
      EXPECT_THAT(run(command + file).err, HasSubstr("'SRS_Cycle' asks another question"));
    EXPECT_EQ(run(command + "SRS_Standard/p.srs").err, "");
  }
}

TEST_F(Prove, TwoQuestionsAreAnError) {
  write_eager("TRS_Innermost");
  write_eager("TRS_Standard", "(STRATEGY INNERMOST)");
  std::ignore =
      output("ln -s ../TRS_Innermost/p.trs TRS_Standard/link.trs; cp TRS_Standard/p.trs .");
  for (const std::string arguments :
       {"TRS_Standard/link.trs", "TRS_Standard/p.trs", "--category=TRS_Standard p.trs",
        "--strategy outermost p.trs",
        "--category=TRS_Innermost --strategy full TRS_Innermost/p.trs"}) {
    const Finished finished = run("po-prove " + arguments);
    EXPECT_EQ(finished.status, 2) << arguments;
    EXPECT_EQ(finished.out, "") << arguments;
  }
  const Finished overruled = run("po-prove --disprove --strategy full TRS_Innermost/p.trs");
  EXPECT_THAT(overruled.out, StartsWith("NO\nDisproved: termination, as --strategy asks"));
  EXPECT_THAT(overruled.err, HasSubstr("asks another question"));
}

TEST_F(Prove, TakesTheOptionsOfAprove) {
  std::ignore = output("ln -s \"$(command -v po-prove)\" aprove");
  for (const auto& [arguments, start] : std::vector<std::pair<std::string, std::string>>{
           {"-p plain -t 60 -u cli -v SEVERE testdata/quotient.ari", "YES\nProved"},
           {"-p cpf -C ceta -w 2 testdata/loop.trs", "NO\n<?xml"},
           {"-t 0 testdata/quotient.ari", "YES\nProved"},
           {"testdata/loop.trs 0", "NO\n"},
           {"-t 0.000001 testdata/quotient.ari", "MAYBE\n"}}) {
    const Finished finished = run("./aprove -m wst " + arguments);
    EXPECT_THAT(finished.out, StartsWith(start));
    EXPECT_EQ(finished.status, 0);
  }
  EXPECT_EQ(run("./aprove -m wst missing.trs").status, 2);
}

}  // namespace
}  // namespace po::test
