// A term that rewrites to one with an instance of itself inside can do so for ever. The search
// unfolds the pairs that are left (after Payet, 2008); the check replays the steps against the
// input's rules. A rule with a variable as its left side, or with a new one on its right, loops in
// one step.

#include <algorithm>

#include "prover/estimates/replacement_map.hpp"
#include "prover/processors/disproofs/met_rules.hpp"
#include "prover/processors/disproofs/pattern_rules.hpp"
#include "prover/processors/disproofs/strategy_filter.hpp"
#include "prover/processors/processors.hpp"
#include "prover/verify/loops.hpp"

namespace po::prove {
namespace {

std::string show_path(const Path& path) {
  std::string text;
  for (const std::uint32_t step : path)
    text += (text.empty() ? "position " : ".") + std::to_string(step + 1);
  return text.empty() ? "the root" : text;
}

std::string name_of(const System& system, const Rule& rule, std::span<const MetRule> met_rules) {
  const auto met = std::ranges::find(met_rules, rule, &MetRule::rule);
  if (system.has_unconditional(rule) || met == met_rules.end()) {
    std::size_t at = 0;
    while (system.rules.at(at) != rule ||
           (system.is_conditional() && !system.conditions[at].empty()))
      ++at;
    return "rule " + std::to_string(at + 1);
  }
  std::string text = "rule " + std::to_string(met->origin + 1);
  const std::size_t count = met->conditions.size();
  if (count < system.conditions[met->origin].size())
    text = (count == 0 ? "the first condition of "
                       : "condition " + std::to_string(count + 1) + " of ") +
           text;
  for (std::size_t at = 0; at < count; ++at) {
    const Rule& shown = met->conditions[at].first;
    text += (at == 0 ? " (since " : " and ") + show(system, shown.left) + " ->* " +
            show(system, shown.right);
  }
  return count == 0 ? text : text + ')';
}

class LoopDisproof : public Inference {
 public:
  LoopDisproof(Loop loop, Bank& bank)
      : loop_(std::move(loop)),
        terms_(bank.terms()),
        is_relative_(is_relative(bank.system().rules)) {
    match(bank, loop_.start, at_path(terms_, last(), loop_.path), instance_);
    std::erase_if(instance_, [](const auto& binding) { return binding.first == binding.second; });
  }

  [[nodiscard]] bool disproves() const override { return true; }

  void verify(const verify::Claim& claim) const override { verify::loop(claim, loop_); }

  [[nodiscard]] std::string describe(const Goal& /*goal*/,
                                     const Workspace& workspace) const override {
    const System& system = workspace.system();
    std::string text = "Loop: this term rewrites to one that contains an instance of it.\n     " +
                       show(system, loop_.start) + '\n';
    for (const auto& [path, rule, result] : loop_.steps) {
      text += (rule.weak ? " ->= " : "  -> ") + show(system, result) + "  by " +
              name_of(system, rule, loop_.met_rules) + " at " + show_path(path) + '\n';
    }
    text += "  The instance stands at " + show_path(loop_.path);
    for (std::size_t at = 0; at < instance_.size(); ++at) {
      text += (at == 0 ? ", with " : ", ") + show(system, instance_[at].first) +
              " := " + show(system, instance_[at].second);
    }
    return text + ".\n";
  }

  void certify(const Goal& /*goal*/, CpfWriter& cpf, const Subproof& /*subproof*/) const override {
    const auto write_step = [&](const RewriteStep& step) {
      cpf.element("rewriteStep", [&] {
        cpf.positions("positionInTerm", step.path);
        cpf.rule(step.rule);
        if (step.rule.weak) cpf.element("relative");
        cpf.term(step.result);
      });
    };
    cpf.element(is_relative_ ? "relativeNonterminationProof" : "trsNonterminationProof", [&] {
      cpf.element("loop", [&] {
        cpf.element("rewriteSequence", [&] {
          cpf.element("startTerm", [&] { cpf.term(loop_.start); });
          std::ranges::for_each(loop_.steps, write_step);
        });
        certify_substitution(cpf, instance_);
        write_context(cpf, last(), loop_.path);
      });
    });
  }

 private:
  [[nodiscard]] Term last() const { return loop_.steps.back().result; }

  void write_context(CpfWriter& cpf, Term term, PathView path) const {
    if (path.empty()) return cpf.element("box");
    const std::span<const Term> arguments = terms_.arguments(term);
    const auto write_terms = [&](const char* tag, std::span<const Term> terms) {
      cpf.element(tag, [&] {
        for (const Term each : terms) cpf.term(each);
      });
    };
    cpf.element("funContext", [&] {
      cpf.symbol(terms_.head(term));
      write_terms("before", arguments.first(path[0]));
      write_context(cpf, arguments[path[0]], path.subspan(1));
      write_terms("after", arguments.subspan(path[0] + 1));
    });
  }

