// That valid proofs pass is held in every property test. These are the ways in which one fails.

#include <sstream>

#include "potools/potools.hpp"
#include "unit/refutation.hpp"
#include "unit/schedules.hpp"

namespace po::test {
namespace {

using testing::StartsWith;
using Text = std::vector<std::string>;

Text lines_of(const std::string& text) {
  Text lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

std::string joined(const Text& lines) {
  std::string text;
  for (const std::string& line : lines) text += line + '\n';
  return text;
}

/// A schedule that cannot be met, with a proof that has hundreds of lemmas and steps.
class TamperedProof : public testing::TestWithParam<unsigned> {
 protected:
  TamperedProof()
      : random(GetParam()),
        problem(parse(tightest_without_model())),
        proof(refutation_of(problem)),
        formula(lines_of(proof.formula)),
        header(find("p cnf")),
        lemmas(find("c po lemmas")) {}

  [[nodiscard]] static std::string tightest_without_model() {
    for (unsigned deadline = 70;; --deadline) {
      std::mt19937 same(GetParam());
      std::string text = job_shop(same, 7, deadline, GetParam() % 2 == 0 ? "Int" : "Real");
      if (!is_sat(parse(text))) return text;
    }
  }
  [[nodiscard]] std::size_t find(const std::string& start) const {
    return static_cast<std::size_t>(
        std::ranges::find_if(formula,
                             [&](const std::string& line) { return line.starts_with(start); }) -
        formula.begin());
  }
  std::size_t between(std::size_t after, std::size_t before) {
    return after + 1 + random() % (before - after - 1);
  }
  [[nodiscard]] std::string verdict_with(std::size_t at, const std::string& line) const {
    Text changed = formula;
    changed[at] = line;
    return judge(problem, {joined(changed), proof.steps});
  }
  static std::string place(std::size_t at) { return "formula:" + std::to_string(at + 1) + ": "; }

  std::mt19937 random;
  Problem problem;
  Refutation proof;
  Text formula;
  std::size_t header;
  std::size_t lemmas;
};

TEST_P(TamperedProof, AClauseThatTheSourceDoesNotHave) {
  ASSERT_EQ(judge(problem, proof), "valid");
  for (int round = 0; round < 10; ++round) {
    const std::size_t at = between(header, lemmas);
    const std::string shorter = formula[at].substr(formula[at].find(' ') + 1);
    const std::string flipped = formula[at][0] == '-' ? formula[at].substr(1) : '-' + formula[at];
    for (const std::string& line : {shorter, flipped})
      EXPECT_EQ(verdict_with(at, line), place(at) + "the source does not have this clause");
  }
}

TEST_P(TamperedProof, ALemmaThatIsNoPositiveCycle) {
  int without_gain = 0;
  for (int round = 0; round < 20; ++round) {
    const std::size_t at = between(lemmas, formula.size());
    EXPECT_EQ(verdict_with(at, formula[at].substr(formula[at].find(' ') + 1)),
              place(at) + "the cycle of this lemma is not closed");
    std::string backwards;
    std::istringstream words(formula[at]);
    for (int literal = 0; words >> literal;) backwards += std::to_string(-literal) + ' ';
    // Where the numbers add up to zero, the strict atoms may make both directions positive.
    const std::string verdict = verdict_with(at, backwards);
    if (!verdict.starts_with(place(at))) continue;
    EXPECT_EQ(verdict, place(at) + "the sum around the cycle of this lemma is not positive");
    ++without_gain;
  }
  EXPECT_GE(without_gain, 5);
}

TEST_P(TamperedProof, AVariableWithAnotherMeaning) {
  for (int round = 0; round < 10; ++round) {
    const std::size_t at = between(0, header);
    EXPECT_THAT(verdict_with(at, formula[at] + '1'),
                testing::MatchesRegex("formula:[0-9]+: the (source|sum).*"));
  }
  EXPECT_EQ(verdict_with(1, "c po 1 is \"nobody\" - 0 >= 0"),
            place(1) + "the problem has no '\"nobody\"'");
  EXPECT_THAT(verdict_with(2, formula[1]), StartsWith(place(2)));
}

TEST_P(TamperedProof, StepsThatAreDroppedOrMadeUp) {
  const Text steps = lines_of(proof.steps);
  int missed = 0;
  for (std::size_t at = 0; at < steps.size(); at += 1 + steps.size() / 40) {
    Text fewer = steps;
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(at));
    missed += judge(problem, {proof.formula, joined(fewer)})
                      .ends_with("does not follow from those before it")
                  ? 1
                  : 0;
  }
  EXPECT_GT(missed, 0);
  EXPECT_EQ(judge(problem, {proof.formula, "c all at once\n0\n"}),
            "steps:2: this clause does not follow from those before it");
  std::string forgetful;
  for (std::size_t at = lemmas + 1; at < formula.size(); ++at)
    forgetful += "d " + formula[at] + '\n';
  EXPECT_THAT(judge(problem, {proof.formula, forgetful + proof.steps}),
              HasSubstr("does not follow"));
}

TEST_P(TamperedProof, AFileThatIsCutShort) {
  for (int round = 0; round < 10; ++round) {
    EXPECT_THAT(judge(problem, {proof.formula.substr(0, random() % (proof.formula.size() - 2)),
                                proof.steps}),
                StartsWith("formula:"));
    EXPECT_THAT(
        judge(problem, {proof.formula, proof.steps.substr(0, random() % (proof.steps.size() - 2))}),
        StartsWith("steps:"));
  }
}

TEST_P(TamperedProof, TheProofOfAnotherProblem) {
  std::mt19937 same(GetParam());
  EXPECT_THAT(judge(parse(job_shop(same, 7, 500)), proof), HasSubstr("the source does not have"));
  EXPECT_THAT(judge(sample("division.trs"), proof), StartsWith("formula:2: "));
}

INSTANTIATE_TEST_SUITE_P(Seeds, TamperedProof, testing::Values(1, 2));

// One machine that is just too slow takes so many conflicts that clauses are forgotten.
// With so few conjuncts they are vivified too.
TEST(Proofs, FollowALongSearch) {
  const auto machine = [](int deadline) {
    std::string text = "(declare-const on Bool)(assert (or on (and";
    std::string declarations;
    for (int task = 1; task <= 7; ++task) {
      declarations += fmt::format("(declare-const t{0} Int)(assert (<= 0 t{0}))", task);
      text += fmt::format(" (<= t{} {})", task, deadline - task);
      for (int other = 1; other < task; ++other)
        text += fmt::format(" (or (<= (+ t{0} {0}) t{1}) (<= (+ t{1} {1}) t{0}))", task, other);
    }
    return parse(declarations + text + ")))(assert (or (not on) (< t1 0)))");
  };
  Settings native = at_level(0, {});
  native.solver = Solver::kNative;
  EXPECT_TRUE(is_sat(machine(28), native));
  Stats stats;
  EXPECT_EQ(solve(machine(27), {native, {}, &stats}).verdict(), Verdict::kUnsat);
  EXPECT_GT(stats.total("search", "conflicts"), 1200);
  EXPECT_EQ(judge(machine(27), refutation_of(machine(27))), "valid");
}

TEST(Proofs, HoldOnlyForTheOrderThatWasAsked) {
  const Order strict{OrderKind::kLpo, false};
  const Problem division = sample("division.trs");
  const Refutation proof = refutation_of(division, at_level(2, strict));
  EXPECT_EQ(judge(division, proof, strict), "valid");
  EXPECT_THAT(judge(division, proof), HasSubstr("the source does not have"));

  const Problem from_the_right = parse("(VAR x y) (RULES f(x, s(y)) -> f(s(x), y))");
  EXPECT_EQ(judge(from_the_right, refutation_of(from_the_right)), "valid");
  EXPECT_NE(judge(from_the_right, refutation_of(from_the_right), {OrderKind::kLpos}), "valid");
}

TEST(Proofs, AnIntegerArgumentDoesNotHoldForReals) {
  const std::string between = " a, b\n:(a < b) & :(b < a + 1)";
  EXPECT_THAT(judge(parse(":real" + between), refutation_of(parse(":integer" + between))),
              StartsWith("formula:"));
}

TEST(Proofs, MayUsePairsThatNoAtomNames) {
  std::string text = "x0 != x100\n";
  for (int link = 0; link < 100; ++link)
    text += fmt::format("x{0} = y{0} & y{0} = x{1} | x{0} = z{0} & z{0} = x{1}\n", link, link + 1);
  expect_refutation(parse(text));
}

TEST(Proofs, OddNamesAndWideGatesMakeShortAsciiLines) {
  const std::string odd = "\"größe 100%\"";
  const std::string large = repeat("n", 2000);
  std::string wide = "?p & !?p";
  for (int at = 0; at < 500; ++at) wide += " & a > b" + std::to_string(at);
  const Problem problem = parse(odd + " > " + large + '\n' + large + " > " + odd + " | " + wide);
  const Refutation proof = refutation_of(problem);
  EXPECT_EQ(judge(problem, proof), "valid");
  for (const std::string& line : lines_of(proof.formula)) {
    EXPECT_LT(line.size(), 1000);
    EXPECT_TRUE(std::ranges::all_of(line, [](char c) { return c >= ' ' && c <= '~'; }));
  }
}

TEST(Proofs, MalformedTextIsAFaultWithItsLine) {
  const Problem problem = parse("?p | ?q; !?p | ?q; ?p | !?q; !?p | !?q");
  const std::string formula = refutation_of(problem).formula;
  EXPECT_EQ(judge(problem, {formula, "1 0\r\n\r\n0"}), "valid");
  for (const char* steps : {"1 0\n3 0\n", "1 0\n-2147483648 0\n", "1 0\n99999999999 0\n",
                            "1 0\n\x01\xff\n", "1 0\n0 1\n"})
    EXPECT_THAT(judge(problem, {formula, steps}), StartsWith("steps:2: ")) << steps;
  EXPECT_THAT(judge(problem, {"c po proof 2\n", ""}), HasSubstr("version"));
  EXPECT_THAT(judge(problem, {"c po proof 1\np cnf 2000000000 1\n", ""}),
              StartsWith("formula:2: "));
  EXPECT_THAT(judge(problem, {"c po proof 1\nc po 1 is and\np cnf 1 1\n-1 -1 0\n", ""}),
              StartsWith("formula:4: "));
}

TEST(Proofs, AStepMayHaveTheRatProperty) {
  const Problem problem = parse("?a | ?b | ?c; ?p | ?q; !?p | ?q; ?p | !?q; !?p | !?q");
  const std::string formula = refutation_of(problem).formula;
  EXPECT_EQ(judge(problem, {formula, "1 0\n4 0\n0\n"}), "valid");
  EXPECT_THAT(judge(problem, {formula, "-1 0\n4 0\n0\n"}), StartsWith("steps:1: "));
}

TEST(Proofs, WhatIsNotCoveredIsRefused) {
  EXPECT_THAT(refusal([] { refutation_of(parse(":number n\n:(n * n = 2)")); }),
              HasSubstr("has numbers"));
  EXPECT_THAT(
      refusal([] { refutation_of(sample("division.trs"), at_level(2, {OrderKind::kKbo})); }),
      HasSubstr("not --order kbo"));
  Settings settings;
  settings.solver = Solver::kZ3;
  EXPECT_THAT(refusal([&] { refutation_of(parse("a > a"), settings); }),
              HasSubstr("native search"));
}

TEST(Proofs, TheLibraryGivesThem) {
  const std::string text = "a > b; b > c | b > a; c > a";
  const potools::Result result =
      potools::solve(potools::Problem::parse(text), {.find_refutation = true});
  EXPECT_EQ(judge(parse(text),
                  {result.refutation.value().formula_cnf, result.refutation.value().proof_drat}),
            "valid");
  EXPECT_FALSE(
      potools::solve(potools::Problem::parse("a > b"), {.find_refutation = true}).refutation);
}

}  // namespace
}  // namespace po::test
