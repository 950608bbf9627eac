// Tasks that need more room than there is: the pass, its proof, and the check of that proof.

#include <fmt/core.h>

#include <random>
#include <regex>

#include "unit/properties.hpp"

namespace po::test {
namespace {

/// Tasks of those lengths, which must end by `deadline`. With several `machines` they have a
/// choice. The first two have no clause, since one follows the other.
std::string tasks(const std::vector<int>& lengths, int deadline, int machines,
                  const char* sort = "Int", const char* until = "<=") {
  std::string text;
  for (std::size_t task = 0; task < lengths.size(); ++task) {
    text += fmt::format(
        "(declare-const t{0} {1})(declare-const m{0} Int)(assert (<= 0 t{0}))"
        "(assert ({2} (+ t{0} {3}) {4}))(assert (<= 1 m{0} {5}))\n",
        task, sort, until, lengths[task], deadline, machines);
    if (task == 1) text += fmt::format("(assert (<= (+ t0 {}) t1))", lengths[0]);
    for (std::size_t other = 0; other < task && task > 1; ++other) {
      text += fmt::format("(assert (or ({0} (+ t{1} {2}) t{3}) (<= (+ t{3} {4}) t{1}) {5}))\n",
                          until, task, lengths[task], other, lengths[other],
                          machines > 1 ? fmt::format("(distinct m{} m{})", task, other) : "");
    }
  }
  return text;
}

bool is_refuted_by_the_pass(const Problem& problem) {
  Instance instance = instance_of(problem);
  optimise(instance, PassSelection().only(std::array<std::string_view, 2>{"resources", "overload"}),
           {}, nullptr);
  return instance.is_false();
}

TEST(Overload, RefutesWhatIsOneTooMuchAndNoMore) {
  const std::vector<int> lengths(40, 3);
  for (const char* sort : {"Int", "Real"}) {
    for (const int machines : {1, 4}) {
      EXPECT_FALSE(is_refuted_by_the_pass(parse(tasks(lengths, 120 / machines, machines, sort))));
      const Problem tight = parse(tasks(lengths, 120 / machines - 1, machines, sort));
      ASSERT_TRUE(is_refuted_by_the_pass(tight));
      expect_refutation(tight);
    }
  }
}

TEST(Overload, LetsTasksOverlapIfASumExcusesThem) {
  // The three tasks need 9 units of time and have 7, unless `a` and `b` may overlap.
  const auto unless = [](const std::string& excuse) {
    return parse(
        "(declare-const a Int)(declare-const b Int)(declare-const c Int)"
        "(declare-const x Int)(declare-const y Int)(declare-const z Int)"
        "(assert (and (<= 0 a 4) (<= 0 b 4) (<= 0 c 4) (<= 0 x 9) (<= 0 y 9) (<= 0 z 9)))"
        "(assert (or (>= a (+ c 3)) (>= c (+ a 3))))"
        "(assert (or (>= b (+ c 3)) (>= c (+ b 3))))"
        "(assert (or (>= a (+ b 3)) (>= b (+ a 3)) " +
        excuse + "))");
  };
  EXPECT_TRUE(is_refuted_by_the_pass(unless("false")));
  const Problem possible = unless("(>= (+ x y z) 20)");
  EXPECT_FALSE(is_refuted_by_the_pass(possible));
  for (const int level : {0, 2}) {
    EXPECT_TRUE(is_sat(possible, at_level(level)));
    EXPECT_FALSE(is_sat(unless("(>= (+ x y z) 28)"), at_level(level)));
  }
}

TEST(Overload, AgreesWithTheSearchAlone) {
  Settings alone = at_level(0);
  alone.solver = Solver::kNative;
  int refuted = 0;
  for (unsigned seed = 0; seed < 200; ++seed) {
    std::mt19937 random(seed);
    std::vector<int> lengths(3 + random() % 3);
    for (int& length : lengths) length = 1 + static_cast<int>(random() % 4);
    const int machines = 1 + static_cast<int>(random() % 2);
    const int deadline =
        std::reduce(lengths.begin(), lengths.end()) / machines - 1 + static_cast<int>(random() % 4);
    std::string text = tasks(lengths, deadline, machines, seed % 2 == 0 ? "Int" : "Real",
                             seed % 3 == 0 ? "<" : "<=");
    for (std::size_t task = 0; task < lengths.size(); ++task)
      text += fmt::format("(assert (>= t{} {}))", task, random() % 3);
    const Problem problem = parse(text);
    if (is_refuted_by_the_pass(problem)) {
      ++refuted;
      ASSERT_FALSE(is_sat(problem, alone)) << text;
      expect_refutation(problem);
    }
  }
  EXPECT_GT(refuted, 20);
}

class TamperedOverload : public testing::TestWithParam<int> {
 protected:
  /// The fault that is found once the first match of `pattern` is replaced.
  [[nodiscard]] std::string with(const std::string& pattern, const std::string& replacement) const {
    const std::string changed = std::regex_replace(proof.formula, std::regex(pattern), replacement,
                                                   std::regex_constants::format_first_only);
    return judge(problem, {changed, proof.steps});
  }

  Problem problem = parse(tasks({3, 3, 3, 4}, 12 / GetParam(), GetParam()));
  Refutation proof = refutation_of(problem);
};

TEST_P(TamperedOverload, IsInvalid) {
  ASSERT_EQ(judge(problem, proof), "valid");
  const std::string size = "(c po box .*\"t3\") 4";
  EXPECT_THAT(with(size, "$1 3"), HasSubstr("fit into their bounds"));
  EXPECT_THAT(with(size, "$1 5"), HasSubstr("may overlap"));
  EXPECT_THAT(with(size, "$1 -4"), HasSubstr("is empty"));
  EXPECT_THAT(with(size, "$1 9223372036854775807"), HasSubstr("too large"));
  EXPECT_THAT(with("(c po box .*)\"t3\"", "$1\"t2\""), HasSubstr("may overlap"));
  EXPECT_THAT(with("c po box .*\n", ""), HasSubstr("needs a literal for each"));
  EXPECT_THAT(with("c po box .*\n", GetParam() == 1 ? "c po box 0 1 by 0 1\n" : "c po box 0 1\n"),
              HasSubstr("differ in their dimensions"));
  const std::string first_two = "(c po box .*\n)(-?[0-9]+) (-?[0-9]+)";
  EXPECT_THAT(with(first_two, "$1$3 $2"), HasSubstr("is not bounded"));
  EXPECT_THAT(with("(c po box .*\n-?[0-9].*) -([0-9]+) 0", "$1 $2 0"), HasSubstr("cannot stand"));
  EXPECT_THAT(with("(c po box .*\n)+", ""), HasSubstr("is not an atom"));
}

INSTANTIATE_TEST_SUITE_P(Machines, TamperedOverload, testing::Values(1, 2));

}  // namespace
}  // namespace po::test
