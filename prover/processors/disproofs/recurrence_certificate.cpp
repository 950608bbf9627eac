// A power C^(an)(t) becomes a variable, which the pumping substitution puts into a copies of C and
// the closing one turns into t. A lemma becomes a rule of its own, in variables of its own, and is
// then restated in those of the powers. A pumped rule makes n + 1 rounds where a lemma makes n, so
// the whole recurrence is taken at n + 1.

#include "prover/processors/disproofs/recurrence_certificate.hpp"

#include <algorithm>
#include <map>

#include "support/stack.hpp"

namespace po::prove {
namespace {

/// The recurrence has a step that pattern rules cannot say.
struct Inexpressible {};

void expressible_if(bool holds) {
  if (!holds) throw Inexpressible();
}

class RecurrenceTranslation {
 public:
  RecurrenceTranslation(const verify::Recurrence& recurrence, Patterns& patterns, Bank& bank)
      : recurrence_(recurrence),
        patterns_(patterns),
        bank_(bank),
        terms_(bank.terms()),
        calculus_(bank) {}

  RecurrenceCertificate run() {
    const Term start = flat(recurrence_.start);
    const std::vector<Stretch> stretches = split_steps();
    const Rule& first = recurrence_.steps[0].rule;
    PatternRule rule = calculus_.extended(calculus_.instance_of(first, matcher(first.left, start)),
                                          pumping_, closing_);
    expressible_if(rule.right.base == stretches[0].result);
    for (const Stretch& stretch : std::span(stretches).subspan(1)) {
      const verify::PatternStep& step = *stretch.step;
      rule = step.lemma == kNone ? PatternCalculus::rewritten(
                                       rule, repeat(step.rule, rule.right.base, step.path, {}, 1))
                                 : by_lemma(rule, stretch);
      expressible_if(rule.right.base == stretch.result);
    }

    expressible_if(!is_within_power(recurrence_.steps.back().result, recurrence_.path));
    const std::uint32_t factor = recurrence_.next[0][0];
    expressible_if(factor > 0);
    const std::uint32_t offset = recurrence_.next[0].back() + factor - 1;
    const Term again = substitute(bank_, start, power_of(pumping_, offset));
    if (factor > 1) {
      const Substitution renaming =
          matcher(at_path(terms_, rule.right.base, recurrence_.path), again);
      rule = restate(rule, false, renaming, substitute(bank_, rule.right.base, renaming),
                     power_of(pumping_, factor));
    }
    expressible_if(at_path(terms_, rule.right.base, recurrence_.path) == again);
    return {rule, factor, offset, recurrence_.path};
  }

 private:
  /// A step outside all powers, and those after it within a power.
  struct Stretch {
    const verify::PatternStep* step;
    Term result;
  };

  [[nodiscard]] bool is_within_power(Term term, PathView path) const {
    for (std::size_t depth = 0; depth < path.size(); ++depth) {
      if (patterns_.is_power(at_path(terms_, term, path.first(depth)))) return true;
    }
    return false;
  }

  std::vector<Stretch> split_steps() {
    std::vector<Stretch> stretches;
    Term term = recurrence_.start;
    for (const verify::PatternStep& step : recurrence_.steps) {
      if (!is_within_power(term, step.path)) stretches.push_back({&step, kNone});
      term = stretches.back().result = step.result;
    }
    for (Stretch& stretch : stretches) stretch.result = flat(stretch.result);
    return stretches;
  }

  Term fresh() {
    System& system = bank_.system();
    std::string name = "n" + std::to_string(system.variables.size());
    while (system.symbols.find(name) != kNone || system.variables.find(name) != kNone) name += '\'';
    return terms_.variable(system.variables.intern(name));
  }

  [[nodiscard]] bool has_power(Term term, std::size_t first_parameter = 0) const {
    const auto powers = std::span(patterns_.syntax().powers).subspan(first_parameter);
    return std::ranges::any_of(terms_.subterms(term), [&](Term part) {
      return !terms_.is_variable(part) && std::ranges::count(powers, terms_.head(part)) > 0;
    });
  }

  /// The pattern at n + 1, with a variable for each power.
  Term flat(Term pattern) {
    expressible_if(!has_power(pattern, 1));
    return with_variables(patterns_.instance(pattern, {1, 0, 0, 1}));
  }

