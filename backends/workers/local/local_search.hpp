#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <vector>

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
  /// How many steps it gets when a solver runs after it. When a solver runs beside it, this is the
  /// unit for `patience`.
  std::size_t (*budget)(const Instance&);
  std::size_t ticks_per_step;
  /// Beside a solver, its share is halved after this many budgets, and it ends after a hundred
  /// times as many. With 0 it ends after one budget.
  std::size_t patience;
  bool takes_sums = false;
};

/// A worker that runs `kind` on the form of that stage. Null if the form does not suit it, for
/// example if it has offsets and `takes_offsets` is false, or the other way round.
std::unique_ptr<Worker> make_local_worker(Board& board, unsigned copy, Board::Stage stage,
                                          bool takes_offsets, const LocalSearchKind& kind);

/// Budgets treat a small instance as a larger one, so that it is searched to the end.
inline std::size_t size_for_budget(const Instance& instance) {
  return std::max<std::size_t>(instance.formula().size(), 2000);
}

/// The constraints that fail at present, as a set from which one can be drawn at random.
class FailingSet {
 public:
  explicit FailingSet(std::uint32_t constraints) : place_(constraints, kNone) {}

  [[nodiscard]] bool empty() const { return members_.empty(); }
  [[nodiscard]] bool contains(std::uint32_t constraint) const {
    return place_[constraint] != kNone;
  }
  /// The set must not be empty.
  [[nodiscard]] std::uint32_t draw(std::size_t random) const {
    return members_[random % members_.size()];
  }

  void set(std::uint32_t constraint, bool fails) {
    if (fails == contains(constraint)) return;
    if (fails) {
      place_[constraint] = size32(members_);
      return members_.push_back(constraint);
    }
    members_[place_[constraint]] = members_.back();
    place_[members_.back()] = place_[constraint];
    place_[constraint] = kNone;
    members_.pop_back();
  }

 private:
  std::vector<std::uint32_t> members_;
  std::vector<std::uint32_t> place_;  ///< By constraint: its position in `members_`, or kNone.
};

}  // namespace po::workers
