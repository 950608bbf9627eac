// After the pattern rules of Emmes, Enger and Giesl, 2012, with linear exponents. Two patterns are
// taken as equal only if these laws make them so: the hole's power is the identity,
// (C^j)^n = C^(jn), and powers of one context commute.

#include "prover/verify/recurrence.hpp"

#include <algorithm>
#include <unordered_map>

namespace po::verify {
namespace {

class Patterns : public Syntax {
 public:
  Patterns(const Claim& claim, const PatternSyntax& syntax) : Syntax(claim), syntax_(syntax) {
    require(is_variable(syntax.hole), "the hole is no variable");
    for (const Symbol symbol : symbols_of(claim.system.terms, claim.system.rules))
      require(std::ranges::count(syntax.powers, symbol) == 0, "a power is a symbol of the input");
  }

  /// kParameters for a term that is no power.
  [[nodiscard]] std::size_t parameter_of(Term term) const {
    return static_cast<std::size_t>(std::ranges::find(syntax_.powers, root(term)) -
                                    syntax_.powers.begin());
  }
  [[nodiscard]] bool is_power(Term term) const { return parameter_of(term) < kParameters; }

  /// The canonical form of `pattern` with `values` for its parameters.
  Term instance(Term pattern, const Exponents& values) {
    std::unordered_map<Term, Term> known;
    const std::function<Term(Term, std::uint32_t)> visit = [&](Term term, std::uint32_t) {
      if (const auto entry = known.find(term); entry != known.end()) return entry->second;
      const Term inner = map_arguments(term, visit);
      return known[term] = is_power(term) ? power(arguments(term)[0], values.at(parameter_of(term)),
                                                  arguments(inner)[1])
                                          : inner;
    };
    return visit(pattern, 0);
  }
  Term canonical(Term pattern) { return instance(pattern, {{{1}, {0, 1}, {0, 0, 1}}}); }

  /// A side of a lemma, with `times` for its parameter and then `bindings` for its variables.
  Term side(Term pattern, Exponent times, const Bindings& bindings) {
    for (const auto& [variable, value] : bindings)
      require(is_variable(variable) && variable != syntax_.hole && !has_free_hole(value),
              "a hole is captured");
    return canonical(substitute(instance(pattern, {times}), bindings));
  }

  [[nodiscard]] bool has_free_hole(Term term) const {
    std::set<Term> seen;
    for (std::vector<Term> pending{term}; !pending.empty();) {
      const Term next = pending.back();
      pending.pop_back();
      if (!seen.insert(next).second) continue;
      const std::vector<Term> below = arguments(next);
      pending.insert(pending.end(), below.begin() + (is_power(next) ? 1 : 0), below.end());
    }
    return seen.contains(syntax_.hole);
  }

  /// Whether the position is in each of the terms that `pattern` stands for.
  [[nodiscard]] bool is_outside_contexts(Term pattern, const Position& position) const {
    for (std::size_t depth = 0; depth < position.size(); ++depth) {
      if (position[depth] == 0 && is_power(at(pattern, std::span(position).first(depth))))
        return false;
    }
    return true;
  }

  Term rewritten(Term redex, const Rule& rule) {
    require(system().has_unconditional(rule) && is_well_formed(rule),
            "a step uses no rule of the input");
    const Term result = rewrite(redex, rule);
    require(result != kNone, "a step does not follow from its rule");
    return result;
  }

 private:
  Term plugged(Term context, Term term) { return substitute(context, {{syntax_.hole, term}}); }

  /// The smallest context whose power `context` is, and the exponent.
  std::pair<Term, std::uint32_t> primitive_root(Term context) {
    const Terms& terms = system().terms;
    std::vector<Term> parts = terms.subterms(context);
    require(std::ranges::count(parts, syntax_.hole) > 0 &&
                std::ranges::none_of(parts, [&](Term part) { return is_power(part); }),
            "a context has no hole, or has a power");
    std::ranges::stable_sort(parts, {}, [&](Term part) { return terms.size(part); });
    for (const Term part : parts) {
      if (part == syntax_.hole || !variables(part).contains(syntax_.hole)) continue;
      std::uint32_t times = 1;
      Term repeated = part;
      for (; terms.size(repeated) < terms.size(context); ++times)
        repeated = plugged(part, repeated);
      if (repeated == context) return {part, times};
    }
    return {context, 1};
  }

