// Differences, as SMT-LIB and .poc spell them.

#include "support/rational_arithmetic.hpp"
#include "unit/pipeline.hpp"

namespace po::test {
namespace {

using Spellings = std::vector<std::pair<std::string, std::string>>;

Problem with_constants(const std::string& commands) {
  return parse(
      "(declare-const a Int)(declare-const b Int)(declare-const c Int)(declare-const r Real)"
      "(declare-const s Real)(declare-const p Bool)\n" +
      commands);
}

/// The values of a problem that has one model.
std::string only_values(const Problem& problem) {
  const Answer found = answer(problem);
  if (found.as<Solution>() == nullptr) return "none";
  std::string text;
  for (const Rational& value : found.as<Solution>()->model.values) text += value.text() + ' ';
  return text;
}

TEST(Rationals, ArithmeticIsExactOrMissing) {
  EXPECT_EQ(exact_decimal("0012.50000000000000000000000000000000000000000000"), (Rational{25, 2}));
  EXPECT_EQ(exact_decimal("100"), Rational{100});
  EXPECT_EQ(exact_decimal("0.0"), Rational{});
  EXPECT_EQ(exact_decimal("4611686018427387903"), Rational{kRationalLimit - 1});
  for (const std::string& text :
       {std::string("4611686018427387904"), repeat("9", 50), "0." + repeat("0", 50) + '1'})
    EXPECT_EQ(exact_decimal(text), std::nullopt) << text;
  EXPECT_EQ(exact_fraction(6, -4), (Rational{-3, 2}));
  EXPECT_EQ(exact_sum({1, 6}, {-2, 3}), (Rational{-1, 2}));
  EXPECT_EQ(exact_product({kRationalLimit - 1, 2}, {2, kRationalLimit - 1}), Rational{1});
  EXPECT_EQ(exact_sum({kRationalLimit - 1}, {1}), std::nullopt);
  EXPECT_EQ(floor_of({-7, 2}), -4);
}

TEST(SmtlibDifferences, EachSpellingMeansWhatItSays) {
  for (const auto& [written, meant] : Spellings{
           {"(< (+ a 3) b)", "(<= (- a b) (- 4))"},
           {"(< 0 a b 3)", "(and (= a 1) (= b 2))"},
           {"(distinct a b 0)", "(not (or (= a b) (= a 0) (= 0 b)))"},
           {"(distinct a b c (+ a 1))",
            "(and (distinct a b c) (distinct (- b a) 1) (distinct (- c a) 1))"},
           {"(> (+ a a) 3)", "(>= a 2)"},
           {"(<= (* (- 2) (- a b)) 3)", "(>= a (- b 1))"},
           {"(< (* 3 r) (+ (* s 3) 1))", "(< (- r s) (/ 1 3))"},
           {"(< (/ r 4) 0.125)", "(< r (/ 1 2))"},
           {"(< a 2.5)", "(<= a 2)"},
           {"(> r -1.5)", "(> r (- (/ 3 2)))"},
           {"(< (+ a b c) (+ c c b))", "(< a c)"},
           {"(= (* 0 a) (- b b))", "true"},
           {"(< (ite p a 0) (+ b 2))", "(ite p (< a (+ b 2)) (> b (- 2)))"},
           {"(< (+ (ite p a 1) (ite p 2 b)) c)", "(ite p (< (+ a 2) c) (< (+ b 1) c))"},
           {"(= (+ (ite p 1 0) (ite (< a b) 1 0)) 1)", "(xor p (< a b))"},
           {"(<= (abs (- a b)) 1)", "(<= (- 1) (- b a) 1)"},
       }) {
    EXPECT_FALSE(is_sat(with_constants("(assert (distinct " + written + ' ' + meant + "))")))
        << written;
    EXPECT_TRUE(is_sat(with_constants("(assert " + written + ')'))) << written;
  }
}

TEST(SmtlibDifferences, IntegersAndRealsEachHaveTheirMeaning) {
  EXPECT_FALSE(is_sat(with_constants("(assert (< 0 a b 2))")));
  EXPECT_FALSE(is_sat(with_constants("(assert (= (+ a a) 3))")));
  EXPECT_TRUE(is_sat(with_constants("(assert (< 0 r s 0.000000001))")));
  EXPECT_FALSE(is_sat(with_constants("(assert (< r s (+ r 0.0)))")));
  EXPECT_TRUE(is_sat(with_constants("(assert (< a r b))")));
  EXPECT_EQ(only_values(parse("(declare-const i Int)(declare-const r Real)"
                              "(assert (and (< (- 3) i (- 1)) (= (+ r r) 7)))")),
            "-2 7/2 ");
}

TEST(SmtlibDifferences, WhatIsMoreIsRefusedWithItsPlace) {
  for (const auto& [commands, message] : Spellings{
           {"(assert (< (+ r a) 0))", "2:9: '(< (+ r a) 0)' is more than a difference, and sums"},
           {"(assert (< (* a b) 0))", "2:12: '(* a b)' is not linear: it is a product"},
           {"(assert (< (to_int r) b))", "2:12: 'to_int' is supported only for a numeral"},
           {"(assert (< (/ 1 r) 2))", "divides by a constant"},
           {"(assert (< (/ r 0) 2))", "divides by zero"},
           {"(assert (>= a (+ r 1)))", "2:9: '(>= a (+ r 1))' compares an Int with a Real"},
           {"(assert (< a 1))(assert (< a r))", "2:25: '(< a r)' compares an Int with a Real"},
           {"(assert (< a r))(assert (< b 1))", "2:25: '(< b 1)' has an offset"},
           {"(define-const h Int 0.5)", "wrong sort"},
           {"(assert (< a 18446744073709551617))",
            "2:14: the number '18446744073709551617' is too"},
           {"(assert (< a (* 4294967296 4294967296)))", "2:14: a number in"},
           {"(assert (< a 1.5.5))", "expected a symbol"},
       }) {
    EXPECT_THAT(refusal([&, &text = commands] { with_constants(text); }), HasSubstr(message));
  }
  EXPECT_THAT(refusal([] {
                answer(
                    with_constants("(define-fun far ((x Int)) Bool (> x 4000000000000000000))\n"
                                   "(assert (and p (far a)))"));
              }),
              testing::ContainsRegex("3:16: .*too large"));
}

TEST(SmtlibDifferences, ASmallScriptCannotUnfoldWithoutEnd) {
  std::string calls = "(define-fun f0 ((x Int)) Bool (< x b))";
  std::string choices = "(define-const t0 Int a)";
  for (int at = 0; at < 40; ++at) {
    const std::string old = std::to_string(at);
    const std::string next = std::to_string(at + 1);
    const std::string step = std::to_string(std::int64_t{1} << at);
    calls += "(define-fun f" + next + " ((x Int)) Bool (or (f" + old + " x) (f" + old + " (+ x " +
             step + "))))";
    choices +=
        "(define-const t" + next + " Int (+ t" + old + " (ite (< b " + old + ") 0 " + step + ")))";
  }
  // Integers need no cases, since they can be added up.
  EXPECT_TRUE(is_sat(with_constants(choices + "(assert (< t40 c))")));
  const std::string with_reals = "(declare-const other Real)(assert (< (+ (- t40 a) other) r))";
  for (const std::string& script : {calls + "(assert (f40 a))", choices + with_reals})
    EXPECT_THAT(refusal([&] { with_constants(script); }), HasSubstr("unfolding limit"));
}

TEST(SmtlibDifferences, ALargeDistinctIsOneExpression) {
  std::string declarations;
  std::string names;
  for (int at = 0; at < 20'000; ++at) {
    declarations += "(declare-const e" + std::to_string(at) + " Int)";
    names += " e" + std::to_string(at);
  }
  const Problem problem = parse(declarations + "(assert (distinct" + names + "))");
  EXPECT_EQ(problem.constraint()->expression_count(), 1);
  EXPECT_TRUE(is_sat(problem));
  EXPECT_FALSE(is_sat(parse(declarations + "(assert (distinct" + names + " e7))")));
  EXPECT_FALSE(is_sat(with_constants("(assert (distinct p (< a b) (< b c)))")));
}

TEST(PocDifferences, DeclaredSymbolsHaveValues) {
  for (const auto& [text, values] : Spellings{
           {":integer a, b\n:(a = -2) & :(b - a = 5)", "-2 3 "},
           {":real t\n:(2*t - 1/2 = 6.5)", "7/2 "},
           {":integer a, c\na < b < c; :(0 <= a) & :(c <= 2)", "0 2 1 "},
           {":integer a, c\na < b < c; :(c - a < 2)", "none"},
           {":integer a, b\n:number end := a + 4\n:(7 = max(end, b) > b + 1 > 5)", "3 5 "},
           {":real \"a b\"\n:(-(\"a b\" - 1) / 3 =\n  2)", "-5 "},
       }) {
    EXPECT_EQ(only_values(parse(text)), values) << text;
    EXPECT_TRUE(parse(text).warnings.empty());
  }
  EXPECT_TRUE(is_sat(parse(":real r, s\n:(0 < r < s < 1)")));
  EXPECT_FALSE(is_sat(parse(":number n := 1\n-x > /y > -x")));
}

TEST(PocDifferences, ErrorsNameTheirCause) {
  for (const auto& [text, message] : Spellings{
           {":real a, b, c\n:(a + b > c)", "2:3: 'a + b > c' is more than a difference"},
           {":integer a, b\n:(a * b > 0)", "product of constants"},
           {":integer a\n:number n\n:(a > n)", "3:5: numbers are natural"},
           {":number n\n:(n - 1 > 0)", "2:5: numbers are natural"},
           {":number n\n:(n > 0.5)", "numbers are natural"},
           {":integer a\n:real a", "already declared"},
           {"a > b\n:real a", "already used as an integer"},
           {"a > b\n:(a > 1)", "write ':integer a'"},
           {":real r\nr > a\n:(r > 1)", "2:3: this compares an integer with a real"},
           {":real r\n:(r > 1/0)", "divides by zero"},
       }) {
    EXPECT_THAT(refusal([&text = text] { parse(text); }), HasSubstr(message)) << text;
  }
}

}  // namespace
}  // namespace po::test
