#pragma once

#include <span>
#include <vector>

#include "support/deadline.hpp"
#include "support/hash.hpp"

namespace po::checker {

/// Clauses under unit propagation, for a forward check of DRAT (Wetzler, Heule and Hunt, 2014).
/// Literals are those of DIMACS.
class Clauses {
 public:
  Clauses(std::size_t variables, const Deadline& deadline)
      : deadline_(deadline), values_(2 * variables + 2), watches_(values_.size()) {}

  /// Adds a variable after the last one, and returns its number.
  int add_variable();
  void add(std::span<const int> clause);
  /// Adds a clause that stays out of propagation until some step fails without it. Such clauses are
  /// woken in the order in which they came, so a step does not pay for the lemmas of later steps.
  void add_asleep(std::span<const int> clause);
  /// Removes a clause, but not the literals that it has propagated. Removing a clause that is not
  /// there does nothing.
  void remove(std::span<const int> clause);
  /// Whether `clause` follows by unit propagation, or has the RAT property on its first literal.
  bool allows(std::span<const int> clause);
  [[nodiscard]] bool has_empty_clause() const { return has_empty_clause_; }

 private:
  /// Twice the variable, plus one for its negation.
  using Code = std::uint32_t;
  /// The position of a clause in `store_`, which holds its size and then its literals. The first
  /// two literals are watched.
  using Place = std::uint32_t;
  struct Watch {
    Code blocker;
    Place clause;
  };
  static constexpr std::uint32_t kRemoved = 1U << 31;

  /// Puts the distinct literals of `clause` into `codes_`, sorted, and returns their hash.
  std::uint64_t encode(std::span<const int> clause);
  std::span<Code> literals(Place clause) {
    return {store_.data() + clause + 1, store_[clause] & ~kRemoved};
  }
  /// Adds the next `count` sleeping clauses. False if none was left.
  bool wake(std::size_t count);
  void assign(Code literal);
  /// False at a conflict.
  bool propagate();
  bool visit(Code falsified);
  bool is_implied(std::span<const Code> clause);
  bool has_rat(std::span<const Code> clause, Code pivot);

  const Deadline& deadline_;
  std::vector<std::int8_t> values_;
  std::vector<std::vector<Watch>> watches_;
  std::vector<Code> store_;
  IdTable table_;
  std::vector<Code> trail_;
  std::size_t propagated_ = 0;
  bool is_refuted_ = false;
  bool has_empty_clause_ = false;

  std::vector<int> asleep_;  ///< Each ended by 0.
  std::size_t woken_ = 0;
  std::vector<Code> codes_;
};

}  // namespace po::checker
