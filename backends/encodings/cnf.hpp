#pragma once

#include <initializer_list>
#include <span>
#include <string>
#include <vector>

#include "support/deadline.hpp"
#include "support/error.hpp"
#include "support/limits.hpp"

namespace po {

/// Clauses in DIMACS numbering, each ended by 0. The printer and the linked solver both read this.
class Cnf {
 public:
  explicit Cnf(const Deadline& deadline, std::size_t most_clauses = limits::kClauses)
      : deadline_(&deadline), most_clauses_(most_clauses) {}

  /// The first of `count` new variables.
  int fresh(int count = 1) {
    variables_ += count;
    return variables_ - count + 1;
  }

  /// Throws LimitError past the most clauses. A 0 among the literals is skipped.
  void add(std::span<const int> clause) {
    deadline_->poll();
    for (const int literal : clause) {
      if (literal != 0) literals_.push_back(literal);
    }
    literals_.push_back(0);
    if (++clauses_ > most_clauses_) refuse();
  }
  [[noreturn]] static void refuse() {
    throw LimitError("the CNF grew past the limit of " + std::to_string(limits::kClauses) +
                     " clauses");
  }
  void add(std::initializer_list<int> clause) { add(std::span(clause)); }

  [[nodiscard]] int variables() const { return variables_; }
  [[nodiscard]] std::size_t clauses() const { return clauses_; }
  [[nodiscard]] std::span<const int> literals() const { return literals_; }

 private:
  const Deadline* deadline_;
  std::size_t most_clauses_;
  int variables_ = 0;
  std::size_t clauses_ = 0;
  std::vector<int> literals_;
};

}  // namespace po
