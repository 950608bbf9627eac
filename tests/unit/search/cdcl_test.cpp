// The core alone, on clauses, against CaDiCaL.

#include "backends/search/cdcl/cdcl.hpp"

#include <gmock/gmock.h>

#include <algorithm>

#include "backends/solvers/sat_solver.hpp"

namespace po::test {
namespace {

using search::Cdcl;
using search::Lit;

int in_dimacs(Lit literal) {
  const auto variable = static_cast<int>(search::variable_of(literal));
  return search::is_positive(literal) ? variable : -variable;
}

// Upkeep comes every few conflicts, so variables are eliminated, and later clauses and assumptions
// bring them back.
TEST(Cdcl, AgreesWithCadicalAsClausesAreAdded) {
  constexpr unsigned kVariables = 60;
  std::array<int, 2> verdicts{};
  for (unsigned seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const auto any_literal = [&] {
      return static_cast<Lit>(2 + random() % (std::size_t{2} * kVariables));
    };
    search::Strategy strategy{static_cast<search::Strategy::Mode>(seed % 3)};
    strategy.thresholds.conflicts_between_upkeep = 1 + seed % 4;
    Cdcl cdcl(strategy, nullptr);
    for (unsigned variable = 0; variable < kVariables; ++variable) cdcl.add_variable();
    const Deadline none;
    SatSolver judge(none);
    std::vector<std::vector<Lit>> clauses;
    while (!cdcl.is_refuted()) {
      for (int count = clauses.empty() ? 130 : 10; count > 0; --count) {
        clauses.push_back({any_literal(), any_literal()});
        if (random() % 6 != 0) clauses.back().push_back(any_literal());
        cdcl.add_clause(clauses.back());
        for (const Lit literal : clauses.back()) judge.add(std::array{in_dimacs(literal)});
        judge.add(std::array{0});
      }
      const std::array assumed{any_literal(), any_literal(), any_literal()};
      const auto holds_for_judge = [&](std::span<const Lit> literals) {
        std::vector<int> translated(literals.size());
        std::ranges::transform(literals, translated.begin(), in_dimacs);
        std::size_t conflicts = SIZE_MAX;
        return judge.solve_assuming(translated, conflicts).value();
      };
      const bool has_model = cdcl.solve(assumed, {}, {}).value();
      ++verdicts[has_model ? 1 : 0];
      ASSERT_TRUE(has_model || !holds_for_judge(cdcl.failed()));
      if (!has_model) continue;
      const std::vector<bool> model = cdcl.model();
      const auto holds = [&](Lit each) {
        return model[search::variable_of(each)] == search::is_positive(each);
      };
      ASSERT_TRUE(std::ranges::all_of(assumed, holds));
      for (const std::vector<Lit>& clause : clauses)
        ASSERT_TRUE(std::ranges::any_of(clause, holds));
    }
  }
  EXPECT_THAT(verdicts, testing::Each(testing::Gt(100)));
}

TEST(Eliminator, TakesAGateOutAndGivesItAValue) {
  // The first variable is the conjunction of the next two, and stands in one more clause.
  search::Eliminator eliminator({true, false, false, false}, nullptr);
  for (const std::vector<Lit>& clause : {std::vector<Lit>{1, 2}, {1, 4}, {0, 3, 5}, {0, 6}})
    eliminator.add(clause);
  search::EliminatedClauses removed;
  eliminator.run(0, removed, {});
  EXPECT_THAT(eliminator.eliminated(), testing::ElementsAre(0));
  std::vector<std::vector<Lit>> left;
  eliminator.for_each_clause(
      [&](std::span<const Lit> clause) { left.emplace_back(clause.begin(), clause.end()); });
  using testing::UnorderedElementsAre;
  EXPECT_THAT(left, UnorderedElementsAre(UnorderedElementsAre(2, 6), UnorderedElementsAre(4, 6)));
  std::vector<bool> values{false, true, true, false};
  removed.complete(values);
  EXPECT_TRUE(values[0]);
}

}  // namespace
}  // namespace po::test
