#pragma once

#include <algorithm>
#include <vector>

#include "backends/search/literal.hpp"
#include "support/hash.hpp"

namespace po::search {

/// Variables by how much they took part in recent conflicts (VSIDS; Moskewicz and others, 2001), as
/// a heap with four children to a node.
class DecisionQueue {
 public:
  /// `activity` breaks ties until the first conflicts, and is far below 1.
  void add_variable(float activity) {
    activity_.push_back(activity);
    place_.push_back(kNone);
  }

  void insert(Variable variable) {
    if (place_[variable] != kNone) return;
    heap_.emplace_back();
    rise({activity_[variable], variable}, size32(heap_) - 1);
  }

  void bump(Variable variable) {
    activity_[variable] += increment_;
    if (place_[variable] != kNone) rise({activity_[variable], variable}, place_[variable]);
  }

  /// Makes all bumps so far count for less than those to come.
  void age(float decay) {
    constexpr float kLargest = 1e30F;
    increment_ /= decay;
    if (increment_ < kLargest) return;
    for (float& activity : activity_) activity = scaled(activity, kLargest);
    for (Entry& entry : heap_) entry.activity = activity_[entry.variable];
    increment_ /= kLargest;
  }

  /// Whether the variable took part in one of the last few dozen conflicts.
  [[nodiscard]] bool is_recent(Variable variable) const {
    return 10 * activity_[variable] > increment_;
  }
  /// Whether the variable took part in one of the last several hundred conflicts.
  [[nodiscard]] bool is_active(Variable variable) const {
    return activity_[variable] > std::max(1e-12F * increment_, 1e-4F);
  }
  [[nodiscard]] float activity(Variable variable) const { return activity_[variable]; }
  [[nodiscard]] bool empty() const { return heap_.empty(); }
  [[nodiscard]] Variable top() const { return heap_.front().variable; }

  void pop() {
    place_[top()] = kNone;
    const Entry last = heap_.back();
    heap_.pop_back();
    if (!heap_.empty()) sink(last);
  }

 private:
  static constexpr std::uint32_t kChildren = 4;
  struct Entry {
    float activity;
    Variable variable;
  };

  /// Arithmetic on subnormal numbers is slow, so they become 0.
  static float scaled(float activity, float divisor) {
    return activity > 1e-7F ? activity / divisor : 0;
  }

  void put(Entry entry, std::uint32_t at) {
    heap_[at] = entry;
    place_[entry.variable] = at;
  }

  void rise(Entry entry, std::uint32_t at) {
    while (at > 0 && heap_[(at - 1) / kChildren].activity < entry.activity) {
      put(heap_[(at - 1) / kChildren], at);
      at = (at - 1) / kChildren;
    }
    put(entry, at);
  }

  void sink(Entry entry) {
    std::uint32_t at = 0;
    for (std::uint32_t first = 1; first < heap_.size(); first = kChildren * at + 1) {
      std::uint32_t best = first;
      const std::uint32_t end = std::min(first + kChildren, size32(heap_));
      for (std::uint32_t child = first + 1; child < end; ++child)
        best = heap_[child].activity > heap_[best].activity ? child : best;
      if (heap_[best].activity <= entry.activity) break;
      put(heap_[best], std::exchange(at, best));
    }
    put(entry, at);
  }

  std::vector<float> activity_;
  std::vector<std::uint32_t> place_;
  std::vector<Entry> heap_;
  float increment_ = 1;
};

}  // namespace po::search
