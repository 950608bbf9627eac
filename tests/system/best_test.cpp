// Best orders through the shell, with real MaxSAT solvers and with E.

#include "system/shell.hpp"

namespace po::test {
namespace {

class BestOrder : public Shell {
 protected:
  /// A de Bruijn graph, with a rule from each node to each of its successors.
  void write_graph(int nodes, int degree) const {
    std::string text = "(RULES\n";
    for (int edge = 0; edge < nodes * degree; ++edge) {
      if (edge / degree != edge % nodes)
        text += 'n' + std::to_string(edge / degree) + " -> n" + std::to_string(edge % nodes) + '\n';
    }
    write("graph.trs", text + ")\n");
  }
};

TEST_F(BestOrder, EachMaxSatSolverGivesTheSameOptimum) {
  write_graph(9, 3);
  const std::string summary = " | jq -c '[.answer, .cost, .optimal, (.broken | length)]'";
  const std::string expected = output("po-solve --most-rules --json graph.trs" + summary);
  ASSERT_EQ(expected, "[\"sat\",8,true,8]\n");
  for (const std::string solver : {"clasp", "toulbar2 -s", "z3 -wcnf -model"}) {
    EXPECT_EQ(
        output("po-compile --most-rules --emit wcnf-classic graph.trs -o graph.wcnf; " + solver +
               " graph.wcnf > reply; po-decode --most-rules --json graph.trs reply" + summary +
               "; po-decode --json graph.wcnf reply" + summary +
               "; po-solve --most-rules --json --emit wcnf-classic graph.trs --solver-command '" +
               solver + " {}'" + summary),
        expected + expected + expected)
        << solver;
  }
  // No solver in Debian reads the form of 2022, which differs only in how it marks the hard
  // clauses.
  EXPECT_EQ(
      output(R"sh(po-compile --most-rules --emit wcnf graph.trs -o new.wcnf; grep -c '^p' new.wcnf
    header=$(grep '^p' graph.wcnf); { echo "$header"; sed "s/^h /${header##* } /" new.wcnf; } | clasp |
    po-decode --json new.wcnf)sh" +
             summary),
      "0\n" + expected);
  EXPECT_EQ(output("po-compile --most-rules --emit smtlib-idl graph.trs | z3 -in | po-decode "
                   "--most-rules --json graph.trs" +
                   summary),
            expected);
}

TEST_F(BestOrder, ALimitOrAnInterruptLeavesTheBestSoFar) {
  write_graph(110, 6);
  const std::string solve = "po-solve --most-rules --json graph.trs";
  for (const std::string& command :
       {solve + " --timeout 1", "timeout --preserve-status -s INT 2 " + solve,
        solve + " --timeout 2 --encoding binary --emit wcnf-classic --solver-command clasp"}) {
    EXPECT_EQ(
        output(
            command +
            " > out; echo $?; jq -c '[.optimal, .cost >= 172, .cost == (.broken | length)]' out"),
        "0\n[false,true,true]\n")
        << command;
  }
  EXPECT_THAT(output("script -qc 'po-solve --most-rules --timeout 2 graph.trs -o out' /dev/null"),
              testing::ContainsRegex("best [0-9]+, at least [0-9]+"));
}

TEST_F(BestOrder, ECompletesTheGroupAxiomsWithOurOrder) {
  for (const std::string order : {"lpo", "kbo"}) {
    EXPECT_EQ(output("grep -v negated testdata/groups.p > axioms.p; po-solve --answer-for eprover "
                     "axioms.p --order " +
                     order +
                     " > options; eprover --cpu-limit=10 -s --print-saturated=e $(cat options) "
                     "axioms.p &> out;"
                     "grep -c 'SZS status Satisfiable' out; grep -c '^cnf' out"),
              "1\n10\n")
        << order;
  }
}

TEST_F(BestOrder, IncludesAreFoundAndTheirFaultsNamed) {
  write("main.p",
        "include('Axioms/groups.ax', [left_inverse]).\ncnf(swap, axiom, f(X,Y) = f(Y,X)).\n");
  const std::string library =
      "mkdir -p lib/{Axioms,Problems/GRP}; cp testdata/groups.p lib/Axioms/groups.ax; cp main.p "
      "lib/Problems/GRP; ";
  EXPECT_THAT(
      output(library + "TPTP=lib po-solve --most-rules main.p"),
      HasSubstr("Turned round:\n  left_inverse (lib/Axioms/groups.ax:3): mult(inv(X),X) -> e\n"
                "Not oriented:\n  swap (line 2): f(X,Y) -> f(Y,X)\n"));
  EXPECT_THAT(output("po-solve lib/Problems/GRP/main.p"), StartsWith("unsat\n"));
  write("one.p", "include('two.p').\n");
  write("two.p", "\ninclude('./one.p').\n");
  write("choosy.p", "include('testdata/groups.p', [nothing]).\n");
  for (const auto& [file, expected] : std::vector<std::pair<std::string, std::string>>{
           {"main.p", "main.p:1:9: error: cannot find the included file 'Axioms/groups.ax'"},
           {"one.p", "two.p:2:9: error: this include is circular"},
           {"choosy.p", "has no formula 'nothing'"}}) {
    const Finished finished = run("po-solve " + file);
    EXPECT_EQ(finished.status, 2);
    EXPECT_THAT(finished.err, HasSubstr(expected));
  }
}

TEST_F(BestOrder, ThePictureMarksTheBrokenEdges) {
  write_graph(9, 3);
  EXPECT_EQ(output("po-solve --most-rules --answer-for dot graph.trs | dot -Tplain | grep '^edge' "
                   "| grep -c red"),
            "8\n");
}

TEST_F(BestOrder, AWishThatVanishesInTheClausesCostsNothing) {
  // The search assumes the light wish, and makes the heavy one a hard clause.
  for (const std::string weight : {"1", "9"}) {
    write("tasks.poc", ":integer a\n:(a >= 0) & :(a <= 4)\n:wish " + weight +
                           ": :capacity(1, a for 2 uses 1, a + 5 for 2 uses 1)\n"
                           ":wish 2: :(a >= 2)\n:wish 1: :(a <= 1)\n");
    for (const std::string solver : {"native", "cadical"}) {
      EXPECT_EQ(output("po-solve --solver " + solver + " tasks.poc | grep '^Cost'"),
                "Cost: 1 (optimal)\n")
          << solver << " with the weight " << weight;
    }
  }
}

TEST_F(BestOrder, OptionsThatDoNotFitAreRefused) {
  for (const auto& [command, expected] : std::vector<std::pair<std::string, std::string>>{
           {"po-solve --most-rules testdata/components.poc", "need a rewrite system"},
           {"po-solve --equations --cpf testdata/division.trs", "certifies termination"},
           {"po-solve --answer-for eprover --order rpo testdata/groups.p", "use lpo or kbo"},
           {"po-compile --most-rules testdata/division.trs", "use --emit wcnf"},
           {"po-prove testdata/groups.p", "these are equations"}}) {
    const Finished finished = run(command);
    EXPECT_EQ(finished.status, 2) << command;
    EXPECT_THAT(finished.err, HasSubstr(expected));
  }
}

}  // namespace
}  // namespace po::test
