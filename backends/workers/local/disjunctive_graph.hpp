#pragma once

#include <optional>
#include <vector>

#include "backends/workers/local/shop.hpp"

namespace po::workers {

/// A schedule of a Shop in which each mode needs at most one machine: a sequence of tasks for each
/// machine, and the longest paths that those give (Roy and Sussmann, 1964).
class DisjunctiveGraph {
 public:
  static constexpr Gap kUnreachable = 4 * kLongestPath;

  /// Where a mode puts its task.
  struct Option {
    std::uint32_t machine = kNone;
    Gap duration = 0;
    std::uint32_t seat = 0;  ///< Its number among all options on that machine.
  };
  /// The *head* of a task is its earliest start. Its *tail* is the greatest lateness that it or a
  /// successor would have if it started at 0.
  struct Task {
    Gap head = 0;
    Gap tail = 0;
    Gap own_head = 0;  ///< This and the next leave its machine out.
    Gap own_tail = 0;
    Option option{};
    Symbol previous = kNone;
    Symbol next = kNone;
    std::uint32_t place = 0;
    std::uint32_t waiting = 0;
  };
  struct Plan {
    std::vector<std::vector<Symbol>> sequences;  ///< By machine.
    std::vector<std::uint32_t> modes;            ///< By task.
  };

  /// With a first schedule, made greedily. Nothing if the shop is not of this kind.
  static std::optional<DisjunctiveGraph> of(Shop shop);

  /// Finds the heads and tails. False if there is a cycle.
  bool evaluate();
  /// The task at place `from` of its machine goes to place `to`.
  void shift(Symbol task, std::uint32_t to);
  /// It takes another mode, and goes to place `to` of that machine.
  void reassign(Symbol task, std::uint32_t mode, std::uint32_t to);
  void restore(const Plan& other);

  [[nodiscard]] Gap end_of(Symbol task) const {
    return task == kNone ? 0 : tasks[task].head + tasks[task].option.duration;
  }
  [[nodiscard]] Gap tail_of(Symbol task) const {
    return task == kNone ? -kUnreachable : tasks[task].tail;
  }
  /// What its `own_tail` would be in that mode.
  [[nodiscard]] Gap own_tail_in(Symbol task, std::uint32_t mode) const;
  [[nodiscard]] Valuation valuation() const;

  Shop shop;  ///< Its precedences have the gaps of the present modes.
  std::vector<std::vector<Option>> options;  ///< By task and mode.
  std::vector<std::uint32_t> seats;          ///< By machine.
  Plan plan;
  std::vector<Task> tasks;
  Gap lateness = 0;
  Symbol critical = kNone;  ///< The first task of a longest path.

 private:
  bool number_machines();
  void dispatch();
  void set_mode(Symbol task, std::uint32_t mode);
  void link(std::uint32_t machine, std::size_t from, std::size_t end);

  std::vector<Symbol> order_;
};

}  // namespace po::workers