  /// Canonically, single copies stand outside, and then the powers by descending parameter.
  Term power(Term context, Exponent exponent, Term base) {
    if (context == syntax_.hole) return base;
    const auto [unit, times] = primitive_root(context);
    for (std::uint32_t& coefficient : exponent)
      require(!__builtin_mul_overflow(coefficient, times, &coefficient) &&
                  coefficient < kLargestExponent,
              "an exponent is too large");
    Position hole;
    for_each_subterm(unit, [&](Term term, const Position& position) {
      if (term == syntax_.hole) hole = position;
    });
    while (true) {
      const bool is_own = is_power(base) && arguments(base)[0] == unit;
      const Term inner = is_own ? arguments(base)[1] : at(base, hole);
      if (!is_own && (inner == kNone || plugged(unit, inner) != base)) break;
      ++exponent.at(parameter_of(std::exchange(base, inner)));
    }
    for (std::size_t index = 0; index <= kParameters; ++index) {
      for (std::uint32_t copy = 0; copy < exponent.at(index); ++copy)
        base = index < kParameters ? make(syntax_.powers.at(index), {unit, base})
                                   : plugged(unit, base);
    }
    return base;
  }

  static constexpr std::uint32_t kLargestExponent = 1U << 20;

  const PatternSyntax& syntax_;
};

void require_lemma(Patterns& patterns, const Lemma& lemma) {
  constexpr Exponent kSame{1};
  constexpr Exponent kOneMore{1, 0, 0, 1};
  const auto [left, right, weak] = lemma.pattern;
  require(!patterns.has_free_hole(left) && !patterns.has_free_hole(right), "a hole is captured");
  require(patterns.side(left, {}, {}) == patterns.side(right, {}, {}),
          "a lemma does not hold for 0");
  const Term result =
      patterns.canonical(patterns.rewritten(patterns.side(left, kOneMore, {}), lemma.rule));
  require(patterns.at(result, lemma.path) == patterns.side(left, kSame, lemma.next) &&
              patterns.canonical(
                  patterns.replace(result, lemma.path, patterns.side(right, kSame, lemma.next))) ==
                  patterns.side(right, kOneMore, {}),
          "a lemma does not follow by induction");
}

}  // namespace

void recurrence(const Claim& claim, const Recurrence& recurrence) {
  require(claim.system.restrictions == Restrictions(),
          "a recurrence says nothing under a strategy");
  Patterns patterns(claim, recurrence.syntax);
  for (const Lemma& lemma : recurrence.lemmas) require_lemma(patterns, lemma);
  // Below a power or by a lemma there may be no step at all.
  require(!recurrence.steps.empty() && recurrence.steps[0].path.empty() &&
              recurrence.steps[0].lemma == kNone && !recurrence.steps[0].rule.weak,
          "the first step is no strict one at the root");
  require(!patterns.has_free_hole(recurrence.start), "a hole is captured");
  Term term = patterns.canonical(recurrence.start);
  for (const PatternStep& step : recurrence.steps) {
    const Term redex = patterns.at(term, step.path);
    require(redex != kNone, "a step has no position");
    Term reduct = kNone;
    if (step.lemma == kNone) {
      reduct = patterns.rewritten(redex, step.rule);
    } else {
      const Rule& lemma = recurrence.lemmas.at(step.lemma).pattern;
      require(patterns.side(lemma.left, step.times, step.bindings) == redex,
              "a step does not follow from its lemma");
      reduct = patterns.side(lemma.right, step.times, step.bindings);
    }
    term = patterns.canonical(patterns.replace(term, step.path, reduct));
    require(term == patterns.canonical(step.result), "a step has another result");
  }
  require(
      patterns.at(term, recurrence.path) == patterns.instance(recurrence.start, recurrence.next) &&
          patterns.is_outside_contexts(term, recurrence.path),
      "the pattern does not recur");
}

}  // namespace po::verify
