#include "prover/processors/disproofs/pattern_evaluator.hpp"

#include <algorithm>

#include "prover/terms/unifier.hpp"
#include "support/stack.hpp"

namespace po::prove {

using verify::PatternStep;

PatternEvaluator::PatternEvaluator(Bank& bank, Patterns& patterns, const RuleSet& rules)
    : bank_(bank), terms_(bank.terms()), patterns_(patterns), rules_(rules) {
  for (const Rule& rule : rules.rules()) {
    for_each_position(bank, rule.right, [&](Term call, const Path& path) {
      if (!terms_.is_variable(call) && terms_.head(call) == terms_.head(rule.left))
        accelerate(rule, path);
    });
  }
}

Term PatternEvaluator::compare(Term before, Term after, Acceleration& found) {
  if (before == after) return before;
  if (terms_.is_variable(after) && terms_.has_subterm(before, after))
    return found.losses.emplace_back(after, patterns_.context_around(before, after)).first;
  if (terms_.is_variable(before) && terms_.has_subterm(after, before))
    return found.gains.emplace_back(before, patterns_.context_around(after, before)).first;
  if (terms_.is_variable(before) || terms_.is_variable(after) ||
      terms_.head(before) != terms_.head(after)) {
    found.obstacle = {before, after};
    return before;
  }
  std::vector<Term> arguments = bank_.arguments(before);
  for (std::size_t at = 0; at < arguments.size(); ++at)
    arguments[at] =
        with_stack([&] { return compare(arguments[at], terms_.arguments(after)[at], found); });
  return terms_.apply(terms_.head(before), arguments);
}

void PatternEvaluator::accelerate(const Rule& rule, const Path& path) {
  // An argument that is overwritten stays as it is in an instance of the rule.
  Rule instance = rule;
  Acceleration found;
  for (Unifier unifier(bank_);; instance = unifier.own(instance)) {
    found = {};
    found.common = compare(instance.left, at_path(terms_, instance.right, path), found);
    if (!found.obstacle) break;
    if (!unifier.unify({found.obstacle->left, Unifier::Side::kOwn},
                       {found.obstacle->right, Unifier::Side::kOwn}))
      return;
  }
  const Term around = replace(bank_, instance.right, path, patterns_.hole());
  std::vector<Term> contexts{around};
  const auto repeated = [&](const Substitution& changes, Exponent times) {
    Substitution result;
    for (const auto& [variable, context] : changes) {
      contexts.push_back(context);
      result.emplace_back(variable, patterns_.power(context, times, variable));
    }
    return result;
  };
  constexpr Exponent kOnce{0, 0, 0, 1};
  constexpr Exponent kOften{1};
  const Substitution next = repeated(found.gains, kOnce);
  if (found.losses.empty() ||
      substitute(bank_, found.common, repeated(found.losses, kOnce)) != instance.left ||
      substitute(bank_, found.common, next) != at_path(terms_, instance.right, path))
    return;
  for (const Substitution* changes : {&found.losses, &found.gains}) {
    for (const auto& change : *changes) {
      if (std::ranges::any_of(
              contexts, [&](Term context) { return terms_.has_subterm(context, change.first); }))
        return;
    }
  }
  const Term left = substitute(bank_, found.common, repeated(found.losses, kOften));
  const Term right = patterns_.power(
      around, kOften, substitute(bank_, found.common, repeated(found.gains, kOften)));
  found.lemma = {{left, right}, rule, path, next};
  lemmas_.push_back(std::move(found));
}

std::vector<Term> PatternEvaluator::moved_contexts() const {
  std::vector<Term> contexts;
  for (const Acceleration& each : lemmas_) {
    for (const Substitution* changes : {&each.losses, &each.gains}) {
      for (const auto& change : *changes) contexts.push_back(change.second);
    }
  }
  return contexts;
}

/// As often as every argument that shrinks allows.
std::optional<PatternStep> PatternEvaluator::by_lemma(Term term, std::uint32_t index,
                                                      const Station& station) {
  const Acceleration& own = lemmas_[index];
  Substitution bindings{{patterns_.hole(), patterns_.hole()}};
  if (!match(bank_, own.common, term, bindings)) return std::nullopt;
  const std::size_t matched = bindings.size();
  const auto value_of = [&](Term variable) -> Term& {
    return std::ranges::find(bindings, variable, &Substitution::value_type::first)->second;
  };
  Exponent times;
  times.fill(kNone);
  for (const auto& [variable, context] : own.losses) {
    const auto [unit, length] = patterns_.unit_of(context);
    Term inner = value_of(variable);
    for (const Path path = patterns_.path_to_hole(unit);
         inner != kNone && !patterns_.is_power(inner);)
      inner = at_path(terms_, inner, path);
    if (inner == kNone || !match(bank_, unit, terms_.arguments(inner)[0], bindings))
      return std::nullopt;
    const Exponent available =
        patterns_.split(terms_.arguments(inner)[0], value_of(variable)).first;
    for (std::size_t at = 0; at <= kParameters; ++at)
      times.at(at) = std::min(times.at(at), available.at(at) / length);
  }
  // The last few steps come one by one, or they would pass the station.
  if (own.lemma.rule == station.rule && station.redex != station.rule.left) times.back() = 0;
  const auto has_hole = [&](const auto& binding) {
    return terms_.has_subterm(binding.second, patterns_.hole());
  };
  if (times == Exponent{0, 0, 0, times.back()} ||
      std::ranges::any_of(std::span(bindings).subspan(matched), has_hole))
    return std::nullopt;
  for (const auto& [variable, context] : own.losses) {
    const auto [pattern, length] = patterns_.unit_of(context);
    const Term unit = substitute(bank_, pattern, bindings);
    auto [rest, base] = patterns_.split(unit, value_of(variable));
    for (std::size_t at = 0; at <= kParameters; ++at) {
      if (rest.at(at) < length * times.at(at)) return std::nullopt;
      rest.at(at) -= length * times.at(at);
    }
    value_of(variable) = patterns_.power(unit, rest, base);
  }
  bindings.erase(bindings.begin());
  const auto side = [&](Term pattern) {
    return patterns_.normal(substitute(bank_, patterns_.instance(pattern, times), bindings));
  };
  const Term result = side(own.lemma.pattern.right);
  if (result == kNone || side(own.lemma.pattern.left) != term) return std::nullopt;
  return PatternStep{{}, result, own.lemma.rule, index, times, bindings};
}

/// Its result is the reduct alone, or kNone at the station. `path` is then the position.
std::optional<PatternStep> PatternEvaluator::innermost_step(Term term, Path& path,
                                                            const Station& station,
                                                            bool is_in_context) {
  if (terms_.is_variable(term) || stuck_.find(term, 0) != kNone) return std::nullopt;
  bank_.tick(4);
  for (std::uint32_t at = 0; at < terms_.arguments(term).size(); ++at) {
    path.push_back(at);
    auto step = with_stack([&] {
      return innermost_step(terms_.arguments(term)[at], path, station,
                            is_in_context || (at == 0 && patterns_.is_power(term)));
    });
    if (step) return step;
    path.pop_back();
  }
  if (Substitution unused; !is_in_context && match(bank_, station.redex, term, unused))
    return PatternStep{{}, kNone, station.rule};
  for (std::uint32_t index = 0; index < lemmas_.size() && terms_.variable_mask(term) != 0;
       ++index) {
    if (auto step = by_lemma(term, index, station)) return step;
  }
  for (const std::uint32_t index : rules_.with_root(term)) {
    const Rule& rule = rules_.rules()[index];
    if (const Term reduct = rewrite(bank_, term, rule); reduct != kNone)
      return PatternStep{{}, reduct, rule};
  }
  stuck_.set(term, 0, 0);
  return std::nullopt;
}

std::optional<PatternEvaluator::Round> PatternEvaluator::round(Term start, const Station& station) {
  constexpr std::size_t kLongestRound = 300;
  constexpr std::uint32_t kLargestPattern = 20'000;
  const Term first = rewrite(bank_, start, station.rule);
  if (first == kNone) return std::nullopt;
  std::vector<PatternStep> steps{{{}, patterns_.normal(first), station.rule}};
  while (steps.size() < kLongestRound) {
    const Term term = steps.back().result;
    if (term == kNone || terms_.size(term) > kLargestPattern) break;
    Path path;
    std::optional<PatternStep> step = innermost_step(term, path, station, false);
    if (!step) break;
    if (step->result == kNone) return Round{std::move(steps), path, at_path(terms_, term, path)};
    step->result = patterns_.normal(replace(bank_, term, path, step->result));
    step->path = std::move(path);
    steps.push_back(std::move(*step));
  }
  return std::nullopt;
}

}  // namespace po::prove
