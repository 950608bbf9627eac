// Listing and counting, against brute force.

#include "driver/models.hpp"

#include <fmt/core.h>

#include <set>

#include "frontend/given.hpp"
#include "unit/properties.hpp"

namespace po::test {
namespace {

using Signatures = std::multiset<std::string>;
using SignModel = std::function<std::string(const Model&)>;

std::string counted(const Problem& problem, Settings settings, Keep keep,
                    std::optional<std::uint64_t> most = {}) {
  settings.keep = keep;
  return std::string(headline(count_models(problem, {settings, {}}, most)));
}

/// The list and the count must both agree with `expected`, also when they are taken part by part.
void expect_models(const Problem& problem, Settings settings, Keep keep, const SignModel& sign,
                   const std::set<std::string>& expected, std::uint32_t parts = 0) {
  settings.keep = keep;
  Signatures listed;
  std::size_t count = 0;
  for (std::uint32_t part = std::min(parts, 1U); part <= parts; ++part) {
    if (parts > 0) settings.part = {part, parts};
    list_models(problem, {settings, {}}, {[&](const Answer& found) {
                  listed.insert(sign(found.as<Solution>()->model));
                  return true;
                }});
    count += std::stoul(counted(problem, settings, keep));
  }
  EXPECT_EQ(listed, Signatures(expected.begin(), expected.end()));
  EXPECT_EQ(count, expected.size());
}

/// Each list of that length with entries below `base`.
std::vector<std::vector<std::uint32_t>> all_tuples(std::size_t length, std::uint32_t base) {
  std::vector<std::vector<std::uint32_t>> tuples{{}};
  for (; length > 0; --length) {
    for (const auto& shorter : std::exchange(tuples, {})) {
      for (std::uint32_t last = 0; last < base; ++last)
        tuples.emplace_back(shorter).push_back(last);
    }
  }
  return tuples;
}

std::string sign_pairs(const Model& model) {
  std::string text;
  for (const std::uint32_t upper : model.ranks) {
    for (const std::uint32_t lower : model.ranks) text += upper > lower ? '1' : '0';
  }
  return text;
}

std::string sign_booleans(const Model& model) {
  std::string text;
  for (const bool value : model.booleans) text += value ? '+' : '-';
  return text;
}

std::string sign_named_atoms(const Constraint& constraint, Constraint::Expression expression,
                             const Model& model) {
  using enum Constraint::Operator;
  const auto [op, first, second] = constraint[expression];
  if (op == kGreater) return model.ranks[first] > model.ranks[second] ? "1" : "0";
  if (op == kAtLeast) return model.ranks[first] >= model.ranks[second] ? "1" : "0";
  if (op == kEqual) return model.ranks[first] == model.ranks[second] ? "1" : "0";
  std::string text;
  for (const Constraint::Expression operand : constraint.operands(expression))
    text += sign_named_atoms(constraint, operand, model);
  return text;
}

TEST(AllModels, OfRandomOrdersAgreeWithBruteForce) {
  std::size_t total = 0;
  for (unsigned seed = 0; seed < 150 && !HasFailure(); ++seed) {
    std::mt19937 random(seed);
    Problem problem = parse(random_constraint(random, 3 + seed % 2));
    // With all of its statements, it would seldom have many models.
    std::get<Constraint>(problem.content)
        .statements.resize(std::min(problem.item_count(), 1 + seed % 5));
    SCOPED_TRACE(problem.source.text());
    const Constraint& constraint = *problem.constraint();
    const Keep keep = seed % 4 < 2 ? Keep::kPairs : Keep::kNamed;
    const SignModel sign = [&](const Model& model) {
      std::string text = sign_booleans(model) + (keep == Keep::kPairs ? sign_pairs(model) : "");
      for (const Constraint::Statement& statement : constraint.statements)
        text += sign_named_atoms(constraint, statement.expression, model);
      return text;
    };
    std::set<std::string> expected;
    for (const auto& ranks : all_tuples(problem.symbols().size(), problem.symbols().size())) {
      for (const auto& bits : all_tuples(constraint.vocabulary.booleans.size(), 2)) {
        const Model model{ranks, {bits.begin(), bits.end()}};
        if (holds_under_ranks(problem, model)) expected.insert(sign(model));
      }
    }
    total += expected.size();
    expect_models(problem, {}, keep, sign, expected, seed % 3 == 0 ? 3 : 0);
    // With low thresholds the count comes from listing.
    Settings other = unusual_settings(seed);
    if (seed % 7 == 0 && expected.size() < 30) other.solver = Solver::kCadical;
    expect_models(problem, other, keep, sign, expected);
  }
  EXPECT_GT(total, 1500U);
}

struct KnownAtom {
  const char* text;
  bool (*holds)(std::int64_t x, std::int64_t y, std::int64_t z);
  bool suits_numbers;
};

std::vector<KnownAtom> four_known_atoms(unsigned seed, bool has_numbers) {
  using N = std::int64_t;
  const std::vector<KnownAtom> atoms{
      {":(x + 2 <= y)", [](N x, N y, N) { return x + 2 <= y; }, true},
      {":(z >= 2)", [](N, N, N z) { return z >= 2; }, true},
      {":(y < 1)", [](N, N y, N) { return y < 1; }, true},
      {":(z + 1 > x)", [](N x, N, N z) { return z + 1 > x; }, true},
      {":(x + y >= z + 2)", [](N x, N y, N z) { return x + y >= z + 2; }, true},
      {":(2*x + 3*z <= 7)", [](N x, N, N z) { return 2 * x + 3 * z <= 7; }, true},
      {":(mod(y, 2) > 0)", [](N, N y, N) { return y % 2 > 0; }, false}};
  std::mt19937 random(seed);
  std::vector<KnownAtom> used;
  while (used.size() < 4) {
    const KnownAtom& atom = atoms[random() % atoms.size()];
    if (atom.suits_numbers || !has_numbers) used.push_back(atom);
  }
  return used;
}

TEST(AllModels, WithOffsetsSumsAndNumbersAgreeWithBruteForce) {
  using N = std::int64_t;
  for (unsigned seed = 0; seed < 24 && !HasFailure(); ++seed) {
    const bool has_numbers = seed % 6 == 0;
    const std::vector<KnownAtom> used = four_known_atoms(seed, has_numbers);
    const std::string text =
        (has_numbers ? ":number x in 0..3\n:number y in 0..3\n:number z in 0..3\n"
                     : ":integer x, y, z\n:(x >= 0) & :(y >= 0) & :(z >= 0)\n"
                       ":(x <= 3) & :(y <= 3) & :(z <= 3)\n") +
        fmt::format("{} | !{}\n{} | {}\n", used[0].text, used[1].text, used[2].text, used[3].text);
    SCOPED_TRACE(text);
    const auto sign_values = [&](N x, N y, N z) {
      std::string bits;
      for (const KnownAtom& atom : used) bits += atom.holds(x, y, z) ? '1' : '0';
      return bits;
    };
    std::set<std::string> expected;
    for (const auto& values : all_tuples(3, 4)) {
      const std::string bits = sign_values(values[0], values[1], values[2]);
      if (!bits.starts_with("01") && !bits.ends_with("00")) expected.insert(bits);
    }
    const SignModel sign = [&](const Model& model) {
      const auto value = [&](std::size_t at) {
        return has_numbers ? static_cast<N>(model.numbers[at]) : model.values[at].numerator;
      };
      return sign_values(value(0), value(1), value(2));
    };
    Settings settings = seed % 2 == 0 ? Settings() : unusual_settings(seed);
    if (has_numbers) settings.solver = Solver::kCadical;
    expect_models(parse(text), settings, Keep::kNamed, sign, expected, seed % 5 == 0 ? 2 : 0);
  }
}

// Decoding a KBO or an RPO moves symbols, which must not make two models one.
TEST(AllModels, OfRewriteSystemsAreThePrecedencesThatOrientThem) {
  std::size_t total = 0;
  for (unsigned seed = 0; seed < 80 && !HasFailure(); ++seed) {
    std::mt19937 random(seed);
    const Problem problem =
        parse(seed < 8 ? "(VAR x y) (RULES i(f(x,y)) -> f(i(y),i(x)) f(e,x) -> x)"
                       : random_system(random, true));
    Settings settings;
    using enum OrderKind;
    settings.order = {std::array{kLpo, kRpo, kKbo, kAcRpo}[seed % 4], seed / 4 % 2 == 0};
    if (settings.order.kind == kKbo) settings.order.bits = 2;
    if (settings.order.kind == kKbo) settings.solver = Solver::kCadical;
    SCOPED_TRACE(describe_order(settings.order) + ": " + std::string(problem.source.text()));
    const Names& symbols = problem.symbols();
    std::set<std::string> tried;
    std::set<std::string> expected;
    for (const auto& ranks : all_tuples(symbols.size(), symbols.size())) {
      const std::string signature = sign_pairs({ranks, {}});
      if (!tried.insert(signature).second) continue;
      Problem pinned = problem;
      if (symbols.size() > 1)
        add_given(pinned, std::array{show_ranking(symbols, ranks, ids_below(symbols.size()))}, {});
      if (is_sat(pinned, settings)) expected.insert(signature);
    }
    total += expected.size();
    expect_models(problem, settings, Keep::kPairs, sign_pairs, expected);
  }
  EXPECT_GT(total, 100U);
}

TEST(Count, MultipliesAndRemembersWhereListingWouldNeverEnd) {
  std::string free_symbols;
  std::string tournament;
  std::string rules = "(VAR x) (RULES";
  for (int one = 0; one < 10; ++one) {
    free_symbols += fmt::format("s{0} >= s{0}\n", one);
    rules += fmt::format(" f{0}(x) -> x g{0}(x) -> x h{0}(x) -> x", one);
    for (int other = 0; other < one; ++other)
      tournament += fmt::format("s{0} > s{1} | s{1} > s{0}\n", one, other);
  }
  EXPECT_EQ(counted(parse(tournament), {}, Keep::kNamed), "3628800");
  EXPECT_EQ(counted(parse(free_symbols), {}, Keep::kPairs), "102247563");
  EXPECT_EQ(counted(parse(rules + ')'), at_level(2, {OrderKind::kLpo, false}), Keep::kPairs),
            "265252859812191058636308480000000");

  std::string bounds;
  std::string chain;
  for (int at = 0; at < 70; ++at) {
    bounds += fmt::format(":integer x{0}\n:(x{0} < 5) | :(x{0} > 9)\n", at);
    chain += fmt::format("?p{} | ?p{}\n", at, at + 1);
  }
  EXPECT_EQ(counted(parse(bounds), {}, Keep::kNamed), "1180591620717411303424");
  EXPECT_EQ(counted(parse(chain), {}, Keep::kNamed), "806515533049393");
  EXPECT_EQ(counted(parse("p cnf 100 1\n1 2 0\n", "few.cnf"), {}, Keep::kNamed),
            "950737950171172051122527404032");
}

TEST(Count, SaysWhenThereAreMoreThanTheLimit) {
  const Problem problem = parse("a > b | a > c");
  EXPECT_EQ(counted(problem, {}, Keep::kPairs, 7), "7");
  EXPECT_EQ(counted(problem, {}, Keep::kPairs, 6), "at least 6");
}

}  // namespace
}  // namespace po::test
