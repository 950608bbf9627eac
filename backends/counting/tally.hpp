#pragma once

// This header is heavy: include it from .cpp files only.

#include <algorithm>
#include <numeric>
#include <vector>

#include "support/big_integer.hpp"

namespace po::counting {

/// A number of models, by how many ranks the symbols take up in them. Where the order of the
/// symbols is not counted, all models have 0 ranks.
class Tally {
 public:
  Tally() = default;
  Tally(std::size_t ranks, BigInteger models) : by_ranks_(ranks + 1) {
    by_ranks_.back() = std::move(models);
  }

  [[nodiscard]] bool is_zero() const { return by_ranks_.empty(); }
  [[nodiscard]] std::size_t size() const { return by_ranks_.size(); }
  [[nodiscard]] BigInteger total() const {
    return std::accumulate(by_ranks_.begin(), by_ranks_.end(), BigInteger());
  }

  void add_one(std::size_t ranks) { ++at(ranks); }
  /// Adds the models of `other`, each with `more_ranks`.
  void add(const Tally& other, std::size_t more_ranks = 0) {
    for (std::size_t ranks = 0; ranks < other.size(); ++ranks)
      at(ranks + more_ranks) += other.by_ranks_[ranks];
  }

  /// The models of two independent parts together. Chains of i and j ranks can be merged into one
  /// of k in k! / ((k - i)! (k - j)! (i + j - k)!) ways. Without ties, k is i + j.
  [[nodiscard]] Tally merged_with(const Tally& other, bool has_ties) const {
    Tally merged;
    for (std::size_t i = 0; i < size(); ++i) {
      for (std::size_t j = 0; j < other.size() && by_ranks_[i] != 0; ++j) {
        if (other.by_ranks_[j] == 0) continue;
        std::size_t k = has_ties ? std::max(i, j) : i + j;
        BigInteger ways = by_ranks_[i] * other.by_ranks_[j] * binomial(k, std::min(i, j));
        for (merged.at(k) += ways; k < i + j; merged.at(++k) += ways)
          ways = ways * ((k + 1) * (i + j - k)) / ((k + 1 - i) * (k + 1 - j));
      }
    }
    return merged;
  }

 private:
  static BigInteger binomial(std::size_t all, std::size_t chosen) {
    BigInteger ways = 1;
    for (std::size_t at = 0; at < chosen; ++at) ways = ways * (all - at) / (at + 1);
    return ways;
  }
  BigInteger& at(std::size_t ranks) {
    if (by_ranks_.size() <= ranks) by_ranks_.resize(ranks + 1);
    return by_ranks_[ranks];
  }

  std::vector<BigInteger> by_ranks_;
};

}  // namespace po::counting