  Loop loop_;
  const Terms& terms_;
  bool is_relative_;
  Substitution instance_;
};

/// The calls in `rules` that are the goal's pairs, or for a system, all of them.
std::vector<Call> calls_of(const Goal& goal, std::span<const Rule> rules, Workspace& workspace) {
  const bool has_pairs = goal.kind == Goal::Kind::kPairs;
  PairMap wanted;
  PairMap lefts;
  for (const Rule& pair : goal.pairs) {
    const Term left = workspace.unmark(pair.left);
    lefts.set(left, 0, 0);
    wanted.set(left, workspace.unmark(pair.right), 0);
  }
  std::vector<Call> calls;
  for (const Rule& rule : rules) {
    if (workspace.terms().is_variable(rule.left) ||
        (has_pairs && lefts.find(rule.left, 0) == kNone))
      continue;
    for_each_position(workspace, rule.right, [&](Term term, const Path& path) {
      if (has_pairs ? wanted.find(rule.left, term) == kNone : !goal.rule_set->is_defined(term))
        return;
      workspace.tick(path.size());
      if (is_active_path(workspace.system(), rule.right, path)) calls.push_back({rule, path});
    });
  }
  return calls;
}

/// `callers` give the steps at the root of the loop, and `rules` those below.
std::unique_ptr<Inference> seek_loop(const Goal& goal, std::span<const Rule> callers,
                                     RuleSet& rules, Workspace& workspace,
                                     const std::vector<MetRule>& met_rules = {}) {
  StrategyFilter strategy(workspace);
  std::optional<Loop> found =
      unfold_to_loop(workspace, calls_of(goal, callers, workspace), rules,
                     [&](Loop loop) { return strategy.repair(std::move(loop)); });
  if (!found) return nullptr;
  workspace.lift_budget();
  found->met_rules = met_rules;
  return std::make_unique<LoopDisproof>(std::move(*found), workspace);
}

std::unique_ptr<Inference> conditional_loop(const Goal& goal, Workspace& workspace) {
  const System& system = workspace.system();
  std::vector<Rule> rules = goal.rules();
  std::erase_if(rules, [&](const Rule& rule) { return !system.has_unconditional(rule); });
  std::vector<Rule> callers = rules;
  const std::vector<MetRule> met_rules = meet_conditions(RuleSet(workspace, rules), workspace);
  for (const MetRule& met : met_rules) {
    callers.push_back(met.rule);
    if (met.conditions.size() == system.conditions[met.origin].size()) rules.push_back(met.rule);
  }
  RuleSet below(workspace, std::move(rules));
  return seek_loop(goal, callers, below, workspace, met_rules);
}

}  // namespace

std::unique_ptr<Inference> disproof_by(Loop loop, Bank& bank) {
  return std::make_unique<LoopDisproof>(std::move(loop), bank);
}

std::unique_ptr<Inference> loop(const Goal& goal, Workspace& workspace) {
  if (!goal.history.is_plain()) return nullptr;
  if (goal.kind == Goal::Kind::kConditional) return conditional_loop(goal, workspace);
  const std::vector<Rule>& input = workspace.system().rules;
  // A loop that needs no equation is also one modulo the equations.
  if (goal.rewriting() == Rewriting::kEquational) {
    RuleSet rules(workspace, input);
    return seek_loop(goal, input, rules, workspace);
  }
  return seek_loop(goal, goal.kind == Goal::Kind::kPairs ? input : goal.rules(), *goal.rule_set,
                   workspace);
}

// Relative rules often call each other without end, and those calls then crowd out all others.
std::unique_ptr<Inference> strict_loop(const Goal& goal, Workspace& workspace) {
  if (!goal.history.is_plain()) return nullptr;
  std::vector<Rule> strict = goal.rules();
  std::erase_if(strict, [](const Rule& rule) { return rule.weak; });
  return seek_loop(goal, strict, *goal.rule_set, workspace);
}

std::unique_ptr<Inference> unbound_variable(const Goal& /*goal*/, Workspace& workspace) {
  StrategyFilter strategy(workspace);
  for (const Defect& defect : workspace.system().defects) {
    const MetRule first = first_move(workspace.system(), defect.rule);
    const Rule& rule = first.rule;
    const std::vector<Term> bound = variables_of(workspace, rule.left);
    std::optional<Loop> found;
    for_each_position(workspace, rule.right, [&](Term term, const Path& path) {
      if (found || rule.weak) return;
      if (workspace.terms().is_variable(rule.left)) {
        found = {rule.left, {{{}, rule, rule.right}}, {}};
      } else if (workspace.terms().is_variable(term) && std::ranges::count(bound, term) == 0) {
        found = {
            rule.left, {{{}, rule, substitute(workspace, rule.right, {{term, rule.left}})}}, path};
      }
      if (found && !strategy.accepts(*found)) found.reset();
    });
    if (!found) continue;
    found->met_rules = {first};
    return std::make_unique<LoopDisproof>(std::move(*found), workspace);
  }
  return nullptr;
}

}  // namespace po::prove
