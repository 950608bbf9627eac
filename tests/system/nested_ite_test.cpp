// What the commands make of nested `ite`.

#include "system/shell.hpp"

namespace po::test {
namespace {

class NestedIte : public Shell {
 protected:
  /// Writes m.poc, in which the greatest of 60 integers is 5.
  void write_maximum() const {
    std::string names = "x0";
    std::string term = "x0";
    for (int at = 1; at < 60; ++at) {
      names += ", x" + std::to_string(at);
      term = "max(" + term + ", x" + std::to_string(at) + ")";
    }
    write("m.poc", ":integer " + names + "\n:(" + term + " = 5)\n");
  }
};

TEST_F(NestedIte, AStoredProofAndANewOneAreValid) {
  EXPECT_EQ(output("cd testdata/proof1; po-check choices.smt2 choices\n"
                   "po-solve --proof new choices.smt2; po-check choices.smt2 new"),
            "valid\nunsat\nvalid\n");
}

TEST_F(NestedIte, ThePipeShowsOnlyTheUsersSymbols) {
  write_maximum();
  EXPECT_EQ(
      output("po-compile -O0 m.poc > m.cnf; grep -q 'ite[.]' m.cnf && echo hidden\n"
             "cadical m.cnf > reply\n"
             "po-decode m.cnf reply | grep -cE '^[^ ]+ = -?[0-9]+$'\n"
             "po-decode -O0 m.poc reply | grep -cE '^[^ ]+ = -?[0-9]+$'\n"
             "(po-decode --json m.cnf reply; po-compile --emit dot m.poc) | grep -c 'ite[.]'"),
      "hidden\n60\n60\n0\n");
}

}  // namespace
}  // namespace po::test
