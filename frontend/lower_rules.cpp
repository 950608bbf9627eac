#include <algorithm>
#include <array>

#include "frontend/lower.hpp"
#include "frontend/orders/path_order.hpp"
#include "middle/screen.hpp"
#include "support/limits.hpp"

namespace po {
namespace {

class RuleLowering {
 public:
  RuleLowering(const System& system, Order order, Laziness laziness, Lowered& lowered,
               const Deadline& deadline)
      : system_(system),
        order_(order),
        lowered_(lowered),
        deadline_(deadline),
        statuses_(order, {system.symbols, system.arities}, lowered.formula, lowered.booleans,
                  deadline),
        path_order_(
            order, system.terms, statuses_, lowered.formula,
            [this](Atom atom) { return node_of(atom); }, deadline) {
    if (laziness == Laziness::kEager) return;
    const bool no_booleans =
        order.is_plain() ||
        (order.filter == Filter::kNothing &&
         std::ranges::all_of(system.arities, [](auto arity) { return arity <= 1; }));
    screen_.emplace(lowered.formula, system.symbols.size(), order.quasi,
                    laziness == Laziness::kTables && no_booleans, deadline);
  }

  // Small rules first: they are cheap, and what they settle folds most of a large one.
  void run(std::span<const std::uint32_t> rules) {
    std::vector<std::uint32_t> order = ids_below(rules.size());
    std::stable_sort(order.begin(), order.end(), [&](std::uint32_t a, std::uint32_t b) {
      return pairs(system_.rules[rules[a]]) < pairs(system_.rules[rules[b]]);
    });
    for (const std::uint32_t at : order) {
      const Node node = lower(system_.rules[rules[at]]);
      lowered_.conjuncts[at] = !screen_ || screen_->admit(node) ? node : kFalse;
      if (lowered_.conjuncts[at] == kFalse) return;
    }
    for (const Node axiom : statuses_.axioms()) lowered_.conjuncts.push_back(axiom);
  }

 private:
  [[nodiscard]] std::uint64_t pairs(const Rule& rule) const {
    return std::uint64_t{system_.terms.size(rule.left)} * system_.terms.size(rule.right);
  }
  Node node_of(Atom atom) { return screen_ ? screen_->fold(atom) : lowered_.formula.atom(atom); }

  Node lower(const Rule& rule) {
    // A truth table digests a case split as easily as anything. Elsewhere it is a last resort.
    const std::uint64_t many_pairs = screen_ && screen_->has_table() ? 1'000 : 1'000'000;
    constexpr std::array<std::uint64_t, 7> kRankings{1, 1, 3, 13, 75, 541, 4683};
    if (pairs(rule) > many_pairs) {
      const std::vector<Symbol> symbols = symbols_of(system_.terms, {&rule, 1});
      const std::uint64_t length = system_.terms.size(rule.left) + system_.terms.size(rule.right);
      if (symbols.size() < kRankings.size() && kRankings[symbols.size()] * length < pairs(rule)) {
        return lower_by_cases(rule, symbols);
      }
    }
    return path_order_.compare(rule.left, rule.right, !rule.weak);
  }

  /// Two deep terms have too many pairs of subterms to unfold. But under one given ranking they
  /// compare in about linear time, so a rule of few symbols becomes a case split over rankings.
  Node lower_by_cases(const Rule& rule, std::span<const Symbol> symbols) {
    constexpr std::size_t kMostComparisons = 16 * limits::kComparisons;
    Formula& formula = lowered_.formula;
    std::vector<Node> cases;
    std::vector<std::uint8_t> ranks(system_.symbols.size());
    std::size_t comparisons = 0;
    for_each_ranking(size32(symbols), order_.quasi, [&](std::span<const std::uint8_t> ranking) {
      for (std::size_t at = 0; at < symbols.size(); ++at) ranks[symbols[at]] = ranking[at];
      std::vector<Node> atoms;
      for (const Symbol f : symbols) {
        for (const Symbol g : symbols) {
          if (f != g && ranks[f] >= ranks[g]) atoms.push_back(node_of({f, g, ranks[f] > ranks[g]}));
        }
      }
      const Node applies = formula.all(atoms);
      if (applies == kFalse) return;
      PathOrder fixed(
          order_, system_.terms, statuses_, formula,
          [&](Atom atom) { return constant(atom.holds(ranks)); }, deadline_);
      cases.push_back(formula.all({applies, fixed.compare(rule.left, rule.right, !rule.weak)}));
      comparisons += fixed.comparisons();
      if (comparisons > kMostComparisons) {
        throw LimitError("one rule passed the limit on comparisons of subterms");
      }
    });
    return formula.any(cases);
  }

  const System& system_;
  Order order_;
  Lowered& lowered_;
  const Deadline& deadline_;
  std::optional<Screen> screen_;
  StatusUnknowns statuses_;
  PathOrder path_order_;
};

}  // namespace

Lowered lower_rules(const System& system, std::span<const std::uint32_t> rules, Order order,
                    Laziness laziness, const Deadline& deadline) {
  Lowered lowered{{}, std::vector<Node>(rules.size(), kTrue), {}};
  for (std::size_t at = 0; at < rules.size(); ++at) {
    if (!std::ranges::binary_search(system.defects, rules[at], {}, &Defect::rule)) continue;
    lowered.conjuncts[at] = kFalse;
    return lowered;
  }
  RuleLowering(system, order, laziness, lowered, deadline).run(rules);
  return lowered;
}

}  // namespace po
