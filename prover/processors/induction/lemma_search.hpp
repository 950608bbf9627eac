#pragma once

#include <map>

#include "prover/processors/induction/evaluation_cases.hpp"
#include "prover/terms/rewriting.hpp"

namespace po::prove {

/// Shows that evaluations cannot all hold, by a cyclic proof: it splits one of them into cases
/// until each case has an instance of something that was split before.
class LemmaSearch {
 public:
  LemmaSearch(Bank& bank, EvaluationCases& cases) : bank_(bank), cases_(cases) {}

  /// If so, `known` has an instance of one of the lemmas.
  bool refutes(const Evaluations& known);
  /// As verify::Induction has them.
  [[nodiscard]] const std::vector<Evaluations>& lemmas() const { return lemmas_; }

 private:
  /// How often a branch of the proof may still split into several cases, and into one.
  struct Allowance {
    int forks;
    int steps;
  };

  bool refutes(const Evaluations& known, Allowance allowance);
  bool refutes_by_cases(Evaluations known, std::size_t index, Allowance allowance);
  bool embeds(std::span<const Evaluation> lemma, Evaluations& known, Substitution& substitution);
  bool has_example(const Evaluations& known);
  Evaluations generalised(Evaluations known);

  Bank& bank_;
  EvaluationCases& cases_;
  std::vector<Evaluations> lemmas_;  ///< Those that are proved, and those on the current branch.
  std::map<Evaluations, bool> examples_;
};

}  // namespace po::prove
