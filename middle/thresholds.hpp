#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>

// Where the engine changes its method. None of these changes an answer, only its cost; what users
// can run into is in support/limits.hpp.
namespace po {

/// Those that set small problems apart from large or hard ones. The tests lower them, so that small
/// inputs reach all of the code.
struct Thresholds {
  /// Nodes and operands. Below this the passes cost less than starting the process.
  std::size_t size_to_search_early = 2000;
  /// With no more symbols each move of a repair breaks much, and a row of the closure is one word.
  std::size_t few_symbols = 64;
  /// With offsets a repair moves long chains, and bounds are better up to a large schedule.
  std::size_t few_symbols_with_offsets = 1024;
  /// A loose problem seldom needs more conflicts than these, and one for every 256 symbols.
  std::size_t few_conflicts = 40;

  /// A closure takes quadratic space. It pays on a dense graph up to the first of these, and on any
  /// graph up to the second.
  std::size_t symbols_for_closure = 4096;
  std::size_t symbols_for_any_closure = 1024;
  /// All pairs need a third of the conflicts that bounds do, at a cost that is quadratic in these.
  std::size_t symbols_for_all_pairs = 128;
  /// Beyond this many, the bounds on the trail must stay in proportion to the atoms.
  std::size_t events_always_fine = 2'000'000;
  /// About how often the search reduces and simplifies its clauses, and changes its phases.
  std::size_t conflicts_between_upkeep = 1000;
  /// How often sums may raise one bound between two decisions. Beyond that, bounds are creeping
  /// round a cycle, which the simplex method settles at once.
  std::size_t raises_of_one_bound = 24;
  /// Up to this many in all, each time at which a task of a capacity may start gets a literal.
  std::size_t start_literals = 100'000;
  /// After these, the activity of the variables shows which pair is most in dispute.
  std::size_t conflicts_before_mirror = 30;

  /// These take about as long as starting a thread and a search on it.
  std::size_t ticks_alone = 200'000;
  /// The first turn of a worker. Each later one is twice as long, up to forty times this.
  std::size_t ticks_per_turn = 50'000;

  /// More new conjuncts are cheaper to sort afresh than to fit in one by one.
  std::size_t many_conjuncts = 64;
  /// A session starts over once its dead nodes outnumber the live ones by this. Less makes starting
  /// over frequent, and more makes each question walk past more dead gates.
  std::size_t dead_nodes = 512;
  /// With more soft constraints than these, one descent collects all the cores that it meets.
  std::size_t many_softs = 1000;
  /// With more objectives than these, one incremental search first settles the groups that are
  /// easy.
  std::size_t many_groups = 8;

  /// An order of fewer clauses is written and read in a few milliseconds.
  std::size_t clauses_for_a_hint = 10'000;

  /// What a repair may take before other workers start.
  [[nodiscard]] std::size_t conflicts_to_repair(std::uint32_t symbols) const {
    return few_conflicts + symbols / 256;
  }
  [[nodiscard]] std::size_t ticks_to_repair(std::size_t size) const {
    return few_conflicts * (5000 + size);
  }
};

namespace thresholds {

/// What a tick of a worker is meant to take.
inline constexpr std::chrono::nanoseconds kTick{3};
/// Once there is known to be no model, the searches get about a second more to find a core.
inline constexpr std::size_t kTicksForACore = 300'000'000;
/// Steps of a local search for each node and operand, before any other worker starts. A loose
/// schedule takes under 10, at about the cost of reading it.
inline constexpr std::size_t kEarlyLocalSearch = 10;
/// A local search needs each `distinct` as pairs.
inline constexpr std::size_t kPairsForLocalSearch = 200'000;
/// Disequations are said value by value for ranges below this, up to so many clauses.
inline constexpr std::int64_t kShortRange = 128;
inline constexpr std::size_t kMostValueClauses = 1'000'000;

/// Steps for each node and operand, with or without a proof. A full clique takes about one.
inline constexpr std::size_t kResourcesEffort = 50;
/// On a larger instance, `hoist` would cost a proof more than it is likely to save.
inline constexpr std::size_t kSizeToHoistInProofs = 100'000;
/// Beside a search, no pass may take more steps than these.
inline constexpr std::size_t kPassWorkBesideSearch = 5'000'000;
/// The passes may delay the first model of a problem with wishes by no more work than this each.
inline constexpr std::size_t kPassWorkBeforeFirstModel = 2'000'000;

/// Triangles propagate so much better than comparators that they win until they are far larger.
inline constexpr std::size_t kTrianglesAlwaysFine = 2'000'000;
inline constexpr std::size_t kTrianglesPerComparatorClause = 4;
/// Likewise the order encoding of offsets against adders.
inline constexpr std::size_t kUnaryClausesAlwaysFine = 10'000'000;
/// A few times as long as one clause takes to write and to read.
inline constexpr std::size_t kHintTicksPerClause = 150;
/// Beside the search, CaDiCaL gets at most this many clauses for each node and operand.
inline constexpr std::size_t kClausesBesideSearch = 20;

/// Steps of the annealer that take about as long as one conflict in a small formula.
inline constexpr std::size_t kStepsPerConflict = 400;
// What a step of a Budget buys, so that each takes about the same time.
inline constexpr std::size_t kClausesPerStep = 40;
inline constexpr std::size_t kPassWorkPerStep = 300;
inline constexpr double kSecondsPerStep = 20e-6;
inline constexpr std::size_t kClausesThatDoubleAConflict = 15'000;

}  // namespace thresholds
}  // namespace po
