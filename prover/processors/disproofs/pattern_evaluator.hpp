#pragma once

#include "prover/estimates/rule_set.hpp"
#include "prover/terms/patterns.hpp"

namespace po::prove {

/// Evaluates patterns innermost. A rule that calls itself and takes a context off an argument is
/// *accelerated*: a lemma applies it n times at once.
class PatternEvaluator {
 public:
  /// Where rounds start and end: at the instances of `redex`, to which `rule` applies.
  struct Station {
    Rule rule;
    Term redex;
  };
  /// The steps from a station to the next time there, when its redex stands at `path`.
  struct Round {
    std::vector<verify::PatternStep> steps;
    Path path;
    Term redex;
  };

  PatternEvaluator(Bank& bank, Patterns& patterns, const RuleSet& rules);

  /// Nothing if the evaluation is stuck, or too long.
  std::optional<Round> round(Term start, const Station& station);
  /// The contexts that lemmas take off or put on.
  [[nodiscard]] std::vector<Term> moved_contexts() const;
  [[nodiscard]] const verify::Lemma& lemma(std::uint32_t index) const {
    return lemmas_[index].lemma;
  }

 private:
  struct Acceleration {
    verify::Lemma lemma{};
    Term common = kNone;    ///< What the left side and its call share.
    Substitution losses{};  ///< The context that a step takes off each of its variables.
    Substitution gains{};   ///< And the one that it puts on.
    std::optional<Rule> obstacle{};
  };

  void accelerate(const Rule& rule, const Path& path);
  Term compare(Term before, Term after, Acceleration& found);
  std::optional<verify::PatternStep> by_lemma(Term term, std::uint32_t index,
                                              const Station& station);
  std::optional<verify::PatternStep> innermost_step(Term term, Path& path, const Station& station,
                                                    bool is_in_context);

  Bank& bank_;
  Terms& terms_;
  Patterns& patterns_;
  const RuleSet& rules_;
  std::vector<Acceleration> lemmas_;
  PairMap stuck_;
};

}  // namespace po::prove
