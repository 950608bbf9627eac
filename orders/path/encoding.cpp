// The recursive path orders: PathOrder's unfolding, and the shortcuts that are open to it when a
// rule is sure to be asserted.

#include <algorithm>
#include <array>

#include "middle/numbers/screen.hpp"
#include "orders/path/encoding.hpp"
#include "orders/path/path_order.hpp"

namespace po {
namespace {

class PathEncoding : public OrderEncoding {
 public:
  explicit PathEncoding(const OrderContext& context)
      : context_(context),
        system_(context.system),
        order_(context.order),
        lowered_(context.out),
        deadline_(context.deadline),
        statuses_(order_, {system_.symbols, system_.arities}, lowered_.formula, lowered_.booleans,
                  deadline_),
        path_order_(context, statuses_, [this](Atom atom) { return node_of(atom); }) {
    if (context.laziness == Laziness::kEager) return;
    const bool no_booleans =
        order_.is_plain() ||
        (order_.filter == Filter::kNothing &&
         std::ranges::all_of(system_.arities, [](auto arity) { return arity <= 1; }));
    screen_.emplace(lowered_.formula, system_.symbols.size(), order_.quasi,
                    context.laziness == Laziness::kTables && no_booleans, deadline_);
  }

  Node compare(Term s, Term t, bool strict) override { return path_order_.compare(s, t, strict); }

  Node require(const Rule& rule) override {
    const Node node = lower(rule);
    return !screen_ || screen_->admit(node) ? node : kFalse;
  }

  Node ignores(Symbol symbol, std::uint32_t argument) override {
    return lowered_.formula.negate_leaf(statuses_.keeps(symbol, argument));
  }

  Node is_monotone_in(Symbol symbol, std::uint32_t argument) override {
    return statuses_.keeps(symbol, argument);
  }

  // Decoding breaks the ties of an RPO between symbols of unlike status, and puts constants lowest.
  Node precedence_has(Atom atom, Node plain) override {
    if (order_.kind != OrderKind::kRpo || atom.strict() || system_.arities[atom.lower] == 0)
      return plain;
    if (system_.arities[atom.upper] == 0) {
      lowered_.booleans.intern(unknown_names::keeps_ties(system_.symbols[atom.upper]));
      return plain;
    }
    Formula& formula = lowered_.formula;
    const Node upper = statuses_.is_multiset(atom.upper);
    const Node lower = statuses_.is_multiset(atom.lower);
    const Node are_alike =
        formula.any({formula.all({upper, lower}),
                     formula.all({formula.negate_leaf(upper), formula.negate_leaf(lower)})});
    return formula.any(
        {formula.atom({atom.upper, atom.lower, true}), formula.all({plain, are_alike})});
  }

  void finish() override {
    for (const Node axiom : statuses_.axioms()) lowered_.conjuncts.push_back(axiom);
  }

 private:
  Node node_of(Atom atom) { return screen_ ? screen_->fold(atom) : lowered_.formula.atom(atom); }

  Node lower(const Rule& rule) {
    // A truth table digests a case split as easily as anything. Elsewhere it is a last resort.
    const std::uint64_t many_pairs = screen_ && screen_->has_table() ? 1'000 : 1'000'000;
    constexpr std::array<std::uint64_t, 7> kWithTies{1, 1, 3, 13, 75, 541, 4683};
    constexpr std::array<std::uint64_t, 7> kWithoutTies{1, 1, 2, 6, 24, 120, 720};
    const auto& rankings = order_.quasi ? kWithTies : kWithoutTies;
    const std::uint64_t pairs = subterm_pairs(system_.terms, rule);
    if (pairs > many_pairs) {
      const std::vector<Symbol> symbols = symbols_of(system_.terms, {&rule, 1});
      const std::uint64_t length = system_.terms.size(rule.left) + system_.terms.size(rule.right);
      if (symbols.size() < rankings.size() && rankings[symbols.size()] * length < pairs) {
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
      PathOrder fixed(context_, statuses_, [&](Atom atom) { return constant(atom.holds(ranks)); });
      cases.push_back(formula.all({applies, fixed.compare(rule.left, rule.right, !rule.weak)}));
      comparisons += fixed.comparisons();
      if (comparisons > kMostComparisons) {
        throw LimitError("one rule passed the limit on comparisons of subterms");
      }
    });
    return formula.any(cases);
  }

  OrderContext context_;
  const System& system_;
  Order order_;
  Lowered& lowered_;
  const Deadline& deadline_;
  std::optional<Screen> screen_;
  StatusUnknowns statuses_;
  PathOrder path_order_;
};

}  // namespace

std::unique_ptr<OrderEncoding> encode_path_order(const OrderContext& context) {
  return std::make_unique<PathEncoding>(context);
}

}  // namespace po
