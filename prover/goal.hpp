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
  std::uint32_t replacements = 0;  ///< How many PairReplacement steps led here.
  bool reversed = false;           ///< The system is a reversal already.
  bool connected = false;          ///< The pairs are one component of the dependency graph.

  [[nodiscard]] const std::vector<Rule>& rules() const { return rule_set->rules(); }
  [[nodiscard]] Goal with_pairs(std::vector<Rule> other_pairs) const {
    return {Kind::kPairs, rule_set, std::move(other_pairs), replacements};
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
