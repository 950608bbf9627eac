// Holds each reason that a propagator gives to brute force over all values of a few symbols.

#include "backends/search/propagators/propagators.hpp"

#include <gmock/gmock.h>

#include <bitset>
#include <map>
#include <random>

namespace po::test {
namespace {

using search::Lit;

/// What a random problem is made of.
struct Recipe {
  std::string_view propagator;
  Gap widest_offset = 0;
  bool has_bounds = false;
  bool has_equations = false;
  bool has_machine = false;
  bool has_sums = false;
  bool has_capacity = false;
};

/// Random clauses over atoms, searched with one propagator and those that it needs. A *world* gives
/// each symbol a value and one Boolean a truth; the first symbol is 0 in all.
class ReasonTrial final : private search::Tracer {
 public:
  ReasonTrial(const Recipe& recipe, unsigned seed, bool drops_a_literal)
      : recipe_(recipe), random_(seed), drops_a_literal_(drops_a_literal) {
    constraints_.symbols = kSymbols;
    possible_.set();
    worlds_of_ = {possible_, {}};
    literals_.push_back(add_variable(where([](std::size_t world) { return world % 2 == 0; })));
    for (Symbol symbol = 1; symbol < kSymbols && recipe.has_bounds; ++symbol) {
      constraints_.facts.emplace_back(symbol, 0, Gap{below(2)});
      constraints_.facts.emplace_back(0, symbol, Gap{1 - kValues} + below(2));
    }
    for (const Atom& fact : constraints_.facts) possible_ &= where(fact);
    while (literals_.size() < (recipe.has_sums || recipe.has_capacity ? 8 : 40))
      recipe.has_equations ? add_equation() : add_atom();
    if (recipe.has_machine) add_machine();
    for (int count = 0; count < 8 && recipe.has_sums; ++count) add_sum();
    if (recipe.has_capacity) add_capacity();
    constraints_.weighs_symbols = recipe.has_sums || recipe.has_capacity;
    if (constraints_.weighs_symbols) constraints_.origin = 0;
    for (unsigned count = 8 + below(size32(literals_)); count > 0; --count)
      cdcl_.add_clause({any_literal(), any_literal(), any_literal()});
  }

  void run() {
    std::vector<search::Edge> fixed;
    for (const Atom& fact : constraints_.facts) fixed.push_back({fact, search::kAlways});
    search::Setting setting{cdcl_, constraints_, potential_, strategy_, fixed};
    setting.has_offsets = recipe_.widest_offset > 0;
    setting.linked_symbols = kSymbols;
    setting.open_edges = 2 * literals_.size();
    setting.offset_edges = setting.has_offsets ? setting.open_edges : 0;
    std::uint32_t tested = kNone;
    for (const search::PropagatorKind& kind : search::all_propagators()) {
      const bool is_tested = kind.name == recipe_.propagator;
      if (!is_tested && !kind.is_needed_for(constraints_) &&
          (kind.name != "differences" || !recipe_.has_machine))
        continue;
      if (is_tested) tested = cdcl_.propagator_count();
      if (auto made = kind.make(setting)) cdcl_.add_propagator(std::move(made));
    }
    ASSERT_LT(tested, cdcl_.propagator_count());
    for (int question = 0; question < 20; ++question) {
      // A propagator that needs the rest of the search for something says so by this.
      constraints_.is_stale = false;
      cdcl_.solve(std::array{any_literal(), any_literal(), any_literal()},
                  {.pause = &constraints_.is_stale}, {});
    }
    const search::Cdcl::Counts counts = cdcl_.take_counts_of(tested);
    deductions = counts.conflicts + counts.propagations;
  }

  std::size_t deductions = 0;
  std::size_t reasons = 0;
  std::size_t wrong_reasons = 0;

 private:
  static constexpr std::uint32_t kSymbols = 5;
  static constexpr Gap kValues = 8;
  static constexpr std::size_t kWorlds = std::size_t{2} * kValues * kValues * kValues * kValues;
  using Worlds = std::bitset<kWorlds>;

  // Without bounds, the values lie on both sides of the first symbol.
  [[nodiscard]] Gap value(std::size_t world, Symbol symbol) const {
    if (symbol == 0) return 0;
    return static_cast<Gap>(world >> (3 * symbol - 2) & 7) - (recipe_.has_bounds ? 0 : 3);
  }
  template <class Holds>
  static Worlds where(Holds holds) {
    Worlds worlds;
    for (std::size_t world = 0; world < kWorlds; ++world) worlds[world] = holds(world);
    return worlds;
  }
  /// The worlds of an atom are the same in every trial, and dear to list.
  [[nodiscard]] const Worlds& where(Atom atom) const {
    static std::map<std::tuple<bool, Symbol, Symbol, Gap>, Worlds> known;
    const auto [entry, is_new] =
        known.try_emplace({recipe_.has_bounds, atom.upper, atom.lower, atom.gap});
    if (is_new)
      entry->second = where([&](std::size_t at) {
        return value(at, atom.upper) - value(at, atom.lower) >= atom.gap;
      });
    return entry->second;
  }