  Term with_variables(Term pattern) {
    if (terms_.is_variable(pattern)) return pattern;
    std::vector<Term> arguments = bank_.arguments(pattern);
    if (!patterns_.is_power(pattern)) {
      for (Term& argument : arguments)
        argument = with_stack([&] { return with_variables(argument); });
      return terms_.apply(terms_.head(pattern), arguments);
    }
    if (const auto known = variables_.find(pattern); known != variables_.end())
      return known->second;
    const auto [exponent, base] = patterns_.split(arguments[0], pattern);
    expressible_if(!has_power(base));
    const Term variable = variables_[pattern] = fresh();
    pumping_.emplace_back(variable,
                          patterns_.power(arguments[0], {0, 0, 0, exponent[0]}, variable));
    closing_.emplace_back(variable, base);
    return variable;
  }

  /// It has only the variables that it changes.
  Substitution matcher(Term pattern, Term term) {
    Substitution found;
    expressible_if(term != kNone && pattern != kNone && match(bank_, pattern, term, found));
    std::erase_if(found, [](const auto& binding) { return binding.first == binding.second; });
    return found;
  }

  Substitution power_of(const Substitution& substitution, std::uint32_t times) {
    Substitution result;
    for (; times > 0; --times) result = calculus_.composed(result, substitution);
    return result;
  }

  PatternRule restate(const PatternRule& rule, bool is_left, const Substitution& renaming,
                      Term base, const Substitution& pumping) {
    std::optional<PatternRule> result =
        calculus_.restated(rule, is_left, renaming, {base, pumping, closing_});
    if (!result) throw Inexpressible();
    return std::move(*result);
  }

  /// Steps by `rule`: the first at `path`, and each further one `descent` below the last.
  PatternCalculus::Steps repeat(const Rule& rule, Term term, Path path, const Path& descent,
                                std::uint32_t times) {
    PatternCalculus::Steps steps;
    for (; times > 0; --times, path.insert(path.end(), descent.begin(), descent.end())) {
      const Term redex = at_path(terms_, term, path);
      const Term reduct = redex == kNone ? kNone : rewrite(bank_, redex, rule);
      expressible_if(reduct != kNone);
      steps.push_back({path, rule, term = replace(bank_, term, path, reduct)});
    }
    return steps;
  }

  /// Leftmost and innermost, as the search evaluates.
  void normalise(Term& term, Path& path, PatternCalculus::Steps& steps) {
    constexpr std::size_t kMostSteps = 300;
    for (std::size_t before = SIZE_MAX; std::exchange(before, steps.size()) != steps.size();) {
      expressible_if(steps.size() < kMostSteps);
      for (std::uint32_t at = 0; at < terms_.arguments(at_path(terms_, term, path)).size(); ++at) {
        path.push_back(at);
        with_stack([&] { normalise(term, path, steps); });
        path.pop_back();
      }
      for (const Rule& rule : bank_.system().rules) {
        const Term reduct = rewrite(bank_, at_path(terms_, term, path), rule);
        if (reduct == kNone) continue;
        steps.push_back({path, rule, term = replace(bank_, term, path, reduct)});
        break;
      }
    }
  }

  /// A left side for `rounds` steps of the lemma, of which `redex` is an instance.
  struct Generalisation {
    Term left;
    Substitution losses{};  ///< This and the next: of those rounds together.
    Substitution gains{};
    Substitution pumping{};  ///< What else its variables need, to grow as `redex` does.
    Substitution values{};   ///< What they stand for in `redex`.
  };

  Generalisation generalise(const verify::Lemma& lemma, std::uint32_t rounds, Term redex) {
    const Term left = patterns_.instance(lemma.pattern.left, {0, 0, 0, rounds});
    const Substitution losses = matcher(patterns_.instance(lemma.pattern.left, {}), left);
    const Substitution gains = power_of(lemma.next, rounds);
    Substitution actual;
    expressible_if(redex != kNone && match(bank_, left, redex, actual));
    Generalisation found{};
    Substitution general;
    for (const auto& [variable, value] : actual) {
      const bool changes = substitute(bank_, variable, losses) != variable ||
                           substitute(bank_, variable, gains) != variable;
      Substitution copies;
      for (const auto& [power, pumped] : pumping_) {
        if (!terms_.has_subterm(value, power)) continue;
        const Term copy = copies.emplace_back(power, fresh()).second;
        found.pumping.emplace_back(copy, substitute(bank_, pumped, {{power, copy}}));
        found.values.emplace_back(copy, changes ? value : power);
      }
      expressible_if(!changes || copies.size() <= 1);
      if (changes && copies.empty())
        found.values.emplace_back(copies.emplace_back(kNone, fresh()).second, value);
      general.emplace_back(variable, changes ? copies[0].second : substitute(bank_, value, copies));
    }
    found.left = substitute(bank_, left, general);
    for (const auto& [from, into] : {std::pair(&losses, &found.losses), {&gains, &found.gains}}) {
      for (const auto& [variable, value] : *from)
        into->emplace_back(substitute(bank_, variable, general), substitute(bank_, value, general));
    }
    for (auto& [variable, pumped] : found.pumping)
      pumped =
          substitute(bank_, variable, matcher(substitute(bank_, variable, found.losses), pumped));
    std::erase_if(found.pumping,
                  [](const auto& binding) { return binding.first == binding.second; });
    return found;
  }

