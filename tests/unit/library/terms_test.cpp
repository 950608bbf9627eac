// The terms of the library: building, inspecting, evaluating, reading and writing them.

#include <gmock/gmock.h>

#include <thread>

#include "potools/potools.hpp"

namespace potools {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

class LibraryTerms : public testing::Test {
 protected:
  Expr read(const std::string& term) {
    const std::vector<std::pair<std::string, Expr>> known{{"x", x}, {"y", y}, {"p", p}};
    return terms.parse("(assert (= " + term + ' ' + term + "))", known)
        .assertions.at(0)
        .formula.arguments()[0];
  }
  std::string simplified(const std::string& term) { return terms.simplify(read(term)).to_smtlib(); }

  Context terms;
  Expr x = terms.constant("x", Sort::kInt);
  Expr y = terms.constant("y", Sort::kInt);
  Expr p = terms.constant("p", Sort::kBool);
};

TEST_F(LibraryTerms, AreSharedAndCanBeTakenApart) {
  const Expr term = x + 3 <= y;
  EXPECT_EQ(term, x + 3 <= y);
  EXPECT_NE(term, y >= x + 3);
  EXPECT_EQ(term.op(), Op::kLessEqual);
  EXPECT_EQ(term.sort(), Sort::kBool);
  EXPECT_EQ(term.arguments()[0].arguments()[1].fraction(), Fraction(3));
  EXPECT_EQ(term.arguments()[1].name(), "y");
  EXPECT_EQ(term.context(), terms);
  EXPECT_NE(x, terms.constant("x", Sort::kReal));
  const Expr taken = terms.constant("c!0", Sort::kInt);
  EXPECT_NE(taken, terms.fresh_constant("c", Sort::kInt));
  const Expr count = terms.weighted(Op::kPbLe, std::array{p, term}, std::array{2L, -3L}, 1);
  EXPECT_THAT(count.parameters(), testing::ElementsAre(1, 2, -3));
  EXPECT_EQ(count.to_smtlib(), "((_ pble 1 2 -3) p (<= (+ x 3) y))");
}

TEST_F(LibraryTerms, RefuseWrongSortsAndOtherContexts) {
  EXPECT_THROW(x + p, Error);
  EXPECT_THROW(p + x, Error);
  EXPECT_THROW(!x, Error);
  EXPECT_THROW(ite(x, x, y), Error);
  EXPECT_THROW(equal(p, x), Error);
  EXPECT_THROW(terms.apply(Op::kNot, {p, p}), Error);
  EXPECT_THROW(terms.apply(Op::kAtMost, {p}), Error);
  EXPECT_THROW(terms.apply(Op::kConstant, {}), Error);
  EXPECT_THROW(terms.apply(Op::kNoOverlap, {x, y}), Error);
  EXPECT_THROW(terms.constant("s", Sort{9}), Error);
  EXPECT_THAT([&] { x + Context().integer(1); },
              ThrowsMessage<Error>(HasSubstr("another context")));
}

TEST_F(LibraryTerms, HaveNumeralsOfAnySize) {
  EXPECT_EQ(terms.numeral("2.50", Sort::kReal), terms.real({-10, -4}));
  EXPECT_EQ(terms.numeral("1e-20", Sort::kReal).numeral(), "1/100000000000000000000");
  EXPECT_EQ(terms.numeral("1e20", Sort::kInt).fraction(), std::nullopt);
  EXPECT_EQ(terms.integer(INT64_MIN).fraction(), Fraction(INT64_MIN));
  EXPECT_EQ(terms.integer(INT64_MAX), terms.numeral("9223372036854775807.0", Sort::kInt));
  for (const char* text : {"", "x", "1/0", "4/2/2", "1.5", "1e", "--1"})
    EXPECT_THROW(terms.numeral(text, Sort::kInt), Error) << text;
  EXPECT_EQ((x + terms.real({1, 2}) > -1).to_smtlib(), "(> (+ (to_real x) (/ 1.0 2.0)) (- 1.0))");
}

TEST_F(LibraryTerms, AreSimplifiedExactly) {
  for (const auto& [term, result] : std::vector<std::pair<std::string, std::string>>{
           {"(+ x (* 4294967296 4294967296))", "(+ x 18446744073709551616)"},
           {"(div (- 7) 2)", "(- 4)"},
           {"(mod (- 7) (- 2))", "1"},
           {"(rem 7 (- 2))", "(- 1)"},
           {"(div 1 0)", "(div 1 0)"},
           {"(to_int (- 0.5))", "(- 1)"},
           {"(and p (< 1 2 3))", "p"},
           {"(or p (distinct 1 2))", "true"},
           {"(=> p false)", "(not p)"},
           {"(=> p true)", "true"},
           {"(=> true p)", "p"},
           {"(=> false p)", "true"},
           {"(xor true p)", "(not p)"},
           {"(= false p)", "(not p)"},
           {"(ite ((_ at-least 2) true false) x y)", "y"},
           {"(potools.no-overlap 0 2 true 2 1 true 1 0 true 1 5 false)", "true"},
           {"(potools.capacity 3 0 2 true 2 1 2 true 2)", "false"}})
    EXPECT_EQ(simplified(term), result) << term;
  EXPECT_EQ(terms.substitute(x < y, std::array{std::pair{x, y}, std::pair{y, x}}), y < x);
}

TEST_F(LibraryTerms, ComeFromAScript) {
  const Script script = terms.parse(R"(
    (set-option :opt.priority box) (declare-const x Int) (declare-fun y () Int)
    (define-fun below ((x Int) (z Int)) Bool (let ((d (- z x))) (> d y)))
    (push 2) (declare-const q Bool) (assert q) (pop 1)
    (assert (! (below y (- 4)) :named first)) (check-sat)
    (assert-soft first :weight 0.5 :id g) (maximize x))");
  EXPECT_THAT(script.constants, testing::ElementsAre(x, y));
  ASSERT_EQ(script.assertions.size(), 1);
  EXPECT_EQ(script.assertions[0].formula, -4 - y > y);
  EXPECT_EQ(script.assertions[0].name, "first");
  EXPECT_EQ(script.goals.at(0).weight, Fraction(1, 2));
  EXPECT_EQ(terms.parse(script.to_smtlib()).to_smtlib(), script.to_smtlib());
  for (const char* bad :
       {"(assert z)", "(assert 1)", "(assert (not", "(pop)", "(assert (f 1))",
        "(declare-fun f (Int) Int)", "(assert (forall ((a Int)) true))",
        "(assert (not true false))", "(declare-const a Int)(declare-const a Int)"})
    EXPECT_THAT([&] { terms.parse(bad); }, ThrowsMessage<Error>(HasSubstr("<text>:1:"))) << bad;
}

TEST_F(LibraryTerms, AreWrittenWithTheirSharingAtAnyDepth) {
  Expr term = p;
  for (int level = 0; level < 20'000; ++level) term = (term && x > level) || !term;
  const std::string text = Script{.assertions = {{term}}}.to_smtlib();
  EXPECT_LT(text.size(), 2'000'000);
  EXPECT_EQ(terms.parse(text).assertions.at(0).formula, term);
}

TEST_F(LibraryTerms, AreBuiltByManyThreads) {
  std::array<std::optional<Expr>, 3> sums;
  {
    std::vector<std::jthread> threads;
    threads.reserve(sums.size());
    for (std::optional<Expr>& sum : sums) {
      threads.emplace_back([&] {
        sum = x;
        for (int step = 0; step < 1000; ++step) sum = *sum + step;
      });
    }
  }
  EXPECT_THAT(sums, testing::Each(sums[0]));
}

}  // namespace
}  // namespace potools