  unsigned below(unsigned bound) { return static_cast<unsigned>(random_() % bound); }
  Lit any_literal() { return literals_[below(size32(literals_))] ^ below(2); }
  Lit add_variable(const Worlds& worlds) {
    worlds_of_.insert(worlds_of_.end(), {worlds, ~worlds});
    return search::positive(cdcl_.add_variable(search::Cdcl::Role::kDecision));
  }
  Lit add_edges(Atom atom) {
    const Lit literal = add_variable(where(atom));
    constraints_.set_edge(literal, atom);
    constraints_.set_edge(search::negated(literal), atom.complement());
    return literal;
  }

  void add_atom() {
    const Symbol upper = below(kSymbols);
    const Gap gap =
        Gap{below(2 * static_cast<unsigned>(recipe_.widest_offset) + 2)} - recipe_.widest_offset;
    literals_.push_back(add_edges({upper, (upper + 1 + below(kSymbols - 1)) % kSymbols, gap}));
  }
  // Each pair has one equation, as in the search.
  void add_equation() {
    for (Symbol one = 0; one < kSymbols && constraints_.equations.size() < 10; ++one) {
      for (Symbol other = 0; other < one; ++other) {
        const Lit literal = add_variable(where({one, other, false}) & where({other, one, false}));
        constraints_.equations.push_back({literal, one, other});
      }
    }
    literals_.push_back(constraints_.equations[below(10)].literal);
  }
  // The last task is there only if the Boolean is true.
  void add_machine() {
    search::Constraints::Machine machine{search::kAlways, {}};
    for (Symbol start = 1; start < kSymbols; ++start) {
      machine.tasks.push_back(
          {start, start + 1 < kSymbols ? search::kAlways : literals_[0], 1 + below(3)});
      const auto& added = machine.tasks.back();
      for (const auto& other : std::span(machine.tasks).first(start - 1)) {
        possible_ &= ~worlds_of_[added.presence] | where({start, other.start, other.size}) |
                     where({other.start, start, added.size});
      }
    }
    constraints_.machines.push_back(std::move(machine));
  }

  void add_sum() {
    search::Constraints::Linear sum{
        kNone, {{literals_[1], 3}, {literals_[0], 1}}, {}, Gap{below(9)} - 4};
    for (Symbol symbol = 1; symbol < kSymbols; ++symbol) {
      if (const Gap factor = Gap{below(7)} - 3; factor != 0) sum.terms.push_back({symbol, factor});
    }
    sum.guard = literals_.emplace_back(add_variable(where([&](std::size_t world) {
      Gap total = 0;
      for (const auto& [literal, weight] : sum.conditions)
        total += worlds_of_[literal][world] ? weight : 0;
      for (const auto& [symbol, factor] : sum.terms) total += factor * value(world, symbol);
      return total >= sum.least;
    })));
    cdcl_.set_phase(sum.guard);
    constraints_.sums.push_back(std::move(sum));
  }
  // The last task is there only if the Boolean is true.
  void add_capacity() {
    search::Constraints::Resource resource{kNone, {}, 3 + below(2)};
    for (Symbol start = 1; start < kSymbols; ++start)
      resource.tasks.push_back({start, below(2), 2 + below(3), 3 - start / 2,
                                start + 1 < kSymbols ? search::kAlways : literals_[0]});
    resource.guard = add_variable(where([&](std::size_t world) {
      std::array<Gap, 2 * kValues> loads{};
      for (const auto& [start, delay, duration, demand, presence] : resource.tasks) {
        for (Gap age = 0; age < duration && worlds_of_[presence][world]; ++age)
          loads.at(static_cast<std::size_t>(value(world, start) + delay + age)) += demand;
      }
      return std::ranges::max(loads) <= resource.limit;
    }));
    cdcl_.add_clause({resource.guard});
    constraints_.resources.push_back(std::move(resource));
  }
  /// For the literals that the search has made itself.
  void add_new_worlds() {
    for (auto literal = size32(worlds_of_); literal < 2 * cdcl_.trail().variables(); ++literal) {
      const search::BoundClaim* claim = cdcl_.trail().bound_literals().claim_of(literal);
      worlds_of_.push_back(where(claim == nullptr ? *constraints_.edge_of(literal)
                                 : claim->bound % 2 == 0
                                     ? Atom{claim->bound / 2, 0, claim->value}
                                     : Atom{0, claim->bound / 2, claim->value}));
    }
  }

  void lemma(std::span<const Lit> clause) override {
    add_new_worlds();
    Worlds against = possible_;
    for (const Lit literal : clause.subspan(drops_a_literal_ && !clause.empty() ? 1 : 0))
      against &= ~worlds_of_[literal];
    ++reasons;
    wrong_reasons += against.any() ? 1U : 0U;
  }
  void derive(std::span<const Lit> /*clause*/) override {}
  void forget(std::span<const Lit> /*clause*/) override {}
  void release_lemmas() override {}

