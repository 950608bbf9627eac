// The model that po-compile passes on to a SAT solver.

#include <fmt/core.h>

#include "unit/clause_solver.hpp"
#include "unit/pipeline.hpp"

namespace po::test {
namespace {

/// A cycle through all of `count` nodes in a ring, by steps of up to `reach` in either direction.
std::string tour_of_ring(int count, int reach) {
  std::string arcs;
  std::vector<std::vector<int>> groups(2 * static_cast<std::size_t>(count));
  int variables = 0;
  for (int from = 0; from < count; ++from) {
    for (int step = -reach; step <= reach; ++step) {
      if (step == 0) continue;
      const int to = (from + step + count) % count;
      groups.at(static_cast<std::size_t>(from)).push_back(++variables);
      groups.at(static_cast<std::size_t>(count) + static_cast<std::size_t>(to))
          .push_back(variables);
      if (to != 0) arcs += fmt::format("c arc {} {} {}\n", variables, from, to);
    }
  }
  std::string clauses;
  for (const std::vector<int>& group : groups) {
    for (const int one : group) clauses += fmt::format("{} ", one);
    clauses += "0\n";
    for (const int one : group) {
      for (const int other : group) {
        if (one < other) clauses += fmt::format("-{} -{} 0\n", one, other);
      }
    }
  }
  return fmt::format("p cnf {} {}\nc graph {}\n{}c endgraph\n{}", variables,
                     std::ranges::count(clauses, '\n'), count, arcs, clauses);
}

/// Whether its last variable leads CaDiCaL to a model without a conflict.
bool leads_straight_to_a_model(const std::string& clauses) {
  constexpr int kSatisfiable = 10;
  CaDiCaL::Solver solver;
  add_clauses(clauses, solver);
  solver.assume(solver.vars());
  solver.limit("conflicts", 1);
  return solver.solve() == kSatisfiable;
}

Settings hinting_at_any_size() {
  Settings settings;
  settings.thresholds.clauses_for_a_hint = 0;
  return settings;
}

TEST(Hint, LeadsASolverStraightToAModel) {
  const Problem problem = parse(tour_of_ring(30, 6));
  Settings settings = hinting_at_any_size();
  const std::string hinted = compiled(problem, Emit::kDimacs, settings);
  EXPECT_NE(hinted, compiled(problem, Emit::kDimacs, {}));
  EXPECT_TRUE(leads_straight_to_a_model(hinted));
  settings.encoding = Encoding::kBinary;
  EXPECT_FALSE(leads_straight_to_a_model(compiled(problem, Emit::kDimacs, settings)));
}

TEST(Hint, IsLeftOutOnRequestAndWhereClausesAreToBeAdded) {
  const Problem problem = parse(tour_of_ring(30, 6));
  const auto has_hint = [&](Settings settings) {
    const std::string clauses = compiled(problem, Emit::kDimacs, settings);
    settings.thresholds.clauses_for_a_hint = SIZE_MAX;
    return clauses != compiled(problem, Emit::kDimacs, settings);
  };
  Settings settings = hinting_at_any_size();
  EXPECT_TRUE(has_hint(settings));
  settings.keep = Keep::kNamed;
  EXPECT_FALSE(has_hint(settings));
  settings = hinting_at_any_size();
  settings.passes.disabled = {"hint"};
  EXPECT_FALSE(has_hint(settings));
}

TEST(Hint, RulesOutNoModel) {
  // Either way round the ring. Two nodes that only swap would be a second cycle.
  const Problem problem = parse(tour_of_ring(8, 1));
  const std::string clauses = compiled(problem, Emit::kDimacs, hinting_at_any_size());
  EXPECT_NE(clauses, compiled(problem, Emit::kDimacs, {}));
  EXPECT_THAT(projected_models(clauses, 16),
              testing::ElementsAre("0101010101010101", "1010101010101010"));
}

}  // namespace
}  // namespace po::test
