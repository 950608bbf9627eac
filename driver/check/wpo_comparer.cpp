#include "driver/check/comparers.hpp"
#include "support/unicode.hpp"

namespace po {
namespace {

class WpoComparer : public Comparer {
 public:
  explicit WpoComparer(const ComparerContext& context)
      : context_(context), terms_(context.terms), weights_(compare_by_branches(context)) {}

  Relation compare(Term s, Term t) override {
    context_.deadline.poll();
    s = uncollapsed(terms_, context_.model.statuses, s);
    t = uncollapsed(terms_, context_.model.statuses, t);
    if (s == t) return Relation::kEquivalent;
    if (const std::uint32_t known = known_.find(s, t); known != kNone)
      return static_cast<Relation>(known);
    if (known_.size() > 2 * limits::kComparisons) {
      throw LimitError("the check passed the limit on comparisons of subterms");
    }
    const Relation relation = with_stack([&] { return unfold(s, t); });
    known_.set(s, t, static_cast<std::uint32_t>(relation));
    return relation;
  }

  std::string explain(const System& system, const Rule& rule) override {
    const auto [s, t, weak] = rule;
    std::string text = weights_->explain(system, rule);
    if (weights_->decreases_strictly(rule)) return text;
    if (!decreases_strictly(rule)) return text + "  and the two sides are equivalent\n";
    if (const Term argument = argument_that_reaches(s, t); argument != kNone) {
      return text + "  and the argument " + show(system, argument) +
             " is at least the right side\n";
    }
    const std::string f = printable(system.symbols[terms_.head(s)]);
    const std::string g = printable(system.symbols[terms_.head(t)]);
    return text + "  and the left side is greater than each argument of the right, and " +
           (standing(s, t) == Standing::kAbove ? f + " > " + g
                                               : "the roots tie and the arguments decrease") +
           '\n';
  }

 private:
  [[nodiscard]] std::vector<Term> arguments(Term term) const {
    std::vector<Term> kept;
    for (const std::uint32_t at : context_.model.statuses[terms_.head(term)].positions) {
      kept.push_back(terms_.arguments(term)[at]);
    }
    return kept;
  }

  [[nodiscard]] Standing standing(Term s, Term t) const {
    const Symbol f = terms_.head(s);
    return f == terms_.head(t) ? Standing::kTied : context_.precedence(f, terms_.head(t));
  }

  Term argument_that_reaches(Term s, Term t) {
    for (const Term argument : arguments(s)) {
      if (compare(argument, t) != Relation::kNeither) return argument;
    }
    return kNone;
  }

  Relation unfold(Term s, Term t) {
    if (terms_.is_variable(s)) return Relation::kNeither;
    const Relation by_weight = weights_->compare(s, t);
    if (by_weight != Relation::kEquivalent) return by_weight;
    if (argument_that_reaches(s, t) != kNone) return Relation::kGreater;
    if (terms_.is_variable(t)) return Relation::kNeither;
    const Standing roots = standing(s, t);
    const std::vector<Term> right = arguments(t);
    const auto is_below = [&](Term argument) { return compare(s, argument) == Relation::kGreater; };
    if ((roots != Standing::kAbove && roots != Standing::kTied) ||
        !std::ranges::all_of(right, is_below)) {
      return Relation::kNeither;
    }
    return roots == Standing::kAbove ? Relation::kGreater
                                     : compare_lists(*this, arguments(s), right);
  }

  ComparerContext context_;
  const Terms& terms_;
  std::unique_ptr<Comparer> weights_;
  PairMap known_;
};

}  // namespace

std::unique_ptr<Comparer> compare_by_wpo(const ComparerContext& context) {
  return std::make_unique<WpoComparer>(context);
}

}  // namespace po
