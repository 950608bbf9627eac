#pragma once

#include <memory>
#include <vector>

#include "prover/rule_set.hpp"

namespace po::prove {

/// What is left to prove: that a system terminates, or that no infinite chain of pairs exists.
struct Goal {
  enum class Kind : std::uint8_t { kSystem, kPairs };

  Kind kind;
  std::shared_ptr<RuleSet> rule_set;
  std::vector<Rule> pairs;
  /// How the goal came about. It steers the search, and has no part in the proof.
  struct History {
    int handicap = 0;  ///< By how many levels its searches lag behind.
    int rounds = 0;    ///< Of PairReplacement steps.
    int labellings = 0;
    bool is_reversed = false;
    bool is_uncurried = false;
    bool is_strengthened = false;  ///< Relative rules have become strict.

    /// Whether its rules are still rules of the input, and its pairs their calls.
    [[nodiscard]] bool is_plain() const {
      return rounds == 0 && labellings == 0 && !is_reversed && !is_uncurried && !is_strengthened;
    }
  } history{};
  bool connected = false;       ///< The pairs are one component of the dependency graph.
  std::vector<Rule> pending{};  ///< The pairs that this round has yet to replace.
  int rewritings = 0;           ///< How often the last of those has been rewritten.

  [[nodiscard]] const std::vector<Rule>& rules() const { return rule_set->rules(); }
  [[nodiscard]] Goal with_pairs(std::vector<Rule> other_pairs) const {
    return {Kind::kPairs, rule_set, std::move(other_pairs), history};
  }
  /// Under the same strategy.
  [[nodiscard]] Goal with_rules(Bank& bank, std::vector<Rule> other_rules) const {
    return {kind, std::make_shared<RuleSet>(bank, std::move(other_rules), rule_set->redexes()),
            pairs, history};
  }
  /// Full termination of another system.
  [[nodiscard]] Goal with_system(Bank& bank, std::vector<Rule> other_rules) const {
    return {Kind::kSystem, std::make_shared<RuleSet>(bank, std::move(other_rules)), {}, history};
  }
};

/// What a step leaves, and what it takes away.
struct Split {
  std::vector<Rule> remaining;
  std::vector<Rule> removed;

  template <class Removes>
  Split(std::span<const Rule> rules, Removes removes) {
    for (const Rule& rule : rules) (removes(rule) ? removed : remaining).push_back(rule);
  }

  /// Whether each of `rules` is in one of the two lists.
  [[nodiscard]] bool covers(std::span<const Rule> rules) const {
    std::size_t kept = 0;
    std::size_t gone = 0;
    for (const Rule& rule : rules) {
      if (kept < remaining.size() && remaining[kept] == rule) {
        ++kept;
      } else if (gone == removed.size() || removed[gone++] != rule) {
        return false;
      }
    }
    return true;
  }
};

}  // namespace po::prove
