// Interval propagation over the facts and the asserted sums. A symbol that this leaves open may
// still have a bound in every case, as one does that stands for an `ite`. A SAT solver finds that
// out: it is asked whether the gates can hold while all that would bound the symbol is false.

#include "backends/sums/sum_bounds.hpp"

#include <algorithm>
#include <array>
#include <deque>

#include "backends/sums/skeleton.hpp"
#include "middle/graph/graph.hpp"
#include "middle/ir/spell_out_sums.hpp"
#include "support/division.hpp"
#include "support/error.hpp"
#include "support/rational.hpp"
#include "support/sort_unique.hpp"

namespace po {
namespace {

/// More would make paths too long.
constexpr unsigned kMostRangeBits = 56;

/// Calls `visit` with each sum that is not bounded.
template <class Visit>
void for_each_open_sum(const Instance& instance, Visit visit) {
  const Formula& formula = instance.formula();
  if (!formula.has_weighted_symbols()) return;
  const Components tied = strong_components(instance.symbol_count(), instance.facts());
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    if (!formula.is_sum(node)) continue;
    const std::vector<Symbol> symbols = formula.symbols_of(node);
    const auto is_loose = [&](Symbol each) { return tied.of[each] != tied.of[symbols.front()]; };
    if (std::ranges::any_of(symbols, is_loose)) visit(node);
  }
}

/// Finds how far each symbol can lie from an origin. A *side* is a symbol with a sign, so that an
/// upper bound is a lower bound of the other side.
class BoundFinder {
 public:
  BoundFinder(const Instance& instance, Symbol zero, const Deadline& deadline)
      : instance_(instance), deadline_(deadline), sides_(std::size_t{2} * instance.symbol_count()) {
    collect_rows();
    rows_of_ = Groups(sides_.size(), [&](auto add) {
      for (std::uint32_t row = 0; row < rows_.size(); ++row) {
        for (const Sum::Term& term : rows_[row].terms) add(side_of(term), row);
      }
    });
    choose_origins(zero);
    propagate();
  }

  /// Does what it can to bound the `wanted` symbols.
  void split_cases(std::span<const Symbol> wanted) {
    // A question that fails takes a sweep of the formula, and one that succeeds much less.
    constexpr std::size_t kEffort = 5'000'000;
    std::size_t failures_left = 64 + kEffort / instance_.formula().size();
    for (bool has_gained = true; has_gained;) {
      has_gained = false;
      if (std::ranges::all_of(wanted, [&](Symbol each) { return is_bounded(each); })) return;
      for (Side side = 0; side < sides_.size() && failures_left > 0; ++side) {
        const std::optional<bool> is_found = try_cases(side);
        if (is_found == false) --failures_left;
        has_gained = has_gained || is_found == true;
      }
    }
  }

  /// Those of `wanted` that lack a bound, and then the others that these may depend on.
  [[nodiscard]] std::vector<Symbol> open_symbols(std::span<const Symbol> wanted) const {
    std::vector<Symbol> open;
    std::vector<bool> is_listed(instance_.symbol_count());
    std::vector<bool> is_visited(rows_.size());
    const auto list = [&](Symbol symbol) {
      if (!is_listed[symbol] && !is_bounded(symbol)) open.push_back(symbol);
      is_listed[symbol] = true;
    };
    std::ranges::for_each(wanted, list);
    for (Side at = 0; at < 2 * open.size(); ++at) {
      for (const std::uint32_t row : rows_of_[2 * open[at / 2] + at % 2]) {
        if (is_visited[row]) continue;
        is_visited[row] = true;
        for (const Sum::Term& term : rows_[row].terms) list(term.symbol);
      }
    }
    return open;
  }

  /// Makes up the bounds that `symbol` lacks.
  void confine(Symbol symbol, Gap width) {
    const std::array bounds{sides_[side_of({symbol, 1})].least,
                            sides_[side_of({symbol, -1})].least};
    for (const Side end : {0U, 1U}) {
      if (bounds[end]) continue;
      raise(2 * symbol + end, std::max(-bounds[1 - end].value_or(0) - width, -kWidestRange));
    }
    propagate();
  }

  [[nodiscard]] bool is_bounded(Symbol symbol) const {
    return sides_[side_of({symbol, 1})].least && sides_[side_of({symbol, -1})].least;
  }
  /// `symbol` must be bounded.
  void append_bounds(Symbol symbol, std::vector<Atom>& facts) const {
    facts.emplace_back(symbol, origins_[symbol], sides_[side_of({symbol, 1})].least.value());
    facts.emplace_back(origins_[symbol], symbol, sides_[side_of({symbol, -1})].least.value());
  }

