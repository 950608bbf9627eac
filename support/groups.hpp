#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace po {

/// Ids grouped by a dense key, in two flat arrays: adjacency and occurrence lists.
class Groups {
 public:
  Groups() = default;

  /// `generate(add)` calls `add(key, id)` for each entry. It runs twice: to count, then to fill.
  template <class Generate>
  Groups(std::size_t keys, Generate generate) : starts_(keys + 2) {
    generate([&](std::uint32_t key, std::uint32_t) { ++starts_[key + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    ids_.resize(starts_.back());
    generate([&](std::uint32_t key, std::uint32_t id) { ids_[starts_[key + 1]++] = id; });
  }

  /// The positions of `key_of`, grouped by the key that stands there. Greater keys are skipped.
  static Groups by_key(std::size_t keys, std::span<const std::uint32_t> key_of) {
    return {keys, [&](auto add) {
              for (std::uint32_t id = 0; id < key_of.size(); ++id) {
                if (key_of[id] < keys) add(key_of[id], id);
              }
            }};
  }

  [[nodiscard]] std::span<const std::uint32_t> operator[](std::uint32_t key) const {
    return {ids_.data() + starts_[key], ids_.data() + starts_[key + 1]};
  }

 private:
  std::vector<std::uint32_t> starts_;
  std::vector<std::uint32_t> ids_;
};

/// The ids 0 to count - 1.
inline std::vector<std::uint32_t> ids_below(std::size_t count) {
  std::vector<std::uint32_t> ids(count);
  std::iota(ids.begin(), ids.end(), 0U);
  return ids;
}

/// Union-find. The least member of a set represents it.
class DisjointSets {
 public:
  explicit DisjointSets(std::size_t count) : parent_(ids_below(count)) {}

  std::uint32_t find(std::uint32_t id) {
    while (parent_[id] != id) id = parent_[id] = parent_[parent_[id]];
    return id;
  }

  void unite(std::uint32_t a, std::uint32_t b) {
    a = find(a);
    b = find(b);
    parent_[a < b ? b : a] = a < b ? a : b;
  }

 private:
  std::vector<std::uint32_t> parent_;
};

}  // namespace po
