// Turns `l -> r | s -> t` into `l -> U(s, x..)` and `U(t, x..) -> r` (Marchiori, 1996; Ohlebusch,
// 2002). U keeps only the variables that are still needed, unless it freezes them: then it keeps
// all, so that two calls whose condition fails stay apart. Rules that test the same term after the
// same left side share it, so that a case split does not become an overlap.

#include <algorithm>
#include <map>
#include <set>

#include "prover/processors/processors.hpp"
#include "prover/terms/rewriting.hpp"
#include "prover/verify/context_sensitive.hpp"

namespace po::prove {
namespace {

class Unravelling : public Inference {
 public:
  Unravelling(const System& system, std::vector<std::vector<Rule>> chains)
      : system_(system), chains_(std::move(chains)) {}

  void verify(const verify::Claim& claim) const override { verify::unravelling(claim, chains_); }

  [[nodiscard]] std::string describe(const Goal& /*goal*/,
                                     const Workspace& workspace) const override {
    const bool freezes = subgoals[0].rewriting() == Rewriting::kContextSensitive;
    return std::string("Unravelling: a new symbol evaluates each condition in its first argument") +
           (freezes ? ", and freezes the others.\n" : ".\n") + workspace.list(subgoals[0].rules());
  }

  void certify(const Goal& /*goal*/, CpfWriter& cpf, const Subproof& subproof) const override {
    const auto entries = [&] {
      for (std::size_t at = 0; at < chains_.size(); ++at) {
        cpf.element("unravelingEntry", [&] {
          cpf.conditional_rule("conditionalRule", system_.rules[at], system_.conditions[at]);
          for (const Rule& rule : chains_[at]) cpf.rule(rule);
        });
      }
    };
    cpf.element("unraveling", [&] {
      cpf.element("unravelingInformation", entries);
      subproof(0);
    });
  }

 private:
  const System& system_;
  std::vector<std::vector<Rule>> chains_;
};

/// The evaluation of one condition.
struct ConditionTest {
  std::set<Term> kept;
  Symbol symbol = kNone;
};
/// By the left side and the terms of the conditions up to there.
using ConditionTests = std::map<std::vector<Term>, ConditionTest>;

ConditionTests find_tests(Bank& bank, bool keeps_all) {
  const System& system = bank.system();
  ConditionTests tests;
  for (std::size_t rule = 0; rule < system.rules.size(); ++rule) {
    std::vector<Term> sides{system.rules[rule].left};
    for (const auto& [left, right] : system.conditions[rule])
      sides.insert(sides.end(), {left, right});
    sides.push_back(system.rules[rule].right);
    std::set<Term> bound;
    for (auto target = sides.begin(); target + 2 != sides.end();) {
      for (const Term variable : variables_of(bank, *target)) bound.insert(variable);
      target += 2;
      std::set<Term>& kept = tests[{sides.begin(), target}].kept;
      if (keeps_all) kept.insert(bound.begin(), bound.end());
      for (auto later = target; later != sides.end(); ++later) {
        for (const Term variable : variables_of(bank, *later)) {
          if (bound.contains(variable)) kept.insert(variable);
        }
      }
    }
  }
  return tests;
}

std::unique_ptr<Inference> unravel(const Goal& goal, Workspace& workspace, Rewriting rewriting) {
  const System& system = workspace.system();
  ConditionTests tests = find_tests(workspace, rewriting == Rewriting::kContextSensitive);
  const auto keeps_any = [](const auto& test) { return !test.second.kept.empty(); };
  if (rewriting == Rewriting::kContextSensitive && std::ranges::none_of(tests, keeps_any))
    return nullptr;
  std::vector<std::vector<Rule>> chains;
  std::vector<Rule> rules;
  PairMap seen;
  std::size_t symbols = 0;
  for (std::size_t rule = 0; rule < system.rules.size(); ++rule) {
    std::vector<Rule>& chain = chains.emplace_back();
    std::vector<Term> sides{system.rules[rule].left};
    Term left = sides[0];
    for (const Condition& condition : system.conditions[rule]) {
      sides.push_back(condition.left);
      ConditionTest& test = tests.at(sides);
      sides.push_back(condition.right);
      std::vector<Term> arguments{condition.left};
      arguments.insert(arguments.end(), test.kept.begin(), test.kept.end());
      if (test.symbol == kNone) {
        const bool freezes = rewriting == Rewriting::kContextSensitive;
        test.symbol = workspace.add_symbol((freezes ? 'V' : 'U') + std::to_string(++symbols),
                                           size32(arguments));
        std::vector<bool> frozen(arguments.size(), freezes);
        frozen[0] = false;
        workspace.freeze(test.symbol, std::move(frozen));
      }
      chain.push_back({left, workspace.terms().apply(test.symbol, arguments)});
      arguments[0] = condition.right;
      left = workspace.terms().apply(test.symbol, arguments);
    }
    chain.push_back({left, system.rules[rule].right});
    for (const Rule& each : chain) {
      if (seen.find(each.left, each.right) == kNone) rules.push_back(each);
      seen.set(each.left, each.right, 0);
    }
  }
  auto inference = std::make_unique<Unravelling>(system, std::move(chains));
  inference->subgoals.push_back(goal.with_system(workspace, std::move(rules), rewriting));
  inference->subgoals[0].history.is_transformed = true;
  return inference;
}

}  // namespace

std::unique_ptr<Inference> unravelling(const Goal& goal, Workspace& workspace) {
  return unravel(goal, workspace, Rewriting::kFull);
}

std::unique_ptr<Inference> context_sensitive_unravelling(const Goal& goal, Workspace& workspace) {
  return unravel(goal, workspace, Rewriting::kContextSensitive);
}

}  // namespace po::prove
