// Non-termination without a loop (after Emmes, Enger and Giesl, 2012). The search runs a small term
// for a few rounds, and sees which contexts pile up. It makes their counts a pattern, and widens
// that until one round of the pattern leads back into it.

#include <algorithm>
#include <numeric>

#include "prover/estimates/small_instances.hpp"
#include "prover/processors/disproofs/pattern_evaluator.hpp"
#include "prover/processors/disproofs/recurrence_certificate.hpp"
#include "prover/processors/processors.hpp"
#include "support/stack.hpp"

namespace po::prove {
namespace {

class RecurrenceDisproof : public Inference {
 public:
  RecurrenceDisproof(verify::Recurrence recurrence,
                     std::optional<RecurrenceCertificate> certificate, Patterns& patterns,
                     const System& system)
      : recurrence_(std::move(recurrence)), certificate_(std::move(certificate)) {
    const auto number = [&](const Rule& rule) {
      return std::to_string(std::ranges::find(system.rules, rule) - system.rules.begin() + 1);
    };
    text_ =
        "Recurrence: for all natural exponents, this term rewrites to one that contains another of "
        "its form.\n     " +
        patterns.show(recurrence_.start) + '\n';
    for (const verify::PatternStep& step : recurrence_.steps) {
      text_ += "  -> " + patterns.show(step.result) + "  by rule " + number(step.rule) +
               (step.lemma == kNone ? "" : ", " + Patterns::show(step.times) + " times") + '\n';
    }
    text_ += "  That is the first term again";
    for (std::size_t at = 0; at < kParameters; ++at) {
      Exponent parameter{};
      parameter.at(at) = 1;
      if (std::ranges::any_of(recurrence_.next.at(at), [](auto factor) { return factor != 0; }))
        text_ += (at == 0 ? ", with " : ", ") + Patterns::show(parameter) +
                 " := " + Patterns::show(recurrence_.next.at(at));
    }
    text_ += ".\n";
  }

  [[nodiscard]] bool disproves() const override { return true; }
  void verify(const verify::Claim& claim) const override { verify::recurrence(claim, recurrence_); }
  [[nodiscard]] std::string describe(const Goal& /*goal*/,
                                     const Workspace& /*workspace*/) const override {
    return text_;
  }
  void certify(const Goal& /*goal*/, CpfWriter& cpf, const Subproof& /*subproof*/) const override {
    certificate_.value().certify(cpf);
  }

 private:
  verify::Recurrence recurrence_;
  std::optional<RecurrenceCertificate> certificate_;
  std::string text_;
};

/// The terms that differ from `origin` by a sum of `directions` in how often some contexts repeat.
class Cone {
 public:
  using Counts = std::vector<std::uint32_t>;  ///< One for each pile.

  Cone(Bank& bank, Patterns& patterns, Term origin, std::span<const Term> likely_contexts)
      : bank_(bank),
        terms_(bank.terms()),
        patterns_(patterns),
        origin_(origin),
        likely_contexts_(likely_contexts) {}

  /// Finds the piles by which `later` has grown from the origin. False if it differs otherwise.
  bool find_piles(Term later) {
    Path path;
    return compare(origin_, later, path) && !piles_.empty();
  }

  Term pattern() {
    std::vector<Exponent> exponents(piles_.size());
    for (std::size_t pile = 0; pile < piles_.size(); ++pile) {
      for (std::size_t at = 0; at < directions_.size(); ++at)
        exponents[pile].at(at) = directions_[at][pile];
    }
    return with(exponents);
  }

  /// The parameters for which pattern() is `term`. If there are none, the cone gains a direction
  /// where it can; with `is_bold`, a shortest one.
  std::optional<Exponents> locate_or_widen(Term term, bool is_bold) {
    std::vector<Exponent> exponents;
    for (const Pile& pile : piles_) {
      const Term part = at_path(terms_, term, pile.path);
      if (part == kNone) return std::nullopt;
      exponents.push_back(patterns_.split(pile.unit, part).first);
      if (exponents.back().back() < pile.count) return std::nullopt;
      exponents.back().back() -= pile.count;
    }
    if (with(exponents) != term) return std::nullopt;
    Exponents next{};
    for (std::size_t column = kParameters + 1; column-- > 0;) {
      Counts rest;
      for (const Exponent& exponent : exponents) rest.push_back(exponent.at(column));
      for (std::size_t at = 0; at < directions_.size(); ++at)
        next.at(at).at(column) = take(rest, directions_[at]);
      const std::uint32_t divisor =
          std::accumulate(rest.begin(), rest.end(), 0U, std::gcd<std::uint32_t, std::uint32_t>);
      if (divisor == 0) continue;
      for (std::uint32_t& count : rest) count /= is_bold ? divisor : 1;
      if (directions_.size() < kParameters) directions_.push_back(std::move(rest));
      return std::nullopt;
    }
    return next;
  }

  [[nodiscard]] std::size_t dimension() const { return directions_.size(); }

 private:
  struct Pile {
    Path path;
    Term unit;
    std::uint32_t count;  ///< In the origin.
  };

  /// Takes `direction` from `rest` as often as it can, and returns how often.
  static std::uint32_t take(Counts& rest, const Counts& direction) {
    std::uint32_t times = kNone;
    for (std::size_t at = 0; at < rest.size(); ++at) {
      if (direction[at] > 0) times = std::min(times, rest[at] / direction[at]);
    }
    for (std::size_t at = 0; at < rest.size(); ++at) rest[at] -= times * direction[at];
    return times;
  }

  Term with(const std::vector<Exponent>& exponents) {
    Term term = origin_;
    for (std::size_t at = 0; at < piles_.size(); ++at) {
      const Pile& pile = piles_[at];
      term = replace(bank_, term, pile.path,
                     patterns_.power(pile.unit, exponents[at], at_path(terms_, term, pile.path)));
    }
    return patterns_.normal(term);
  }

