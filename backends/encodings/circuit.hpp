#pragma once

#include <climits>
#include <initializer_list>

#include "backends/encodings/cnf.hpp"
#include "support/hash.hpp"

namespace po {

/// Clauses and gates over *signals*: literals, and two constants that negate as literals do.
class Circuit {
 public:
  static constexpr int kOn = INT_MAX;
  static constexpr int kOff = -kOn;

  explicit Circuit(Cnf& cnf) : cnf_(cnf) {}

  int fresh() { return cnf_.fresh(); }
  void add(std::initializer_list<int> clause);
  /// A real literal, also for a constant.
  int as_literal(int signal);

  // Each of these is equivalent to its gate, and is made once.
  int both(int a, int b);
  int either(int a, int b) { return -both(-a, -b); }
  int differ(int a, int b);
  int majority(int a, int b, int c);
  int parity(int a, int b, int c);
  int choose(int condition, int then, int otherwise);
  /// A signal that only implies the majority, in half the clauses.
  int needs_majority(int a, int b, int c);

 private:
  Cnf& cnf_;
  int always_ = 0;
  PairMap ands_;
  PairMap xors_;
};

}  // namespace po
