#pragma once

#include <optional>

#include "prover/step.hpp"

namespace po::prove {

/// A step that puts more specific pairs in the place of one.
class PairReplacement : public Step {
 public:
  explicit PairReplacement(Rule pair) : pair_(pair) {}

  /// Such steps could go on for ever, and after each the other techniques start again. So they are
  /// for small goals only, and for a few rounds.
  static bool is_worth_trying(const Goal& goal, const Terms& terms);
  static bool is_small(const Terms& terms, const Rule& rule);
  /// Of the candidates that apply, the one with the fewest new pairs, complete with its subgoal.
  static std::unique_ptr<Step> best_of(std::vector<std::unique_ptr<PairReplacement>> candidates,
                                       const Goal& goal, Workspace& workspace);

  [[nodiscard]] bool is_sound(const Goal& goal, Workspace& workspace) const final;
  [[nodiscard]] std::string describe(const Goal& goal, const Workspace& workspace) const final;

 protected:
  /// Pairs that cover every use of pair() in a chain, or nothing if the step does not apply.
  [[nodiscard]] virtual std::optional<std::vector<Rule>> replacements(
      const Goal& goal, Workspace& workspace) const = 0;
  [[nodiscard]] virtual std::string_view title() const = 0;

  [[nodiscard]] const Rule& pair() const { return pair_; }
  [[nodiscard]] std::span<const Rule> new_pairs() const { return new_pairs_; }

 private:
  Rule pair_;
  std::vector<Rule> new_pairs_;
};

}  // namespace po::prove
