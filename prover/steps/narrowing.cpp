// If a pair's right side must be rewritten before any pair can follow, the pair can be replaced by
// all that one such rewrite step makes of it (Arts and Giesl, 2000). The right side must be linear.

#include <algorithm>

#include "prover/pair_replacement.hpp"
#include "prover/unifier.hpp"

namespace po::prove {
namespace {

using enum Unifier::Side;
using Path = std::vector<std::uint32_t>;

bool is_linear(const Terms& terms, Term term, std::vector<Term>& seen) {
  if (terms.is_variable(term)) {
    seen.push_back(term);
    return std::ranges::count(seen, term) == 1;
  }
  return std::ranges::all_of(terms.arguments(term),
                             [&](Term argument) { return is_linear(terms, argument, seen); });
}

Term at_path(const Terms& terms, Term term, std::span<const std::uint32_t> path) {
  for (const std::uint32_t step : path) term = terms.arguments(term)[step];
  return term;
}

Term replace(Terms& terms, Term term, std::span<const std::uint32_t> path, Term by) {
  if (path.empty()) return by;
  std::vector<Term> arguments(terms.arguments(term).begin(), terms.arguments(term).end());
  arguments[path[0]] = replace(terms, arguments[path[0]], path.subspan(1), by);
  return terms.apply(terms.head(term), arguments);
}

/// Whether the right side of `pair` must be rewritten at or below `path` before any pair follows.
/// `path` is the root or one argument, so that nothing above it can be rewritten.
bool must_be_rewritten(const Goal& goal, Terms& terms, const Rule& pair, const Path& path) {
  std::vector<Term> variables;
  return is_linear(terms, pair.right, variables) &&
         std::ranges::none_of(goal.pairs, [&](const Rule& next) {
           return terms.head(next.left) == terms.head(pair.right) &&
                  Unifier(terms).unify({at_path(terms, pair.right, path), kPair},
                                       {at_path(terms, next.left, path), kRule});
         });
}

/// Adds the narrowings of `pair` at and below `path`. False if a rule is too large to try.
bool narrow(const Goal& goal, Workspace& workspace, const Rule& pair, Path path,
            std::vector<Rule>& narrowings) {
  Terms& terms = workspace.terms();
  const Term term = at_path(terms, pair.right, path);
  if (terms.is_variable(term)) return true;
  const auto fresh = [&](std::uint32_t index) { return workspace.numbered_variable(index); };
  for (const std::uint32_t index : goal.rule_set->applicable(term)) {
    const Rule& rule = goal.rules()[index];
    Unifier unifier(terms);
    if (!PairReplacement::is_small(terms, rule)) return false;
    if (!unifier.unify({term, kPair}, {rule.left, kRule})) continue;
    const Term left = unifier.instantiate({pair.left, kPair}, fresh);
    const Term right = unifier.instantiate({pair.right, kPair}, fresh);
    narrowings.push_back(
        {left, replace(terms, right, path, unifier.instantiate({rule.right, kRule}, fresh))});
  }
  for (path.push_back(0); path.back() < terms.arguments(term).size(); ++path.back()) {
    if (!narrow(goal, workspace, pair, path, narrowings)) return false;
  }
  return true;
}

class Narrowing : public PairReplacement {
 public:
  Narrowing(Rule pair, Path path) : PairReplacement(pair), path_(std::move(path)) {}

  void certify(const Goal& /*goal*/, CpfWriter& cpf, const Subproof& subproof) const override {
    cpf.element("narrowingProc", [&] {
      cpf.rule(pair());
      cpf.element("positionInTerm", [&] {
        for (const std::uint32_t step : path_) cpf.element("position", step + 1);
      });
      cpf.rules("narrowings", new_pairs());
      subproof(0);
    });
  }

 private:
  [[nodiscard]] std::string_view title() const override {
    return "Narrowing: no pair can follow this one before its right side is rewritten.";
  }

  [[nodiscard]] std::optional<std::vector<Rule>> replacements(const Goal& goal,
                                                              Workspace& workspace) const override {
    std::vector<Rule> narrowings;
    if (!must_be_rewritten(goal, workspace.terms(), pair(), path_) ||
        !narrow(goal, workspace, pair(), path_, narrowings))
      return std::nullopt;
    return narrowings;
  }

  Path path_;
};

}  // namespace

std::unique_ptr<Step> narrowing(const Goal& goal, Workspace& workspace) {
  if (!PairReplacement::is_worth_trying(goal, workspace.terms())) return nullptr;
  std::vector<std::unique_ptr<PairReplacement>> candidates;
  for (const Rule& pair : goal.pairs) {
    candidates.push_back(std::make_unique<Narrowing>(pair, Path()));
    for (std::uint32_t at = 0; at < workspace.terms().arguments(pair.right).size(); ++at) {
      candidates.push_back(std::make_unique<Narrowing>(pair, Path{at}));
    }
  }
  return PairReplacement::best_of(std::move(candidates), goal, workspace);
}

}  // namespace po::prove
