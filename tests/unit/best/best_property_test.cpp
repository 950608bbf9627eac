// The optimum against brute force, by every route.

#include <bit>

#include "driver/decode.hpp"
#include "unit/best/random_preferences.hpp"
#include "unit/properties.hpp"

namespace po::test {
namespace {

using Values = RandomPreferences::Values;

std::optional<Values> optimum_in(const Answer& found) {
  const auto* solution = found.as<Solution>();
  if (solution == nullptr) return std::nullopt;
  EXPECT_TRUE(solution->score.value().is_optimal);
  Values values;
  for (const ObjectiveValue& objective : solution->score.value().objectives)
    values.push_back(2 * objective.value.numerator / objective.value.denominator);
  return values;
}

/// `solve` gives the answer to a problem under some settings.
template <class Solve>
void expect_optima(unsigned seeds, const std::vector<Settings>& routes, Solve solve) {
  unsigned costly = 0;
  for (unsigned seed = 0; seed < seeds && !testing::Test::HasFailure(); ++seed) {
    const RandomPreferences random(seed, seed % 2 == 1);
    const std::optional<Values> expected = random.best();
    costly += expected && expected->front() != 0 ? 1U : 0U;
    for (std::size_t route = 0; route < routes.size(); ++route) {
      SCOPED_TRACE("seed " + std::to_string(seed) + ", route " + std::to_string(route));
      EXPECT_EQ(optimum_in(solve(random.problem(), routes[route])), expected);
    }
  }
  EXPECT_GT(costly, seeds / 4);
}

Answer solve_here(const Problem& problem, const Settings& settings) {
  return answer(problem, settings);
}

std::vector<Settings> at_each_level(Solver solver, Encoding encoding = Encoding::kAuto) {
  std::vector<Settings> routes{at_level(0), at_level(1), at_level(2)};
  for (Settings& route : routes) {
    route.solver = solver;
    route.encoding = encoding;
  }
  return routes;
}

TEST(RandomWishes, EachSolverAndLevelAgreesWithBruteForce) {
  expect_optima(500, at_each_level(Solver::kAuto), solve_here);
  expect_optima(150, at_each_level(Solver::kCadical), solve_here);
  expect_optima(60, at_each_level(Solver::kCadical, Encoding::kBinary), solve_here);
  expect_optima(8, at_each_level(Solver::kZ3), solve_here);
}

TEST(RandomWishes, LowThresholdsAndThreadsKeepTheOptimum) {
  std::vector<Settings> routes;
  for (unsigned seed = 0; seed < 8; ++seed) routes.push_back(unusual_settings(seed));
  expect_optima(100, routes, solve_here);
}

TEST(RandomWishes, EachPassKeepsTheOptimum) {
  std::vector<Settings> routes;
  for (const Pass& pass : all_passes()) {
    routes.emplace_back().passes = PassSelection().only(pass.name);
    routes.emplace_back().passes = PassSelection().without({&pass.name, 1});
  }
  expect_optima(80, routes, solve_here);
}

TEST(RandomWishes, OutsideSolversAgreeWithBruteForce) {
  std::vector<Settings> routes{at_level(0), at_level(2)};
  const auto by = [&](const char* command, Emit emit) {
    for (Settings& route : routes) {
      route.command.emplace(command);
      route.emit = emit;
    }
    return routes;
  };
  expect_optima(16, by("cadical", Emit::kDimacs), solve_here);
  // Several terms would weigh more than clasp can count.
  const auto solve_if_light = [](const Problem& problem, const Settings& settings) {
    const Preferences& preferences = problem.constraint()->preferences;
    const auto terms =
        std::ranges::count_if(preferences.objectives(), &Preferences::Objective::is_term);
    return answer(problem, terms > 1 ? Settings() : settings);
  };
  expect_optima(40, by("clasp", Emit::kWcnfClassic), solve_if_light);
}

TEST(RandomWishes, ThePipeThroughZ3AgreesWithBruteForce) {
  for (const Emit emit : {Emit::kSmtlibInt, Emit::kSmtlib}) {
    expect_optima(16, {at_level(emit == Emit::kSmtlib ? 2 : 0)},
                  [&](const Problem& problem, const Settings& settings) {
                    const std::string printed =
                        UserCommand("z3 -in").run(compiled(problem, emit, settings), "", {}).output;
                    return decode(problem, read_reply(source(printed), {}), {settings, {}});
                  });
  }
}

/// The least weight of the edges that an order breaks, over all sets that can come first.
Cost least_feedback(const std::vector<std::vector<Cost>>& weights) {
  const std::size_t size = weights.size();
  std::vector<Cost> least(std::size_t{1} << size, INT64_MAX);
  least[0] = 0;
  for (std::size_t above = 0; above < least.size(); ++above) {
    for (std::size_t next = 0; next < size; ++next) {
      if ((above >> next & 1) != 0) continue;
      Cost cost = least[above];
      for (std::size_t other = 0; other < size; ++other)
        cost += (above >> other & 1) != 0 ? weights[next][other] : 0;
      Cost& entry = least[above | std::size_t{1} << next];
      entry = std::min(entry, cost);
    }
  }
  return least.back();
}

TEST(RandomWishes, FeedbackArcSetsAgreeWithDynamicProgramming) {
  for (unsigned seed = 0; seed < 90; ++seed) {
    std::mt19937 random(seed);
    const std::size_t size = 6 + seed % 6;
    const std::array<unsigned, 3> heaviest{1, 9, 1'000'000'000};
    std::vector weights(size, std::vector<Cost>(size));
    Constraint graph;
    for (std::size_t at = 0; at < size; ++at) graph.vocabulary.symbols.intern(std::to_string(at));
    for (std::size_t left = size * (2 + seed % 4); left > 0; --left) {
      const auto from = static_cast<Symbol>(random() % size);
      const auto to = static_cast<Symbol>((from + 1 + random() % (size - 1)) % size);
      const auto weight = static_cast<Cost>(1 + random() % heaviest.at(seed / 6 % 3));
      weights[from][to] += weight;
      graph.preferences.add_wish({graph.leaf(Constraint::Operator::kGreater, from, to), {weight}},
                                 "");
    }
    const Values expected{2 * least_feedback(weights)};
    for (const Solver solver : {Solver::kAuto, Solver::kCadical})
      EXPECT_EQ(optimum_in(answer({{}, graph, {}}, at_each_level(solver)[seed % 3])), expected)
          << seed;
  }
}

/// The fewest rules that must go, where `orients` tells whether a system has an order.
template <class Orients>
std::size_t fewest_dropped(const Problem& problem, bool may_turn, Orients orients) {
  const std::vector<Rule>& rules = problem.system()->rules;
  std::size_t fewest = rules.size();
  for (unsigned kept = 1; kept < 1U << rules.size(); ++kept) {
    const std::size_t dropped = rules.size() - static_cast<std::size_t>(std::popcount(kept));
    for (unsigned turned = 0; dropped < fewest && turned <= (may_turn ? kept : 0); ++turned) {
      if ((turned & ~kept) != 0) continue;
      std::string text = "(VAR x y z) (RULES";
      for (std::size_t at = 0; at < rules.size(); ++at) {
        Rule rule = rules[at];
        if ((turned >> at & 1) != 0) std::swap(rule.left, rule.right);
        if ((kept >> at & 1) != 0) text += ' ' + show(*problem.system(), rule);
      }
      if (orients(parse(text + ')'))) fewest = dropped;
    }
  }
  return fewest;
}

TEST(RandomWishes, MostRulesAndEquationsAgreeWithTryingEachSubset) {
  std::size_t all_dropped = 0;
  for (const Family& family : all_families()) {
    if (family.has(Family::kProverOnly)) continue;
    for (unsigned seed = 0; seed < (family.has_weights() ? 8 : 24); ++seed) {
      std::mt19937 random(seed);
      const Problem problem = parse(random_system(random, false));
      SCOPED_TRACE(std::string(family.name) + ' ' + std::string(problem.source.text()));
      Settings plain = at_level(2, {family.kind, seed % 4 < 2 || !family.has(Family::kPrecedence)});
      if (family.has_weights() && (family.kind != OrderKind::kKbo || seed % 3 == 0))
        plain.order.bits = 2;
      Settings relaxed = at_level(static_cast<int>(seed % 3), plain.order);
      relaxed.most_rules = true;
      relaxed.equations = seed % 2 == 1;
      const std::size_t fewest =
          fewest_dropped(problem, relaxed.equations, [&](const Problem& part) {
            return family.kind > OrderKind::kRpo ? is_sat(part, plain)
                                                 : brute_force(part, plain.order);
          });
      all_dropped += fewest;
      EXPECT_EQ(optimum_in(answer(problem, relaxed)),
                Values{2 * static_cast<std::int64_t>(fewest)});
      relaxed.most_rules = false;
      EXPECT_EQ(is_sat(problem, relaxed), fewest == 0);
    }
  }
  EXPECT_GT(all_dropped, 20U);
}

}  // namespace
}  // namespace po::test
