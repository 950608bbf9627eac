#include "prover/processors/disproofs/pattern_rules.hpp"

#include <algorithm>

#include "support/stack.hpp"

namespace po::prove {
namespace {

using Writing = std::function<void(CpfWriter&)>;

/// `result`, which the inference `tag` derives from `premise` and what `rest` writes.
PatternRule derived(PatternRule result, const char* tag, const PatternRule& premise,
                    const Writing& rest) {
  result.derivation = std::make_shared<const Writing>([=](CpfWriter& cpf) {
    cpf.element(tag, [&] {
      with_stack([&] { premise.certify(cpf); });
      rest(cpf);
    });
  });
  return result;
}

void certify_steps(CpfWriter& cpf, Term start, const PatternCalculus::Steps& steps) {
  cpf.element("rewriteSequence", [&] {
    cpf.element("startTerm", [&] { cpf.term(start); });
    for (const verify::RewriteStep& step : steps) {
      cpf.element("rewriteStep", [&] {
        cpf.positions("positionInTerm", step.path);
        cpf.rule(step.rule);
        cpf.term(step.result);
      });
    }
  });
}

PatternRule instantiated(const PatternRule& result, const PatternRule& premise,
                         const Substitution& by, const char* where) {
  return derived(result, "instantiation", premise, [=](CpfWriter& cpf) {
    certify_substitution(cpf, by);
    cpf.element(where);
  });
}

/// `rule` with `side` in place of one of its own, by the equivalence `tag`.
PatternRule equivalent(const PatternRule& rule, bool is_left, const PatternTerm& side,
                       const char* tag, const Substitution& first, const Substitution& second) {
  return derived({is_left ? side : rule.left, is_left ? rule.right : side}, "equivalence", rule,
                 [=](CpfWriter& cpf) {
                   cpf.element(is_left ? "left" : "right");
                   cpf.element("patternEquivalence", [&] {
                     cpf.element(tag, [&] {
                       certify_substitution(cpf, first);
                       certify_substitution(cpf, second);
                     });
                   });
                 });
}

bool binds(const Substitution& substitution, Term variable) {
  return std::ranges::count(substitution, variable, &Substitution::value_type::first) > 0;
}

}  // namespace

void certify_substitution(CpfWriter& cpf, const Substitution& substitution) {
  cpf.element("substitution", [&] {
    for (const auto& binding : substitution) {
      if (binding.first == binding.second) continue;
      cpf.element("substEntry", [&] {
        cpf.term(binding.first);
        cpf.term(binding.second);
      });
    }
  });
}

void PatternRule::certify(CpfWriter& cpf) const {
  cpf.element("patternRule", [&] {
    for (const PatternTerm* side : {&left, &right}) {
      cpf.element("patternTerm", [&] {
        cpf.term(side->base);
        certify_substitution(cpf, side->pumping);
        certify_substitution(cpf, side->closing);
      });
    }
    (*derivation)(cpf);
  });
}

Substitution PatternCalculus::composed(const Substitution& first, const Substitution& second) {
  Substitution both;
  for (const auto& [variable, value] : first)
    both.emplace_back(variable, substitute(bank_, value, second));
  std::ranges::copy_if(second, std::back_inserter(both),
                       [&](const auto& binding) { return !binds(first, binding.first); });
  return both;
}

PatternRule PatternCalculus::instance_of(const Rule& rule, const Substitution& instance) {
  const auto origin = [rule](CpfWriter& cpf) {
    cpf.element("originalRule", [&] {
      cpf.rule(rule);
      cpf.element("isPair", "false");
    });
  };
  return instantiated(
      {{substitute(bank_, rule.left, instance)}, {substitute(bank_, rule.right, instance)}},
      {{rule.left}, {rule.right}, std::make_shared<const Writing>(origin)}, instance, "base");
}

PatternRule PatternCalculus::rewritten(const PatternRule& rule, const Steps& steps) {
  if (steps.empty()) return rule;
  PatternRule result = rule;
  result.right.base = steps.back().result;
  return derived(result, "rewriting", rule, [start = rule.right.base, steps](CpfWriter& cpf) {
    certify_steps(cpf, start, steps);
    cpf.element("base");
  });
}

PatternRule PatternCalculus::rewritten_in_closing(const PatternRule& rule, Term variable,
                                                  const Steps& steps) {
  if (steps.empty()) return rule;
  PatternRule result = rule;
  const Term start = std::exchange(
      std::ranges::find(result.right.closing, variable, &Substitution::value_type::first)->second,
      steps.back().result);
  return derived(result, "rewriting", rule, [=](CpfWriter& cpf) {
    certify_steps(cpf, start, steps);
    cpf.element("closing", [&] { cpf.term(variable); });
  });
}

PatternRule PatternCalculus::pumped(const PatternRule& rule, const Substitution& losses,
                                    const Substitution& gains) {
  return derived({{rule.left.base, losses}, {rule.right.base, gains}}, "initialPumping", rule,
                 [=](CpfWriter& cpf) {
                   certify_substitution(cpf, losses);
                   certify_substitution(cpf, gains);
                 });
}

PatternRule PatternCalculus::pumped_below(const PatternRule& rule, const Substitution& losses,
                                          const Path& path, Term hole) {
  PatternTerm right{replace(bank_, rule.right.base, path, hole),
                    losses,
                    {{hole, at_path(bank_.terms(), rule.right.base, path)}}};
  right.pumping.emplace_back(hole, right.base);
  return derived({{rule.left.base, losses}, right}, "initialPumpingContext", rule,
                 [=](CpfWriter& cpf) {
                   certify_substitution(cpf, losses);
                   cpf.positions("positionInTerm", path);
                   cpf.term(hole);
                 });
}

PatternRule PatternCalculus::extended(const PatternRule& rule, const Substitution& pumping,
                                      const Substitution& closing) {
  PatternRule result = rule;
  for (PatternTerm* side : {&result.left, &result.right})
    side->pumping = composed(side->pumping, pumping);
  const PatternRule open = pumping.empty() ? rule : instantiated(result, rule, pumping, "pumping");
  for (PatternTerm* side : {&result.left, &result.right})
    side->closing = composed(side->closing, closing);
  return instantiated(result, open, closing, "closing");
}

// The side first takes on the substitutions of the new variables, which do not yet matter to it.
// The renaming then moves from its closing substitution into its base, and the old variables go.
std::optional<PatternRule> PatternCalculus::restated(const PatternRule& rule, bool is_left,
                                                     const Substitution& renaming,
                                                     const PatternTerm& target) {
  const PatternTerm& own = is_left ? rule.left : rule.right;
  PatternTerm both{own.base, {}, composed(renaming, target.closing)};
  for (const auto& [variable, value] : renaming)
    both.pumping.emplace_back(variable, substitute(bank_, variable, own.pumping));
  std::ranges::copy_if(target.pumping, std::back_inserter(both.pumping),
                       [&](const auto& binding) { return !binds(renaming, binding.first); });
  for (const Term variable : variables_of(bank_, substitute(bank_, own.base, own.pumping))) {
    const auto under = [&](const Substitution& substitution) {
      return substitute(bank_, variable, substitution);
    };
    const Term renamed = under(renaming);
    if (under(own.pumping) != under(both.pumping) || under(own.closing) != under(both.closing) ||
        substitute(bank_, under(own.pumping), renaming) !=
            substitute(bank_, renamed, both.pumping) ||
        substitute(bank_, renamed, both.pumping) != substitute(bank_, renamed, target.pumping))
      return std::nullopt;
  }
  if (substitute(bank_, own.base, renaming) != target.base) return std::nullopt;
  const PatternRule wide =
      equivalent(rule, is_left, both, "irrelevant", both.pumping, both.closing);
  const PatternRule moved = equivalent(wide, is_left, {target.base, both.pumping, target.closing},
                                       "simplification", renaming, target.closing);
  return equivalent(moved, is_left, target, "irrelevant", target.pumping, target.closing);
}

PatternRule PatternCalculus::narrowed(const PatternRule& first, const PatternRule& second,
                                      const Path& path) {
  PatternRule result = first;
  result.right.base = replace(bank_, first.right.base, path, second.right.base);
  return derived(result, "narrowing", first, [=](CpfWriter& cpf) {
    second.certify(cpf);
    cpf.positions("positionInTerm", path);
  });
}

}  // namespace po::prove
