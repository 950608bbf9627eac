#pragma once

#include <algorithm>
#include <vector>

namespace po {

/// Leaves each item once, in ascending order.
template <class Item>
void sort_unique(std::vector<Item>& items) {
  std::ranges::sort(items);
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

}  // namespace po
