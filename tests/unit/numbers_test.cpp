// Raw constraints with numbers, and each encoding of arithmetic against its specification.

#include "backends/solvers/sat_solver.hpp"
#include "driver/decode.hpp"
#include "unit/properties.hpp"

namespace po::test {
namespace {

using Point = std::array<Value, 3>;

struct Expression {
  std::string text;
  std::function<Value(const Point&)> value;
};

Expression random_expression(std::mt19937& random, int depth) {
  if (depth == 0 || random() % 5 == 0) {
    const Value leaf = random() % 9;
    if (leaf < 6)
      return {std::string(1, "xyz"[leaf % 3]), [=](const Point& at) { return at.at(leaf % 3); }};
    const Value numeral = random() % 12;
    return {std::to_string(numeral), [=](const Point&) { return numeral; }};
  }
  const auto operation = random() % 6;
  const Expression a = random_expression(random, depth - 1);
  const Expression b = random_expression(random, depth - 1);
  constexpr std::array kOpenings{"(", "(", "(", "(", "max(", "min("};
  constexpr std::array kSigns{" + ", " + ", " * ", " * ", ", ", ", "};
  return {kOpenings.at(operation) + a.text + kSigns.at(operation) + b.text + ')',
          [=](const Point& at) {
            const Value p = a.value(at);
            const Value q = b.value(at);
            return operation < 2    ? p + q
                   : operation < 4  ? p * q
                   : operation == 4 ? std::max(p, q)
                                    : std::min(p, q);
          }};
}

const char* const kDeclarations = ":number x in 0..1\n:number y in 1..4\n:number z in 0..6\n";

void for_each_point(const std::function<void(const Point&)>& visit) {
  for (Value at = 0; at < Value{2} * 4 * 7; ++at) visit({at % 2, 1 + at / 2 % 4, at / 8});
}

bool is_satisfiable_at(const Encoded& encoded, const Point& point, NumberEncoding encoding) {
  const Deadline deadline;
  SatSolver solver(deadline);
  solver.add(encoded.cnf.literals());
  Point so_far{};
  for (const auto& [literal, unknown, amount] : encoded.digits) {
    const bool holds = encoding == NumberEncoding::kBinary
                           ? (point.at(unknown) & amount) != 0
                           : (so_far.at(unknown) += amount) <= point.at(unknown);
    solver.add(std::array{holds ? literal : -literal, 0});
  }
  return solver.solve();
}

TEST(Numbers, EachEncodingHoldsExactlyWhereItsComparisonDoes) {
  const Deadline deadline;
  for (unsigned seed = 0; seed < 120; ++seed) {
    std::mt19937 random(seed);
    const Expression left = random_expression(random, 3);
    const Expression right = random_expression(random, 2);
    const bool strict = seed % 2 == 0;
    const Problem problem =
        parse(kDeclarations + (":(" + left.text + (strict ? " > " : " >= ") + right.text + ')'));
    const Instance instance = translate(problem, ids_below(4), {{}, deadline}).instance;
    for (const auto encoding : {NumberEncoding::kUnary, NumberEncoding::kBinary}) {
      const EncodingPlan plan =
          plan_encoding(instance, Encoding::kAuto, encoding, true, deadline, nullptr);
      const Encoded encoded = encode(instance, plan, deadline, nullptr);
      for_each_point([&](const Point& point) {
        ASSERT_EQ(is_satisfiable_at(encoded, point, encoding),
                  left.value(point) >= right.value(point) + (strict ? 1 : 0))
            << problem.source.text() << " at " << testing::PrintToString(point);
      });
    }
  }
}

TEST(Numbers, EveryRouteAgreesWithBruteForce) {
  int satisfiable = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    std::mt19937 random(seed);
    std::vector<Expression> sides(8);
    std::ranges::generate(sides, [&] { return random_expression(random, 2); });
    const auto atom = [&](std::size_t at, const char* sign) {
      return ":(" + sides[at].text + sign + sides[at + 1].text + ')';
    };
    const Problem problem = parse(kDeclarations + atom(0, " = ") + "; !" + atom(2, " < ") +
                                  "; a > b | " + atom(4, " > ") + "; b > a | " + atom(6, " != "));
    bool expected = false;
    for_each_point([&](const Point& point) {
      const auto at = [&](std::size_t side) { return sides[side].value(point); };
      expected =
          expected || (at(0) == at(1) && at(2) >= at(3) && (at(4) > at(5) || at(6) != at(7)));
    });
    satisfiable += expected ? 1 : 0;
    SCOPED_TRACE(problem.source.text());
    for (const int level : {0, 1, 2}) {
      Settings settings = at_level(level);
      EXPECT_EQ(is_sat(parse(compiled(problem, Emit::kPoc, settings))), expected);
      if (seed % 20 == 0) settings.solver = Solver::kZ3;
      EXPECT_EQ(is_sat(problem, settings), expected);
    }
  }
  EXPECT_THAT(satisfiable, testing::AllOf(testing::Gt(30), testing::Lt(270)));
}

TEST(Numbers, EachPassHasItsEffect) {
  for (const auto& [pass, text, left] : std::vector<std::array<std::string, 3>>{
           {"cancel", ":(x + 2*y + 3 > y + x + z + 1)", ":(y + 2 > z)"},
           {"cancel", ":(y * x >= z * y)", ":(x >= z)"},
           {"ranges", ":(x + y > 5) | :(z > y + 4)", "z in 6..6\ntrue"},
           {"saturate", ":(y > z)", "y in 4..4\n:number z in 0..0"},
           {"linear", ":(y >= z) & :(z >= y) & (:(y > z) | ?p)", "\n?p\n"},
       }) {
    Settings settings;
    settings.passes = settings.passes.only(pass);
    const std::string result = compiled(parse(kDeclarations + text), Emit::kPoc, settings);
    EXPECT_THAT(result, HasSubstr(left)) << pass;
  }
}

TEST(Numbers, NothingWraps) {
  const std::string huge =
      ":number x in 4611686018427387902..4611686018427387903\n:number y := x * x * x\n";
  for (const int level : {0, 2}) {
    EXPECT_TRUE(is_sat(parse(huge + ":(y > 4611686018427387902 * 4611686018427387902 * x)"),
                       at_level(level)));
    EXPECT_FALSE(is_sat(parse(huge + ":(y + 1 <= x)"), at_level(level)));
  }
}

TEST(Numbers, LargeNumeralsMeetSymbolsIfTheirResultFits) {
  for (const std::string term :
       {"4000000000 + 5000000000", "max(4000000000, 9000000000)", "min(9000000000, 9000000001)"}) {
    EXPECT_TRUE(is_sat(parse(":integer x\n:(9000000000 = x = " + term + ")"))) << term;
    EXPECT_FALSE(is_sat(parse(":integer x\n:(9000000000 > x >= " + term + ")"))) << term;
  }
}

TEST(Numbers, AnUnboundedOneNeedsIntegersOrABound) {
  const Problem problem = parse(":number x, y\n:(2*x = 2*y + 1) | :(x > 1000 + y)");
  EXPECT_TRUE(is_sat(problem));
  for (const Emit emit : {Emit::kDimacs, Emit::kSmtlib, Emit::kSmtlibIdl}) {
    EXPECT_THAT(refusal([&] { compiled(problem, emit); }), HasSubstr("--emit smtlib-int"));
  }
  Settings narrow;
  narrow.order.bits = 9;
  EXPECT_EQ(details(answer(problem, narrow)), "This holds for numbers below 512.\n");
}

TEST(Numbers, ErrorsNameTheirCause) {
  for (const auto& [text, expected] : std::vector<std::pair<std::string, std::string>>{
           {":(x > 1)", "1:3: the number 'x' is not declared"},
           {":number x, x", "already declared"},
           {":number x in 3..2", "empty"},
           {":(4611686018427387904 > 1)", "too large"},
           {":number x; :(x - 1 > 1)", "numbers are natural"},
           {":(3 + 1)", "expected a comparison"},
           {":(max(1, 2 > 1)", "expected ',' or ')'"},
       }) {
    EXPECT_THAT(refusal([&text = text] { parse(text); }), HasSubstr(expected)) << text;
  }
  EXPECT_EQ(parse("+ > 2*x > $w > [1] > max > in").symbols().size(), 6);
}

// These files are frozen: what a release wrote must open in every later one.
TEST(StoredFiles, VersionTwoStillOpens) {
  const std::string numbers = "big > small\n:width = 4\n:height = 3\n:\"odd name\" = 12\n";
  EXPECT_EQ(details(answer(sample("v2/numbers.poc"))), numbers);
  for (const auto& [name, expected] : std::vector<std::pair<std::string, std::string>>{
           {"numbers.cnf", numbers},
           {"division-kbo.cnf", "w(i) = 0"},
           {"division-matrix.smt2", "Matrix interpretation of dimension 2:\n[div](x1,x2) = ["},
           {"division-wpo.smt2", "status div: lex(1,2)"},
       }) {
    const auto read = [](const std::string& file) {
      return Source::read("testdata/v2/" + file, limits::kCompiledBytes, {});
    };
    EXPECT_THAT(details(decode_compiled(read(name), read_reply(read(name + ".answer"), {}), {})),
                HasSubstr(expected));
  }
}

}  // namespace
}  // namespace po::test