  Recipe recipe_;
  std::mt19937 random_;
  bool drops_a_literal_;
  search::Strategy strategy_{
      .is_contrary = true, .eliminates = false, .thresholds = {.conflicts_between_upkeep = 5}};
  search::Cdcl cdcl_{strategy_, this};
  search::Constraints constraints_;
  search::Potential potential_{std::vector<Gap>(kSymbols), recipe_.widest_offset > 0};
  std::vector<Lit> literals_;
  std::vector<Worlds> worlds_of_;  ///< By literal.
  Worlds possible_;                ///< Those in which the facts and the machine hold.
};

constexpr std::array kRecipes{
    Recipe{.propagator = "equality", .has_equations = true},
    Recipe{.propagator = "closure"},
    Recipe{.propagator = "all-pairs", .widest_offset = 2},
    Recipe{.propagator = "acyclicity"},
    Recipe{.propagator = "acyclicity", .widest_offset = 2},
    Recipe{.propagator = "differences", .widest_offset = 2},
    Recipe{.propagator = "differences", .widest_offset = 4, .has_bounds = true},
    Recipe{.propagator = "no-overlap", .widest_offset = 5, .has_bounds = true, .has_machine = true},
    Recipe{.propagator = "sums", .widest_offset = 3, .has_bounds = true, .has_sums = true},
    Recipe{.propagator = "simplex", .widest_offset = 3, .has_sums = true},
    Recipe{.propagator = "capacity", .widest_offset = 3, .has_bounds = true, .has_capacity = true},
    Recipe{.propagator = "bounds", .widest_offset = 3, .has_bounds = true, .has_capacity = true},
};

TEST(Propagators, EveryReasonHoldsInEveryWorld) {
  for (const Recipe& recipe : kRecipes) {
    SCOPED_TRACE(recipe.propagator);
    std::size_t deductions = 0;
    std::size_t reasons = 0;
    for (unsigned seed = 0; seed < (recipe.has_sums ? 20 : 60); ++seed) {
      ReasonTrial trial(recipe, seed, false);
      trial.run();
      ASSERT_EQ(trial.wrong_reasons, 0) << seed;
      deductions += trial.deductions;
      reasons += trial.reasons;
    }
    EXPECT_GT(std::min(deductions, reasons), recipe.has_sums ? 20 : 200);
  }
}

TEST(Propagators, AReasonWithALiteralLessIsCaught) {
  for (const Recipe& recipe : kRecipes) {
    std::size_t wrong = 0;
    for (unsigned seed = 0; seed < 5; ++seed) {
      ReasonTrial trial(recipe, seed, true);
      trial.run();
      wrong += trial.wrong_reasons;
    }
    EXPECT_GT(wrong, 0) << recipe.propagator;
  }
}

// `distinct` and `peaks` give no reasons; they add clauses, which search_test.cpp holds to brute
// force.
TEST(Propagators, EachHasARecipe) {
  for (const search::PropagatorKind& kind : search::all_propagators())
    EXPECT_TRUE(kind.name == "distinct" || kind.name == "peaks" ||
                std::ranges::count(kRecipes, kind.name, &Recipe::propagator) > 0)
        << kind.name;
}

TEST(Potential, KeepsEveryEdgeAndRefusesExactlyTheCycles) {
  constexpr std::uint32_t kSymbols = 150;
  int refused = 0;
  for (unsigned seed = 0; seed < 6; ++seed) {
    const bool has_offsets = seed % 2 == 0;
    std::mt19937 random(seed);
    search::Potential potential(std::vector<Gap>(kSymbols), has_offsets);
    const search::Trail trail;
    std::vector<Atom> edges;
    for (int step = 0; step < 1200; ++step) {
      for (; edges.size() > 100 + random() % 3000; edges.pop_back())
        potential.remove(edges.back().lower);
      // Near neighbours make long chains, which must move in either direction.
      const auto upper = static_cast<Symbol>(random() % kSymbols);
      const auto lower = static_cast<Symbol>(
          (upper + (random() % 9 == 0 ? kSymbols - 3 : 1 + random() % 2)) % kSymbols);
      const Gap gap =
          has_offsets ? static_cast<Gap>(random() % 8) - 2 : static_cast<Gap>(random() % 2);
      edges.emplace_back(upper, lower, gap);
      if (potential.add(edges.back(), search::positive(size32(edges)))) {
        ASSERT_TRUE(
            std::ranges::all_of(edges, [&](Atom edge) { return edge.holds(potential.heights()); }));
        continue;
      }
      std::vector<Lit> clause;
      std::vector<search::Reason::Need> needs;
      search::Reason reason{trail, clause, needs, 0};
      potential.explain(reason);
      std::vector<int> surplus(kSymbols);
      Gap length = 0;
      clause.push_back(search::positive(size32(edges)));
      for (const Lit cause : clause) {
        const Atom edge = edges.at(search::variable_of(cause) - 1);
        ++surplus[edge.upper];
        --surplus[edge.lower];
        length += edge.gap;
      }
      ASSERT_THAT(surplus, testing::Each(0));
      ASSERT_GT(length, 0);
      edges.pop_back();
      ++refused;
    }
  }
  EXPECT_GT(refused, 200);
}

}  // namespace
}  // namespace po::test
