#pragma once

#include "backends/workers/local/local_search.hpp"
#include "backends/workers/local/shop.hpp"

namespace po::workers {

/// Turns the schedules of a local search, which may know only a part of the instance, into models.
/// It checks a candidate against all of it, and lets a short search mend whatever else there is.
class Completion {
 public:
  /// The shop must outlive it.
  Completion(const Start& start, Shop& shop)
      : instance_(start.instance), bound_(start.bound), shop_(shop) {}

  /// Whether a schedule that misses its deadlines by `lateness` is worth an offer().
  [[nodiscard]] bool wants(Gap lateness) const {
    return lateness <= 0 && (!candidate_ || lateness < lateness_);
  }
  void offer(Valuation candidate, Gap lateness);
  /// To be called after each `spent` steps of the local search. With a bound to lower, it waits for
  /// about as long as a model takes to deliver, since a better candidate mostly follows at once.
  std::optional<Witness> poll(std::size_t spent, Steps& steps);
  [[nodiscard]] bool has_given_up() const { return failures_ >= kMostFailures; }

  /// Whether it has given the shop other deadlines or releases since the last call.
  bool take_change() { return std::exchange(has_changed_, false); }
  /// As LocalSearch::tighten(). Returns how much that adds to the lateness of each schedule.
  Gap tighten(Atom bound);

 private:
  static constexpr int kMostFailures = 20;

  std::optional<Witness> mend(const Valuation& candidate, Steps& steps);

  const Instance& instance_;
  std::optional<Atom> bound_;
  Shop& shop_;
  bool has_changed_ = false;
  std::optional<Valuation> candidate_;
  Gap lateness_ = 0;
  std::size_t waited_ = 0;
  int failures_ = 0;
};

}  // namespace po::workers
