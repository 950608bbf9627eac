#include <map>
#include <unordered_map>

#include "driver/check/comparers.hpp"
#include "support/big_integer.hpp"
#include "support/unicode.hpp"

namespace po {
namespace {

class KboComparer : public Comparer {
 public:
  explicit KboComparer(ComparerContext context)
      : context_(std::move(context)), terms_(context_.terms) {}

  Relation compare(Term s, Term t) override {
    if (s == t) return Relation::kEquivalent;
    const Measure& left = measure(s);
    const Measure& right = measure(t);
    const bool has_its_variables = std::ranges::all_of(right.variables, [&](const auto& needed) {
      const auto own = left.variables.find(needed.first);
      return own != left.variables.end() && own->second >= needed.second;
    });
    if (!is_admissible_ || !has_its_variables || left.weight < right.weight ||
        terms_.is_variable(s)) {
      return Relation::kNeither;
    }
    if (left.weight > right.weight || terms_.is_variable(t)) return Relation::kGreater;
    const Standing roots = standing(terms_.head(s), terms_.head(t));
    if (roots != Standing::kTied)
      return roots == Standing::kAbove ? Relation::kGreater : Relation::kNeither;
    return with_stack(
        [&] { return compare_lists(*this, terms_.arguments(s), terms_.arguments(t)); });
  }

  std::string explain(const System& system, const Rule& rule) override {
    constexpr int kMostLines = 24;
    std::string text;
    auto [s, t, weak] = rule;
    for (int lines = 0; lines < kMostLines; ++lines) {
      if (compare(s, t) == Relation::kEquivalent) return text + "  the two sides are equivalent\n";
      const bool heavier = measure(s).weight > measure(t).weight;
      text += "  " + show(system, s) + " > " + show(system, t) + ": weight " +
              measure(s).weight.str() + (heavier ? " > " : " = ") + measure(t).weight.str();
      if (heavier) return text + '\n';
      if (terms_.is_variable(t)) return text + ", and a subterm\n";
      if (standing(terms_.head(s), terms_.head(t)) == Standing::kAbove) {
        return text + ", and " +
               printable(system.symbols[terms_.head(s)] + " > " + system.symbols[terms_.head(t)]) +
               '\n';
      }
      const auto [own, other] = std::ranges::mismatch(
          terms_.arguments(s), terms_.arguments(t),
          [&](Term a, Term b) { return compare(a, b) == Relation::kEquivalent; });
      if (other == terms_.arguments(t).end())
        return text + ", tied roots, and a longer list of arguments\n";
      text += ", tied roots, and greater arguments\n";
      s = *own;
      t = *other;
    }
    return text + "  ...\n";
  }

 private:
  struct Measure {
    BigInteger weight;
    std::map<Variable, BigInteger> variables;
  };

  [[nodiscard]] Standing standing(Symbol f, Symbol g) const {
    return f == g ? Standing::kTied : context_.precedence(f, g);
  }

  /// The precedence may be partial, and must itself put a weightless unary symbol highest.
  void check_admissible(Term term) {
    const Symbol root = terms_.head(term);
    if (terms_.arguments(term).size() != 1 || context_.model.weights[root] != 0 ||
        checked_.find(root, 0) != kNone)
      return;
    checked_.set(root, 0, 0);
    for (Symbol other = 0; other < context_.model.weights.size(); ++other) {
      const Standing own = standing(root, other);
      is_admissible_ = is_admissible_ && (own == Standing::kAbove || own == Standing::kTied);
    }
  }

  const Measure& measure(Term term) {
    context_.deadline.poll();
    if (const auto known = measures_.find(term); known != measures_.end()) return known->second;
    if (terms_.is_variable(term)) {
      return measures_[term] = {context_.model.variable_weight, {{terms_.head(term), 1}}};
    }
    check_admissible(term);
    Measure result{context_.model.weights[terms_.head(term)], {}};
    for (const Term argument : terms_.arguments(term)) {
      const Measure& inner = *with_stack([&] { return &measure(argument); });
      result.weight += inner.weight;
      for (const auto& [variable, count] : inner.variables) result.variables[variable] += count;
    }
    return measures_[term] = std::move(result);
  }

  ComparerContext context_;
  const Terms& terms_;
  std::unordered_map<Term, Measure> measures_;
  PairMap checked_;
  bool is_admissible_ = true;
};

}  // namespace

std::unique_ptr<Comparer> compare_by_kbo(const ComparerContext& context) {
  return std::make_unique<KboComparer>(context);
}

}  // namespace po
