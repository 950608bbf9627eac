#pragma once

#include <map>
#include <optional>

#include "orders/comparer.hpp"
#include "prover/estimates/rule_set.hpp"
#include "prover/verify/induction.hpp"

namespace po::prove {

using verify::Evaluation;
using verify::Evaluations;

/// Reads the rules as a logic program about evaluations, and takes steps of resolution with it.
class EvaluationCases {
 public:
  /// A rule or a pair whose right side has a variable for each call, and the evaluations of those.
  struct Clause {
    Rule head;
    Evaluations body;
  };

  EvaluationCases(Bank& bank, RuleSet& rules, const Model& model, Comparer& order);

  /// A use of `pair` that loses no value. Nothing if it plainly has none.
  std::optional<Clause> lossless(const Rule& pair);
  /// The start of a chain with one more pair in front. Nothing if that pair cannot stand there.
  std::optional<Clause> after(const Rule& pair, const Clause& start);

  /// What `known` becomes by each first step of the call at `index`.
  std::vector<Evaluations> split(const Evaluations& known, std::size_t index);
  /// A quick upper bound on the number of those.
  std::size_t count(const Evaluation& evaluation);

 private:
  Term flattened(Term term, Evaluation::Kind kind, Evaluations& into);
  Clause clause_of(const Rule& rule, Evaluation::Kind kind);
  const std::vector<Clause>& clauses_for(const Evaluation& evaluation);
  bool resolves(const Evaluation& evaluation, const Clause& clause);
  bool may_be_stuck(const Evaluation& evaluation);
  /// Both under the latest unifier. Nothing if a normal form then has a redex.
  std::optional<Evaluations> instance(const Evaluations& own, const Evaluations& other);

  Bank& bank_;
  RuleSet& rules_;
  const Model& model_;
  Comparer& order_;
  Unifier unifier_;
  std::map<std::pair<Symbol, Evaluation::Kind>, std::vector<Clause>> clauses_;
};

}  // namespace po::prove
