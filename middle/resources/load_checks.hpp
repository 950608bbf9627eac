#pragma once

#include <compare>
#include <vector>

#include "middle/ir/instance.hpp"

namespace po {

/// A count that limits what the tasks that run at one moment need together. That is how a capacity
/// is written in plain arithmetic: once for the start of each task, or once for each unit of time.
struct LoadCheck {
  /// The height of `symbol`, plus `delay`.
  struct Moment {
    Symbol symbol;
    Gap delay;
    friend auto operator<=>(const Moment&, const Moment&) = default;
  };
  struct Task {
    Moment start;
    Gap duration;
    std::vector<Node> absences;  ///< Sorted leaves, of which any will do.
    friend auto operator<=>(const Task&, const Task&) = default;
  };
  struct Load {
    Task task;
    Gap demand;
  };

  Node count;
  /// Sorted leaves. Unless one of them holds, the count must.
  std::vector<Node> excuses;
  Moment moment{};
  std::vector<Load> loads{};
  /// At most one load whose task is sure to run then, if it is present. It has only its absences.
  std::vector<Load> certain{};
  Gap room = 0;
  /// Whether the count must stay when a capacity is added: it is used elsewhere too, or it counts
  /// Booleans that stand for the tasks, and so says more than the capacity does.
  bool is_indirect = false;
};

/// The load checks among the conjuncts, including those that stand in a clause beside some leaves.
std::vector<LoadCheck> find_load_checks(const Instance& instance, const Deadline& deadline);

}  // namespace po