  /// A known context comes first, since `before` may also occur in it by chance.
  Term unit_between(Term before, Term after) {
    for (const Term context : likely_contexts_) {
      const Term unit = patterns_.unit_of(context).first;
      if (patterns_.split(unit, after).second == patterns_.split(unit, before).second) return unit;
    }
    return patterns_.unit_of(patterns_.context_around(after, before)).first;
  }

  bool compare(Term before, Term after, Path& path) {
    if (before == after) return true;
    bank_.tick(terms_.size(after));
    if (!path.empty() && terms_.has_subterm(after, before)) {
      const Term unit = unit_between(before, after);
      piles_.push_back({path, unit, patterns_.split(unit, before).first.back()});
      return true;
    }
    if (terms_.is_variable(before) || terms_.is_variable(after) ||
        terms_.head(before) != terms_.head(after))
      return false;
    for (std::uint32_t at = 0; at < terms_.arguments(before).size(); ++at) {
      path.push_back(at);
      if (!with_stack([&] {
            return compare(terms_.arguments(before)[at], terms_.arguments(after)[at], path);
          }))
        return false;
      path.pop_back();
    }
    return true;
  }

  Bank& bank_;
  Terms& terms_;
  Patterns& patterns_;
  Term origin_;
  std::span<const Term> likely_contexts_;
  std::vector<Pile> piles_;
  std::vector<Counts> directions_;
};

class RecurrenceSearch {
 public:
  RecurrenceSearch(Bank& bank, bool needs_certificate)
      : bank_(bank),
        needs_certificate_(needs_certificate),
        rules_(bank, bank.system().rules),
        patterns_(bank),
        evaluator_(bank, patterns_, rules_),
        moved_contexts_(evaluator_.moved_contexts()) {}

  std::unique_ptr<Inference> from(const Rule& rule) {
    for (const Term redex : stations_of(rule)) {
      if (auto found = from(Station{rule, redex})) return found;
    }
    return nullptr;
  }

 private:
  using Station = PatternEvaluator::Station;

  /// The left side. If the rule calls itself twice, one call may be an inner loop and the other
  /// start the next round, so also each instance for which a call is a redex at once.
  std::vector<Term> stations_of(const Rule& rule) {
    std::vector<Term> redexes{rule.left};
    Unifier unifier(bank_);
    for_each_position(bank_, rule.right, [&](Term call, const Path&) {
      if (!bank_.terms().is_variable(call) && unifier.unify(call, rule.left))
        redexes.push_back(unifier.own(rule.left));
    });
    if (redexes.size() < 3) redexes.resize(1);
    return redexes;
  }

  std::unique_ptr<Inference> from(const Station& station) {
    constexpr std::size_t kMostStarts = 30;
    constexpr int kRounds = 4;
    PairMap seen;
    for (Term term : small_instances({station.redex, rewrite(bank_, station.redex, station.rule)},
                                     rules_, kMostStarts, bank_)) {
      for (int count = 0; count < kRounds && seen.find(term, 0) == kNone; ++count) {
        seen.set(term, 0, 0);
        const auto round = evaluator_.round(term, station);
        if (!round) break;
        for (const bool is_bold : {true, false}) {
          if (auto found = generalise(term, round->redex, station, is_bold)) return found;
        }
        term = round->redex;
      }
    }
    return nullptr;
  }

  std::unique_ptr<Inference> generalise(Term origin, Term later, const Station& station,
                                        bool is_bold) {
    Cone cone(bank_, patterns_, origin, moved_contexts_);
    if (!cone.find_piles(later)) return nullptr;
    cone.locate_or_widen(later, is_bold);
    for (std::size_t tried = 0; std::exchange(tried, cone.dimension()) != cone.dimension();) {
      const Term start = cone.pattern();
      auto round = evaluator_.round(start, station);
      if (!round) break;
      const std::optional<Exponents> next = cone.locate_or_widen(round->redex, is_bold);
      if (!next) continue;
      std::vector<verify::Lemma> lemmas;
      for (verify::PatternStep& step : round->steps) {
        if (step.lemma != kNone)
          lemmas.push_back(evaluator_.lemma(std::exchange(step.lemma, size32(lemmas))));
      }
      verify::Recurrence found{patterns_.syntax(),      std::move(lemmas), start,
                               std::move(round->steps), round->path,       *next};
      auto certificate =
          needs_certificate_ ? as_pattern_rules(found, patterns_, bank_) : std::nullopt;
      if (needs_certificate_ && !certificate) break;
      bank_.lift_budget();
      return std::make_unique<RecurrenceDisproof>(std::move(found), std::move(certificate),
                                                  patterns_, bank_.system());
    }
    return nullptr;
  }

  Bank& bank_;
  bool needs_certificate_;
  RuleSet rules_;
  Patterns patterns_;
  PatternEvaluator evaluator_;
  std::vector<Term> moved_contexts_;
};

}  // namespace

std::unique_ptr<Inference> recurrence(const Goal& goal, Workspace& workspace) {
  if (!goal.history.is_plain()) return nullptr;
  RecurrenceSearch search(workspace, workspace.request().certifiable);
  for (const Rule& rule : workspace.system().rules) {
    workspace.tick(goal.pairs.size());
    const auto is_its_pair = [&](const Rule& pair) {
      return workspace.unmark(pair.left) == rule.left;
    };
    if (rule.weak || std::ranges::none_of(goal.pairs, is_its_pair)) continue;
    if (auto found = search.from(rule)) return found;
  }
  return nullptr;
}

}  // namespace po::prove
