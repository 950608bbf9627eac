#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <vector>

#include "backends/search/cdcl/clause_store.hpp"

namespace po::search {

struct Watch {
  Lit blocker;  ///< Another literal of the clause. If it holds, the clause need not be read.
  Clause clause : 31;
  bool is_binary : 1;
};

/// For each literal, the clauses that watch it. The lists lie in a few large blocks, since making
/// and freeing one allocation for each would be a good part of an easy run. A list that outgrows
/// its place moves on, and leaves the others where they are.
class Watches {
 public:
  void add_variable() { lists_.resize(lists_.size() + 2); }
  std::span<Watch> operator[](Lit literal) { return {lists_[literal].first, lists_[literal].size}; }
  void truncate(Lit literal, std::ptrdiff_t size) {
    lists_[literal].size = static_cast<std::uint32_t>(size);
  }

  void add(Lit literal, Watch watch) {
    List& list = lists_[literal];
    if (list.size == list.capacity) [[unlikely]]
      grow(list, 2 * list.capacity + 2);
    list.first[list.size++] = watch;
  }

  /// Empties all lists, and lays them side by side with room for what they had.
  void clear() {
    std::size_t total = 0;
    for (List& list : lists_) total += list.capacity = list.size + list.size / 2;
    if (blocks_.size() > 1 || total > block_size_) {
      blocks_.clear();
      add_block(2 * total);
    }
    used_ = 0;
    for (List& list : lists_) list = {take(list.capacity), 0, list.capacity};
  }

 private:
  struct List {
    Watch* first = nullptr;
    std::uint32_t size = 0;
    std::uint32_t capacity = 0;
  };

  void add_block(std::size_t size) {
    blocks_.push_back(std::make_unique_for_overwrite<Watch[]>(size));  // NOLINT(*-c-arrays)
    block_size_ = size;
    used_ = 0;
  }
  Watch* take(std::size_t count) {
    constexpr std::size_t kLargestBlock = 1 << 20;
    if (blocks_.empty() || used_ + count > block_size_)
      add_block(std::min(2 * block_size_ + 64, kLargestBlock) + count);
    return blocks_.back().get() + std::exchange(used_, used_ + count);
  }
  [[gnu::noinline]] void grow(List& list, std::uint32_t capacity) {
    Watch* const moved = take(capacity);
    std::copy_n(list.first, list.size, moved);
    list = {moved, list.size, capacity};
  }

  std::vector<List> lists_;
  std::vector<std::unique_ptr<Watch[]>> blocks_;  // NOLINT(*-c-arrays)
  std::size_t block_size_ = 0;                    ///< Of the last.
  std::size_t used_ = 0;
};

}  // namespace po::search
