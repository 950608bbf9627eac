#pragma once

#include <bit>
#include <span>
#include <vector>

#include "backends/search/literal.hpp"
#include "support/error.hpp"
#include "support/hash.hpp"

namespace po::search {

/// Where a clause starts in its store.
using Clause = std::uint32_t;

/// Clauses side by side in one array, each behind a short header.
class ClauseStore {
 public:
  struct Quality {
    /// How many levels a learned clause spanned (LBD; Audemard and Simon, 2009). It is 0 for a
    /// clause of the problem, which is never forgotten.
    std::uint32_t glue : 29 = 0;
    std::uint32_t is_protected : 1 = 0;  ///< From the next reduction.
    std::uint32_t is_vivified : 1 = 0;
    std::uint32_t is_garbage : 1 = 0;
  };
  static constexpr std::uint32_t kMostGlue = (1U << 29) - 1;
  static constexpr Clause kLastClause = (1U << 31) - 1;

  Clause add(std::span<const Lit> literals, Quality quality) {
    if (words_.size() > kLastClause) throw LimitError("the search ran out of room for its clauses");
    const Clause start = end();
    words_.insert(words_.end(), {size32(literals), std::bit_cast<std::uint32_t>(quality), 2});
    words_.insert(words_.end(), literals.begin(), literals.end());
    return start;
  }

  /// The two watched literals come first.
  std::span<Lit> literals(Clause clause) { return {&words_[clause + kHeader], words_[clause]}; }
  [[nodiscard]] Quality quality(Clause clause) const {
    return std::bit_cast<Quality>(words_[clause + 1]);
  }
  void set_quality(Clause clause, Quality quality) {
    words_[clause + 1] = std::bit_cast<std::uint32_t>(quality);
  }
  void discard(Clause clause) { set_quality(clause, {.is_garbage = 1}); }
  /// Where the last search for a literal to watch ended (Gent, 2013).
  std::uint32_t& position(Clause clause) { return words_[clause + 2]; }

  [[nodiscard]] Clause next(Clause clause) const { return clause + kHeader + words_[clause]; }
  [[nodiscard]] Clause end() const { return size32(words_); }
  void clear() { words_.clear(); }

 private:
  static constexpr std::uint32_t kHeader = 3;

  std::vector<std::uint32_t> words_;
};

}  // namespace po::search
