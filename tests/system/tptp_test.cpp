#include "system/shell.hpp"

namespace po::test {
namespace {

class Tptp : public Shell {};

TEST_F(Tptp, ETakesTheOptionsForEverySpellingOfAName) {
  for (const char* equation :
       {"'mult'(X,'e') = X", "f('1') = g(1)", R"(f("an object") = g(-1,2/3,1.5,+3))",
        R"('a b'(X) = 'A'('it\'s','a>b','a,b:c'))", "'f'(f(X)) = X"}) {
    write("in.p", std::string("cnf(n, axiom, ") + equation + ").\n");
    for (const std::string order : {"lpo", "kbo"}) {
      EXPECT_THAT(output("po-solve --answer-for eprover in.p --order " + order +
                         R"( | xargs -d '\n' eprover -s in.p)"),
                  HasSubstr("SZS status Satisfiable"))
          << equation << ' ' << order;
    }
  }
}

TEST_F(Tptp, QuotesTellANameFromANumber) {
  write("in.p", "cnf(n, axiom, f('1', 'c') = f(1, c)).\n");
  const Finished finished = run("po-solve --json in.p | jq -c '.ranks | keys'");
  EXPECT_EQ(finished.out, "[\"'1'\",\"1\",\"c\",\"f\"]\n");
  EXPECT_THAT(finished.err, HasSubstr("'c' stands with and without quotes"));
}

TEST_F(Tptp, SelectionsSubrolesAndTruthValuesAreRead) {
  write("in.p", R"(/* A comment. */ include ('testdata/groups.p', *).
    fof(a, axiom-definition(k, [x, 'y)']), k(X) = X).  cnf(b, plain - [u, v], $false | l(X) = X).
    fof(c, axiom, $true).  cnf(d, negated_conjecture, ($false)).  fof(e, axiom, ~ $false).
    cnf(f, axiom, m(X) = X | $true).  fof(g, conjecture-goal, ? [X] : n(X)).)");
  EXPECT_EQ(output("po-solve --json in.p | jq -c '.ranks | keys'"),
            "[\"e\",\"inv\",\"k\",\"l\",\"mult\"]\n");
  write("in.p", "cnf(n, axiom, ~ $false | a != b).\n");
  EXPECT_THAT(output("po-solve in.p"), HasSubstr("no unit equality"));
}

}  // namespace
}  // namespace po::test
