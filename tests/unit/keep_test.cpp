// Kept variables, against brute force and against the search on the source.

#include <fmt/core.h>

#include <random>

#include "driver/decode.hpp"
#include "unit/clause_solver.hpp"
#include "unit/pipeline.hpp"

namespace po::test {
namespace {

Compiled with_kept(const Problem& problem, Keep keep, Settings settings = {}) {
  settings.keep = keep;
  return compile_in_full(problem, Emit::kDimacs, {settings, {}});
}

std::vector<std::string> meanings_in(const Compiled& compiled) {
  std::vector<std::string> meanings;
  std::istringstream lines(compiled.variables);
  for (std::string line; std::getline(lines, line);) {
    EXPECT_THAT(line, testing::StartsWith(std::to_string(meanings.size() + 1) + '\t'));
    meanings.push_back(line.substr(line.find('\t') + 1));
  }
  return meanings;
}

std::size_t count_of(const Compiled& compiled) {
  return projected_models(compiled.formula, static_cast<int>(meanings_in(compiled).size())).size();
}

TEST(Keep, EachSetOfValuesHasAModelExactlyIfItsMeaningHasOne) {
  const std::vector<std::vector<std::string>> kinds{
      {"", "a > b", "b >= c", "c = a", "c > d", "d != b", "a < d", "?p"},
      {":integer a, b, c\n", ":(a - b >= 3)", ":(b < 2)", ":(c - a > -2)", ":(c = 4)", "b > c",
       "?p"},
      {":real a, b\n", ":(a - b > 1/2)", ":(b >= 0)", ":(a < 3/4)", "b >= a"},
      {":number x in 0..3\n:number y in 1..2\n", ":(x + y > 3)", ":(x * y = 2)",
       ":(max(x, y) < 2)"}};
  std::mt19937 random(1);
  for (std::size_t round = 0; round < 40; ++round) {
    const std::vector<std::string>& atoms = kinds[round % kinds.size()];
    const auto any = [&] { return atoms[1 + random() % (atoms.size() - 1)]; };
    std::string text = atoms[0] + any() + " | !(";
    text += any() + ")\n";
    text += any() + " | ";
    text += any() + '\n';
    Settings settings;
    settings.encoding = std::array{Encoding::kAuto, Encoding::kBinary, Encoding::kUnary}[round % 3];
    const Compiled compiled = with_kept(parse(text), Keep::kNamed, settings);
    const std::vector<std::string> meanings = meanings_in(compiled);
    std::set<std::string> expected;
    for (std::size_t bits = 0; bits < std::size_t{1} << meanings.size(); ++bits) {
      const std::string values = fmt::format("{:0{}b}", bits, meanings.size());
      std::string pinned = text;
      for (std::size_t at = 0; at < meanings.size(); ++at)
        pinned += (values[at] == '1' ? "(" : "!(") + meanings[at] + ")\n";
      if (is_sat(parse(pinned))) expected.insert(values);
    }
    ASSERT_EQ(projected_models(compiled.formula, static_cast<int>(meanings.size())), expected)
        << text;
  }
}

TEST(Keep, PairsCountTheOrders) {
  // Four symbols have 75 orders with ties, and 24 without.
  EXPECT_EQ(count_of(with_kept(parse("a >= a; b >= b; c >= c; d >= d"), Keep::kPairs)), 75U);
  EXPECT_EQ(count_of(with_kept(parse("a > b; b > c; c > a"), Keep::kPairs)), 0U);
  EXPECT_EQ(
      count_of(with_kept(parse("(declare-const a Int) (declare-const b Int) (declare-const c Int)"
                               "(assert (distinct a b c))"),
                         Keep::kPairs)),
      6U);
  const Problem rules = parse("(VAR x) (RULES f(x) -> g(x) h(k(x)) -> x)");
  Order strict;
  strict.quasi = false;
  EXPECT_EQ(count_of(with_kept(rules, Keep::kPairs, at_level(2, strict))), 12U);
  EXPECT_EQ(count_of(with_kept(rules, Keep::kPairs)), (75U - 13U) / 2);
}

TEST(Keep, ADecodedModelHasTheValuesOfTheVariables) {
  const Compiled compiled = with_kept(parse("?p | true\n?q | !?q | a > a"), Keep::kNamed);
  EXPECT_EQ(compiled.variables, "1\t?p\n2\t?q\n3\ta > a\n");
  EXPECT_THAT(compiled.formula, HasSubstr("\nc p show 1 2 3 0\n"));
  const auto decoded = [&](const std::string& added, const std::string& printed) {
    const Answer found =
        decode_compiled(source(compiled.formula + added), read_reply(source(printed), {}), {});
    return std::string(headline(found)) + ' ' + details(found);
  };
  EXPECT_EQ(decoded("4 0\n-4 1 0\n", "SAT\n1 -2 -3 4 0\n"), "sat a\n?p = true\n?q = false\n");
  EXPECT_EQ(decoded("3 0\n", "UNSAT\n"), "unsat ");
  EXPECT_THAT(refusal([&] { decoded("4 0\n", "SAT\n1 -2 -3 -4 0\n"); }), HasSubstr("falsifies"));
  EXPECT_THAT(refusal([&] { decoded("4 0\n", "SAT\n1 -2 -3 4 5 0\n"); }),
              HasSubstr("no variable 5"));
}

}  // namespace
}  // namespace po::test
