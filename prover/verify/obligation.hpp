#pragma once

#include <cstdint>
#include <initializer_list>
#include <set>
#include <span>
#include <tuple>
#include <vector>

#include "frontend/system.hpp"
#include "support/deadline.hpp"
#include "support/error.hpp"

// The checks of the prover. Each is written from the theorem behind its processor, on terms and
// estimates of its own, and the build hides the search from it.

namespace po::verify {

enum class Kind : std::uint8_t {
  kSystem,       ///< No rewrite sequence has infinitely many steps that are not weak.
  kPairs,        ///< A DP problem: no chain has infinitely many pairs that are not weak.
  kConditional,  ///< The input's conditional rules terminate operationally.
};

enum class Rewriting : std::uint8_t {
  kFull,
  kInnermost,
  kOutermost,
  kContextSensitive,  ///< Under the system's replacement map.
  kEquational,        ///< The weak rules are the equations of the system's theories.
};

/// Something to prove.
struct Obligation {
  Kind kind;
  Rewriting rewriting;
  std::vector<Rule> rules;
  std::vector<Rule> pairs{};
  /// Innermost, a rule applies only to arguments that none of these can rewrite. They include
  /// `rules`.
  std::vector<Rule> innermost_rules{};
  /// Whether only chains count in which each instance of a right side terminates.
  bool minimal = true;

  friend bool operator==(const Obligation&, const Obligation&) = default;
};

class Rejected : public InternalError {
 public:
  explicit Rejected(const std::string& reason)
      : InternalError("the checker rejected a step of the proof: " + reason) {}
};

inline void require(bool holds, const char* otherwise) {
  if (!holds) throw Rejected(otherwise);
}

/// That `goal` holds if `subgoals` do. A check throws Rejected unless its theorem shows that.
struct Claim {
  System& system;
  const Deadline& deadline;
  const Obligation& goal;
  std::span<const Obligation> subgoals;

  /// Requires a goal for which the theorem holds.
  void expect(Kind kind, std::initializer_list<Rewriting> rewritings) const;
  /// Likewise, for a DP problem of minimal chains.
  void expect_minimal(std::initializer_list<Rewriting> rewritings) const;
  /// The only subgoal, which must be of this sort.
  [[nodiscard]] const Obligation& subgoal(Kind kind, Rewriting rewriting) const;
  /// The only subgoal, which may differ from the goal in its rules and pairs alone.
  [[nodiscard]] const Obligation& subgoal() const;
};

/// Rules as they are written, with the names of their variables.
class RuleTable {
 public:
  explicit RuleTable(std::span<const Rule> rules) {
    for (const Rule& rule : rules) rules_.emplace(rule.left, rule.right, rule.weak);
  }

  [[nodiscard]] bool has(const Rule& rule) const {
    return rules_.contains({rule.left, rule.right, rule.weak});
  }
  /// A strict rule asks for more than its weak form, and so stands for it.
  [[nodiscard]] bool covers(const Rule& rule) const {
    return has(rule) || has({rule.left, rule.right, false});
  }

 private:
  std::set<std::tuple<Term, Term, bool>> rules_;
};

/// The rules of `before` that `after` lacks. Rejects any that `after` adds.
std::vector<Rule> removed(std::span<const Rule> before, std::span<const Rule> after);

/// The goal has no strict rule or pair left.
void nothing_left(const Claim& claim);

/// Termination of full rewriting implies it under any strategy.
void any_strategy(const Claim& claim);

}  // namespace po::verify