 private:
  using Side = std::uint32_t;
  /// What an atom or a sum says of heights, when all of its conditions hold.
  struct Row {
    Node node;
    std::vector<Sum::Term> terms;
    Gap least;
    bool is_asserted;
    bool is_queued = false;
  };
  struct Bound {
    std::optional<Gap> least;
    unsigned rises = 0;
    std::size_t cases_tried = 0;
  };

  static Side side_of(Sum::Term term) { return 2 * term.symbol + (term.factor < 0 ? 1 : 0); }

  void collect_rows() {
    const Formula& formula = instance_.formula();
    const std::vector<bool> is_asserted = instance_.conjunct_flags();
    for (Node node = kFirstNode; node < formula.node_count(); ++node) {
      if (formula.is_atom(node)) {
        const auto [upper, lower, gap] = formula.as_atom(node);
        rows_.push_back({node, {{upper, 1}, {lower, -1}}, gap, is_asserted[node]});
      } else if (formula.is_sum(node) && !formula.is_count(node)) {
        Sum sum = formula.as_sum(node);
        for (const Sum::Condition& each : sum.conditions) sum.least -= each.weight;
        rows_.push_back({node, std::move(sum.terms), sum.least, is_asserted[node]});
      }
    }
  }

  /// In each connected part it is `zero`, or else the symbol that most rows have.
  void choose_origins(Symbol zero) {
    DisjointSets parts(instance_.symbol_count());
    for (const Row& row : rows_) {
      for (const Sum::Term& term : row.terms) parts.unite(term.symbol, row.terms.front().symbol);
    }
    const auto merit = [&](Symbol each) {
      return each == zero ? SIZE_MAX : rows_of_[2 * each].size() + rows_of_[2 * each + 1].size();
    };
    origins_ = ids_below(instance_.symbol_count());
    for (Symbol symbol = 0; symbol < origins_.size(); ++symbol) {
      Symbol& origin = origins_[parts.find(symbol)];
      if (merit(symbol) >= merit(origin)) origin = symbol;
    }
    for (Symbol symbol = 0; symbol < origins_.size(); ++symbol) {
      origins_[symbol] = origins_[parts.find(symbol)];
      if (origins_[symbol] != symbol) continue;
      raise(2 * symbol, 0);
      raise(2 * symbol + 1, 0);
    }
  }

  void raise(Side side, Gap least) {
    // Around a cycle, bounds could creep up one by one.
    constexpr unsigned kMostRises = 32;
    Bound& bound = sides_[side];
    if (bound.least >= least || ++bound.rises > kMostRises) return;
    bound.least = least;
    for (const std::uint32_t row : rows_of_[side ^ 1]) {
      if (rows_[row].is_asserted && !std::exchange(rows_[row].is_queued, true))
        queue_.push_back(row);
    }
  }

  /// Calls `found` with each bound that `row` gives, from the bounds of its other terms.
  template <class Found>
  void derive(const Row& row, Found found) const {
    deadline_.poll();
    WideInteger need = row.least;
    std::size_t open = 0;
    for (const Sum::Term& term : row.terms) {
      const std::optional<Gap> other = sides_[side_of(term) ^ 1].least;
      need += WideInteger{std::abs(term.factor)} * other.value_or(0);
      open += other ? 0U : 1U;
    }
    for (const Sum::Term& term : row.terms) {
      const std::optional<Gap> other = sides_[side_of(term) ^ 1].least;
      if (open > (other ? 0U : 1U)) continue;
      const WideInteger factor = std::abs(term.factor);
      const WideInteger own = need - factor * other.value_or(0);
      const WideInteger least = divide_rounding_up(own, factor);
      if (least >= -kWidestRange)
        found(side_of(term), static_cast<Gap>(std::min<WideInteger>(least, kWidestRange)));
    }
  }

  void propagate() {
    for (; !queue_.empty(); queue_.pop_front()) {
      Row& row = rows_[queue_.front()];
      derive(row, [&](Side side, Gap least) { raise(side, least); });
      row.is_queued = false;
    }
  }

