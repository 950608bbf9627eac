#pragma once

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

namespace po {

/// The load on a resource over time.
template <class Amount>
class LoadProfile {
 public:
  void add(const Amount& start, const Amount& duration, const Amount& demand) {
    if (!(Amount() < duration && Amount() < demand)) return;
    changes_.emplace_back(start, demand);
    changes_.emplace_back(start + duration, -demand);
  }
  /// Of the changes at one time, the ends come first.
  bool stays_within(const Amount& limit) {
    std::ranges::sort(changes_, std::less<>());
    Amount load{};
    for (const auto& [time, change] : changes_) {
      load = load + change;
      if (limit < load) return false;
    }
    return !(limit < load);
  }

 private:
  std::vector<std::pair<Amount, Amount>> changes_;
};

}  // namespace po
