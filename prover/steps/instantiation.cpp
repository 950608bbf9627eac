// A pair can be replaced by those instances of it that fit after some pair, or those that fit
// before one (Giesl, Thiemann, Schneider-Kamp and Falke, 2006).

#include "prover/pair_replacement.hpp"
#include "prover/unifier.hpp"

namespace po::prove {
namespace {

using enum Unifier::Side;

/// `term` with a new variable for each open subterm.
Term cap(Term term, Reachability& reachability, Workspace& workspace, std::uint32_t& variables) {
  if (reachability.is_open(term)) return workspace.numbered_variable(variables++);
  Terms& terms = workspace.terms();
  std::vector<Term> arguments(terms.arguments(term).begin(), terms.arguments(term).end());
  for (Term& argument : arguments) argument = cap(argument, reachability, workspace, variables);
  return terms.apply(terms.head(term), arguments);
}

class Instantiation : public PairReplacement {
 public:
  Instantiation(Rule pair, bool by_successors)
      : PairReplacement(pair), by_successors_(by_successors) {}

  void certify(const Goal& /*goal*/, CpfWriter& cpf, const Subproof& subproof) const override {
    cpf.element(by_successors_ ? "forwardInstantiationProc" : "instantiationProc", [&] {
      cpf.rule(pair());
      cpf.rules("instantiations", new_pairs());
      subproof(0);
    });
  }

 private:
  [[nodiscard]] std::string_view title() const override {
    return by_successors_
               ? "Forward instantiation: only some instances of this pair can have a successor."
               : "Instantiation: only some instances of this pair can have a predecessor.";
  }

  [[nodiscard]] std::optional<std::vector<Rule>> replacements(const Goal& goal,
                                                              Workspace& workspace) const override {
    const auto instance = [&](Unifier unifier) {
      const auto fresh = [&](std::uint32_t index) { return workspace.numbered_variable(index); };
      const Term left = unifier.instantiate({pair().left, kPair}, fresh);
      return Rule{left, unifier.instantiate({pair().right, kPair}, fresh)};
    };
    const Rule unchanged = instance(Unifier(workspace.terms()));
    std::vector<Rule> instances;
    for (const Rule& neighbour : goal.pairs) {
      std::uint32_t variables = 0;
      const Term shape = by_successors_
                             ? cap(neighbour.left, goal.rule_set->backward(), workspace, variables)
                             : cap(neighbour.right, goal.rule_set->forward(), workspace, variables);
      Unifier unifier(workspace.terms());
      if (!unifier.unify({by_successors_ ? pair().right : pair().left, kPair}, {shape, kRule}))
        continue;
      instances.push_back(instance(unifier));
      if (instances.back() == unchanged) return std::nullopt;
    }
    return instances;
  }

  bool by_successors_;
};

}  // namespace

std::unique_ptr<Step> instantiation(const Goal& goal, Workspace& workspace) {
  if (!PairReplacement::is_worth_trying(goal, workspace.terms())) return nullptr;
  std::vector<std::unique_ptr<PairReplacement>> candidates;
  for (const Rule& pair : goal.pairs) {
    for (const bool by_successors : {false, true})
      candidates.push_back(std::make_unique<Instantiation>(pair, by_successors));
  }
  return PairReplacement::best_of(std::move(candidates), goal, workspace);
}

}  // namespace po::prove