  /// Whether it has found a bound. Nothing if there was no new question to ask.
  std::optional<bool> try_cases(Side side) {
    if (sides_[side].least) return std::nullopt;
    std::vector<std::pair<Gap, Node>> cases;
    for (const std::uint32_t row : rows_of_[side]) {
      derive(rows_[row], [&](Side each, Gap least) {
        if (each == side) cases.emplace_back(least, rows_[row].node);
      });
    }
    if (std::exchange(sides_[side].cases_tried, cases.size()) == cases.size()) return std::nullopt;
    std::ranges::sort(cases, std::greater());
    std::vector<Node> nodes;
    nodes.reserve(cases.size());
    for (const auto& [least, node] : cases) nodes.push_back(node);
    if (!skeleton_) skeleton_.emplace(instance_, deadline_);
    const std::optional<std::size_t> weakest = skeleton_->last_needed(nodes);
    if (!weakest) return false;
    raise(side, cases[*weakest].first);
    propagate();
    return true;
  }

  const Instance& instance_;
  const Deadline& deadline_;
  std::vector<Row> rows_;
  std::vector<Bound> sides_;
  Groups rows_of_;
  std::vector<Symbol> origins_;
  std::deque<std::uint32_t> queue_;
  std::optional<Skeleton> skeleton_;
};

/// Ascending, and each once.
std::vector<Symbol> symbols_of_open_sums(const Instance& instance) {
  std::vector<Symbol> symbols;
  for_each_open_sum(instance, [&](Node sum) {
    std::ranges::copy(instance.formula().symbols_of(sum), std::back_inserter(symbols));
  });
  sort_unique(symbols);
  return symbols;
}

}  // namespace

bool can_bound_sums(const Instance& instance, const Deadline& deadline) {
  if (symbols_of_open_sums(instance).empty()) return true;
  Instance copy = instance;
  return bound_sums(copy, deadline).empty();
}

std::vector<Symbol> bound_sums(Instance& instance, const Deadline& deadline, Symbol zero,
                               std::optional<unsigned> bits) {
  const std::vector<Symbol> wanted = symbols_of_open_sums(instance);
  if (wanted.empty()) return {};
  BoundFinder finder(instance, zero, deadline);
  finder.split_cases(wanted);

  const auto respell = [&](Formula& formula, Node gate) {
    constexpr std::size_t kMostBranches = 100'000;
    const auto is_bounded = [&](Symbol symbol) { return finder.is_bounded(symbol); };
    if (!formula.is_sum(gate) || std::ranges::all_of(formula.symbols_of(gate), is_bounded) ||
        !std::ranges::binary_search(wanted, formula.symbols_of(gate).front()))
      return gate;
    return spell_out_sum(formula, formula.as_sum(gate), kMostBranches, deadline).value_or(gate);
  };
  const auto with_bounds = [&](const Instance& base, const Respell& each_gate) {
    std::vector<Atom> facts;
    for (const Symbol symbol : wanted) {
      if (finder.is_bounded(symbol)) finder.append_bounds(symbol, facts);
    }
    return respell_weighted_gates(base, each_gate, deadline, facts);
  };
  Instance result = with_bounds(instance, respell);

  const std::vector<Symbol> left = symbols_of_open_sums(result);
  std::vector<Symbol> open = finder.open_symbols(left);
  if (bits && !open.empty()) {
    const Gap width = (Gap{1} << std::min(*bits, kMostRangeBits)) - 1;
    for (const Symbol symbol : left) finder.confine(symbol, width);
    result = with_bounds(result, [](Formula& /*formula*/, Node gate) { return gate; });
  }
  instance = std::move(result);
  return open;
}

void state_bounds(Instance& instance, const Deadline& deadline) {
  if (!bound_sums(instance, deadline).empty())
    throw Undecided("a constant in a sum has no bound, which clauses and bit-vectors cannot say");
}

std::optional<Witness> solve_within_bounds(const Instance& instance, const BoundedSolver& solve,
                                           const Deadline& deadline) {
  if (!instance.formula().has_weighted_symbols()) return solve(instance, true);
  for (const unsigned bits : {6U, 12U, 24U, 48U}) {
    Instance bounded = instance;
    const bool is_exact = bound_sums(bounded, deadline, kNone, bits).empty();
    std::optional<Witness> witness = bounded.is_false() ? std::nullopt : solve(bounded, is_exact);
    if (witness || is_exact) return witness;
  }
  throw Undecided(
      "a constant in a sum has no bound, and there is no model in which it is within 2^48 of 0 or "
      "of its one bound; assert bounds, or use --solver z3");
}

}  // namespace po