  bool commute(const Substitution& first, const Substitution& second) {
    const Substitution one_way = calculus_.composed(first, second);
    const Substitution other_way = calculus_.composed(second, first);
    return std::ranges::all_of(one_way, [&](const auto& binding) {
      return substitute(bank_, binding.first, other_way) == binding.second;
    });
  }

  PatternRule by_lemma(const PatternRule& so_far, const Stretch& stretch) {
    const verify::PatternStep& step = *stretch.step;
    const verify::Lemma& lemma = recurrence_.lemmas[step.lemma];
    const auto below = [&](Path path, std::uint32_t rounds) {
      for (; rounds > 0; --rounds) path.insert(path.end(), lemma.path.begin(), lemma.path.end());
      return path;
    };
    const std::uint32_t rounds = step.times[0];
    const Path path = below(step.path, step.times.back());
    const PatternRule before = PatternCalculus::rewritten(
        so_far, repeat(lemma.rule, so_far.right.base, step.path, lemma.path, step.times.back()));
    const Term redex = at_path(terms_, before.right.base, path);
    const Generalisation own = generalise(lemma, rounds, redex);

    PatternRule rule = calculus_.instance_of(lemma.rule, matcher(lemma.rule.left, own.left));
    rule = PatternCalculus::rewritten(
        rule, repeat(lemma.rule, rule.right.base, lemma.path, lemma.path, rounds - 1));
    const Term hole = lemma.path.empty() ? kNone : fresh();
    expressible_if(hole == kNone || (own.gains.empty() && own.pumping.empty()));
    expressible_if(commute(own.pumping, own.losses) && commute(own.pumping, own.gains));
    rule = hole == kNone ? PatternCalculus::pumped(rule, own.losses, own.gains)
                         : calculus_.pumped_below(rule, own.losses, below({}, rounds), hole);
    Substitution closing = own.values;
    for (auto& [variable, value] : closing) value = substitute(bank_, value, closing_);
    rule = calculus_.extended(rule, own.pumping, closing);
    if (hole != kNone) {
      Term inner = substitute(bank_, hole, rule.right.closing);
      Path root;
      PatternCalculus::Steps steps;
      normalise(inner, root, steps);
      rule = PatternCalculus::rewritten_in_closing(rule, hole, steps);
    }
    const Term result = at_path(terms_, stretch.result, path);
    rule = restate(rule, true, own.values, redex, pumping_);
    rule = restate(rule, false, matcher(rule.right.base, result), result, pumping_);
    return calculus_.narrowed(before, rule, path);
  }

  const verify::Recurrence& recurrence_;
  Patterns& patterns_;
  Bank& bank_;
  Terms& terms_;
  PatternCalculus calculus_;
  std::map<Term, Term> variables_;  ///< By power.
  Substitution pumping_;
  Substitution closing_;
};

}  // namespace

std::optional<RecurrenceCertificate> as_pattern_rules(const verify::Recurrence& recurrence,
                                                      Patterns& patterns, Bank& bank) {
  if (is_relative(bank.system().rules)) return std::nullopt;
  try {
    return RecurrenceTranslation(recurrence, patterns, bank).run();
  } catch (const Inexpressible&) {
    return std::nullopt;
  }
}

void RecurrenceCertificate::certify(CpfWriter& cpf) const {
  cpf.element("trsNonterminationProof", [&] {
    cpf.element("nonLoop", [&] {
      rule.certify(cpf);
      certify_substitution(cpf, {});
      certify_substitution(cpf, {});
      cpf.element("natural", factor);
      cpf.element("natural", offset);
      cpf.positions("positionInTerm", path);
    });
  });
}

}  // namespace po::prove
