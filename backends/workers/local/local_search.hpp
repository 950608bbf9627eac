#pragma once

#include <algorithm>
#include <memory>
#include <optional>

#include "backends/workers/worker.hpp"

namespace po::workers {

/// The steps that a local search may take before it pauses.
struct Steps {
  std::size_t left;
  const Deadline& deadline;

  /// Returns whether any are left.
  bool spend(std::size_t steps) {
    left -= std::min(left, steps);
    return left > 0;
  }
};

/// An incomplete search, which can only find models. Its instance has no numbers and no `distinct`.
class LocalSearch {
 public:
  LocalSearch() = default;
  LocalSearch(const LocalSearch&) = delete;
  LocalSearch& operator=(const LocalSearch&) = delete;
  virtual ~LocalSearch() = default;

  /// Goes on until it has a witness, or has spent the steps or is stuck.
  virtual std::optional<Witness> run(Steps& steps) = 0;
  [[nodiscard]] virtual bool is_stuck() const { return false; }
  /// Replaces the bound that it was made with by a stronger one on the same pair.
  virtual void tighten(Atom /*bound*/) {}
};

/// What a local search starts from. The instance outlives it.
struct Start {
  const Instance& instance;
  std::optional<Atom> bound;  ///< One more fact.
  std::uint32_t seed;
  const Deadline& deadline;
};

struct LocalSearchKind {
  /// Null if the instance does not suit it.
  std::unique_ptr<LocalSearch> (*make)(const Start&);
  /// How many steps it gets where a solver comes after it. Beside one, its share then starts to
  /// fall.
  std::size_t (*budget)(const Instance&);
  std::size_t ticks_per_step;
  /// Beside a solver it has half its share after this many budgets, and ends after a hundred times
  /// as many. With 0 it ends after one.
  std::size_t patience;
  bool takes_sums = false;
};

/// Null unless the form of that stage has offsets just as `takes_offsets` says.
std::unique_ptr<Worker> make_local_worker(Board& board, unsigned copy, Board::Stage stage,
                                          bool takes_offsets, const LocalSearchKind& kind);

/// Budgets treat a small instance as a larger one, so that it is searched to the end.
inline std::size_t size_for_budget(const Instance& instance) {
  return std::max<std::size_t>(instance.formula().size(), 2000);
}

/// The leaves for which `holds` is true.
template <class Holds>
Witness leaves_where(const Formula& formula, Holds holds) {
  Witness witness;
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    if (formula.is_atom(node) && holds(node)) witness.atoms.push_back(formula.as_atom(node));
    if (formula.is_literal(node) && holds(node))
      witness.literals.push_back(formula.as_literal(node));
  }
  return witness;
}

}  // namespace po::workers
