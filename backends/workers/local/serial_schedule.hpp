#pragma once

#include <span>
#include <vector>

#include "backends/workers/local/shop.hpp"

namespace po::workers {

/// Builds schedules of a Shop one task at a time, each as early as the earlier ones leave room for
/// (the serial scheme; Kolisch, 1996).
class SerialScheduler {
 public:
  /// As the mode of a task: whichever lets its successors start first.
  static constexpr std::uint32_t kFastest = kNone;

  struct Schedule {
    std::vector<Gap> starts;
    std::vector<std::uint32_t> modes;
    Gap lateness = 0;
  };

  /// The shop must outlive it.
  explicit SerialScheduler(const Shop& shop) : shop_(shop), profiles_(shop.limits.size()) {}

  /// Takes the starts as priorities, of which the least goes first, and replaces them. False if the
  /// precedences have a cycle.
  bool build(Schedule& schedule);
  /// Moves every task as late as it can go, and then as early again. That closes gaps, and as a
  /// rule makes no schedule longer (Valls, Ballestín and Quintanilla, 2005).
  void justify(Schedule& schedule);
  /// Since the last call.
  std::size_t take_steps() { return std::exchange(steps_, 0); }

 private:
  /// From `start` until the next step, so much of a resource is left.
  struct Step {
    Gap start;
    Gap room;
  };

  /// Backwards, each start is negated.
  bool pass(Schedule& schedule, bool is_backwards);
  Gap earliest_fit(const Shop::Mode& mode, Gap ready, bool is_backwards);
  void occupy(const Shop::Mode& mode, Gap start, bool is_backwards);
  std::uint32_t fastest_mode(Symbol task, Gap ready);

  const Shop& shop_;
  std::vector<std::vector<Step>> profiles_;  ///< By resource.
  std::vector<Gap> gaps_;                    ///< By precedence, in the present modes.
  std::vector<Gap> ready_;
  std::vector<std::uint32_t> waiting_;
  std::vector<std::pair<Gap, Symbol>> eligible_;
  std::size_t steps_ = 0;
};

}  // namespace po::workers
