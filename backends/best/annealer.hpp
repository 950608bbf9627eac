#pragma once

#include <cstdint>
#include <random>
#include <vector>

#include "middle/ir/valuation.hpp"
#include "support/groups.hpp"

namespace po::best {

/// Simulated annealing over the models of an instance that has one group of wishes and no numbers.
/// A move takes one symbol to a place that is drawn by its cost, or turns one Boolean. No move
/// breaks what must hold.
class Annealer {
 public:
  /// `instance` must outlive this.
  Annealer(const Instance& instance, const Valuation& model, std::uint32_t seed = 0);

  /// Takes about that many steps, each the look at one atom or gate. It stops once the cost is
  /// down to `floor`. If the deadline throws, the best model stays.
  void run(std::size_t steps, Cost floor, const Deadline& deadline);
  /// Goes on from another model.
  void adopt(const Valuation& model);

  [[nodiscard]] Cost best_cost() const { return best_cost_; }
  /// The best model so far. Its selectors do not say which wishes hold.
  [[nodiscard]] const Valuation& best() const { return best_; }

 private:
  /// What it costs if a node is false.
  struct Penalty {
    Cost cost = 0;
    std::int64_t violations = 0;  ///< How many hard constraints fail.

    void add(const Penalty& other, std::int64_t sign) {
      cost += sign * other.cost;
      violations += sign * other.violations;
    }
  };
  /// Where an atom turns as one of its symbols rises: at `offset` above the other.
  struct Threshold {
    Gap height;
    Gap offset;
    Penalty change;  ///< On the way up, unless the atom is under a gate.
    Symbol other;
    Node gated;  ///< The atom if it is under a gate, or kNone.
    bool holds_above;
  };
  /// From `start` up to the next slot.
  struct Slot {
    Gap start;
    Penalty penalty;
    double odds;
  };

  void assign_penalties();
  void list_thresholds();
  void set(Node node, bool value);
  void start_cooling();
  void set_temperature(double temperature);
  [[nodiscard]] double odds_of(Cost excess) const;
  double chance() { return static_cast<double>(random_() >> 11) * 0x1p-53; }
  void respace();
  void move(Symbol symbol);
  void turn(Boolean variable);
  void keep_if_best();

  const Instance& instance_;
  const Formula& formula_;
  std::vector<Penalty> penalties_;
  Groups parents_;
  std::vector<Threshold> thresholds_;  ///< By symbol, and nearly by height.
  std::vector<std::uint32_t> first_threshold_;
  std::vector<Boolean> free_booleans_;
  Cost forfeited_ = 0;  ///< For wishes that cannot be met.
  double hottest_ = 0;
  double coldest_ = 0;

  Valuation current_;
  std::vector<std::int32_t> surplus_;  ///< True operands beyond those needed. Negative if false.
  Penalty total_;
  Gap floor_ = 0;
  Gap ceiling_ = 0;
  std::vector<Symbol> by_height_;
  Valuation best_;
  Cost best_cost_ = INT64_MAX;

  std::size_t sweeps_ = 0;  ///< Of this cooling. The first is a quench.
  std::size_t sweep_ = 0;
  std::size_t coolings_ = 0;
  double temperature_ = 0;
  std::vector<double> odds_;  ///< For small costs.
  std::size_t steps_ = 0;
  std::size_t steps_at_keeping_ = 0;
  std::vector<Slot> slots_;
  std::vector<Node> pending_;
  std::mt19937_64 random_;
};

}  // namespace po::best
