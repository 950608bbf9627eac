#pragma once

#include <algorithm>
#include <cstdint>
#include <mutex>
#include <span>
#include <vector>

namespace po::search {

/// The place where the searches of one formula share their short learned clauses. A literal here is
/// twice a node, plus one for its negation, so the searches need not number their variables alike.
class Exchange {
 public:
  /// A batch is a series of clauses, each as its glue, its size and its literals.
  using Batch = std::vector<std::uint32_t>;
  /// How far one search has read.
  struct Cursor {
    std::size_t next = 0;
  };

  /// Takes `outgoing` and clears it, and leaves in `incoming` what others have added meanwhile. A
  /// search that falls far behind misses some.
  void trade(Cursor& cursor, Batch& outgoing, Batch& incoming) {
    constexpr std::size_t kMostWords = 1 << 20;
    const std::lock_guard lock(mutex_);
    const std::size_t first = std::max(cursor.next, dropped_) - dropped_;
    incoming.assign(words_.begin() + static_cast<std::ptrdiff_t>(first), words_.end());
    if (words_.size() > kMostWords) {
      dropped_ += words_.size();
      words_.clear();
    }
    words_.insert(words_.end(), outgoing.begin(), outgoing.end());
    outgoing.clear();
    cursor.next = dropped_ + words_.size();
  }

  /// Drops all clauses. Call it when they no longer follow from the conjuncts.
  void clear() {
    const std::lock_guard lock(mutex_);
    dropped_ += words_.size();
    words_.clear();
  }

 private:
  std::mutex mutex_;
  Batch words_;
  std::size_t dropped_ = 0;
};

}  // namespace po::search
