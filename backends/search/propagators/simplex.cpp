// Gives the symbols their values, once every literal has one. The lower bounds mostly satisfy the
// sums too. Where they do not, the simplex method moves the symbols of the sums. It learns of the
// edges only by the paths that its point breaks, which keeps the tableau small. A fraction is split
// by a new bound literal (branch and bound).

#include <algorithm>

#include "backends/search/propagators/propagators.hpp"
#include "backends/search/tableau.hpp"
#include "middle/graph/longest_paths.hpp"
#include "support/error.hpp"
#include "support/rational.hpp"

namespace po::search {
namespace {

class SimplexPropagator final : public Propagator {
 public:
  explicit SimplexPropagator(const Setting& setting)
      : Propagator(setting.cdcl.trail(), setting.id()),
        cdcl_(setting.cdcl),
        constraints_(setting.constraints),
        values_(setting.constraints.values),
        column_of_(constraints_.symbols, kNone) {}

  bool propagate() override { return !std::exchange(has_conflict_, false) || imply(kNever); }
  void backtrack() override { has_conflict_ = false; }

  void explain(Lit /*literal*/, std::uint32_t /*note*/, std::uint32_t /*time*/,
               Reason& reason) override {
    for (const Tableau::Tag tag : tableau_->conflict()) {
      const Grounds& grounds = grounds_[tag];
      if (grounds.bound != kNone) reason.add(grounds.bound, trail().value(grounds.bound));
      for (const Lit literal : grounds.literals) reason.add(literal);
    }
  }

  Lit demand(const Deadline& deadline) override {
    edges_.clear();
    start_at_lower_bounds();
    place_unreached(deadline);
    if (all_sums_hold()) return accept();

    load();
    for (;;) {
      const std::size_t before = tableau_->work();
      has_conflict_ = !tableau_->solve(deadline);
      spend(30 * (tableau_->work() - before));
      if (has_conflict_) return kAskAgain;
      for (const Symbol symbol : symbols_) {
        if (std::abs(rounded(symbol)) > kWidestRange) return ask_for_range(kWidestRange);
      }
      if (spread_point(deadline)) break;
    }
    place_unreached(deadline);
    return all_sums_hold() ? accept() : split();
  }

 private:
  /// After this many branches on symbols without bounds, it asks the search to assume a range.
  static constexpr std::size_t kFewSplits = 32;
  /// About a second of splitting within such ranges.
  static constexpr std::size_t kTicksToGuess = 300'000'000;

  struct Grounds {
    Bound bound = kNone;
    std::vector<Lit> literals{};
  };

  [[nodiscard]] bool is_active(const Constraints::Linear& sum) const {
    return !sum.terms.empty() && trail().holds(sum.guard);
  }
  [[nodiscard]] Gap rounded(Symbol symbol) const {
    return tableau_->floor_of(column_of_[symbol], kWidestRange + 1);
  }
  /// What the terms of `sum` must come to.
  [[nodiscard]] Gap rest_of(const Constraints::Linear& sum) const {
    Gap rest = sum.least;
    for (const auto& [literal, weight] : sum.conditions)
      rest -= trail().fails(literal) ? 0 : weight;
    return rest;
  }

  bool all_sums_hold() {
    return std::ranges::all_of(constraints_.sums, [&](const Constraints::Linear& sum) {
      if (!is_active(sum)) return true;
      spend(sum.terms.size() + sum.conditions.size());
      WideInteger total = 0;
      for (const auto& [symbol, factor] : sum.terms) total += WideInteger{factor} * values_[symbol];
      return total >= rest_of(sum);
    });
  }

  void gather_edges() {
    if (!edges_.empty()) return;
    edges_ = constraints_.true_edges(trail());
    atoms_ = atoms_of(edges_);
    spend(trail().size() + 20 * edges_.size());
  }

  void start_at_lower_bounds() {
    values_.resize(constraints_.symbols);
    spend(values_.size());
    for (Symbol symbol = 0; symbol < values_.size(); ++symbol) {
      const Gap least = trail().value(lower_bound_of(symbol));
      values_[symbol] = least == kNoBound ? kUnreached : least;
    }
  }

  /// Gives values to the symbols without a lower bound. No edge leads up to them from the other
  /// symbols, so they can sink as far as they must.
  void place_unreached(const Deadline& deadline) {
    if (std::ranges::count(values_, kUnreached) == 0) return;
    gather_edges();
    for (Symbol symbol = 0; symbol < values_.size(); ++symbol) {
      values_[symbol] = values_[symbol] != kUnreached
                            ? -values_[symbol]
                            : std::max<Gap>(0, trail().value(upper_bound_of(symbol)));
    }
    const std::vector<Atom> turned = reversed(atoms_);
    LongestPaths(constraints_.symbols, turned).raise(values_, deadline);
    for (Gap& value : values_) value = -value;
  }

  Tableau::Tag tag_for(Grounds grounds) {
    grounds_.push_back(std::move(grounds));
    return size32(grounds_) - 1;
  }

  Tableau::Column column_for(Symbol symbol) {
    if (column_of_[symbol] != kNone) return column_of_[symbol];
    const Tableau::Column column = column_of_[symbols_.emplace_back(symbol)] =
        tableau_->add_column(values_[symbol]);
    for (const Bound bound : {lower_bound_of(symbol), upper_bound_of(symbol)}) {
      if (trail().value(bound) != kNoBound)
        tableau_->require({{column, bound % 2 == 0 ? 1 : -1}}, trail().value(bound),
                          tag_for({bound}));
    }
    return column;
  }

  void load() {
    for (const Symbol symbol : std::exchange(symbols_, {})) column_of_[symbol] = kNone;
    grounds_.clear();
    tableau_.emplace();
    for (const Constraints::Linear& sum : constraints_.sums) {
      if (!is_active(sum)) continue;
      Grounds grounds{kNone, {sum.guard}};
      for (const auto& [literal, weight] : sum.conditions) {
        if (trail().fails(literal)) grounds.literals.push_back(negated(literal));
      }
      std::vector<Tableau::Entry> entries;
      for (const auto& [symbol, factor] : sum.terms) {
        if (symbol != constraints_.origin) entries.push_back({column_for(symbol), factor});
      }
      spend(100 * entries.size());
      tableau_->require(std::move(entries), rest_of(sum), tag_for(std::move(grounds)));
    }
  }

  /// Pushes the other symbols up from the point of the tableau, rounded down. If that would move
  /// the point itself, it adds the paths to blame and returns false. The point breaks those even
  /// before it is rounded, since their lengths are whole.
  bool spread_point(const Deadline& deadline) {
    gather_edges();
    start_at_lower_bounds();
    std::vector<Gap> point;
    for (const Symbol symbol : symbols_) point.push_back(values_[symbol] = rounded(symbol));
    LongestPaths paths(constraints_.symbols, atoms_);
    paths.raise(values_, deadline);
    spend(10 * paths.work());
    bool fits = true;
    for (std::size_t at = 0; at < symbols_.size(); ++at) {
      const Symbol top = symbols_[at];
      if (values_[top] == point[at]) continue;
      fits = false;
      Grounds path;
      Gap length = 0;
      Symbol foot = top;
      do {
        const auto& [atom, literal] = edges_[paths.raised_by(foot)];
        path.literals.push_back(literal);
        length += atom.gap;
        foot = atom.lower;
      } while (column_of_[foot] == kNone);
      tableau_->require({{column_of_[top], 1}, {column_of_[foot], -1}}, length,
                        tag_for(std::move(path)));
    }
    return fits;
  }

  Lit ask_for_range(Gap least) {
    constraints_.wanted_range = least;
    constraints_.is_stale = true;
    return kAskAgain;
  }

  Lit accept() {
    for (const Constraints::Linear& sum : constraints_.sums) {
      for (const auto& [symbol, factor] : sum.terms) {
        if (std::abs(values_[symbol]) > kWidestRange && is_active(sum))
          return ask_for_range(kWidestRange);
      }
    }
    constraints_.ticks_guessing = 0;
    return kNone;
  }

  /// Branches on the fractional symbol with the narrowest range, and tries the side towards zero
  /// first.
  Lit split() {
    const auto width = [&](Symbol each) {
      return -trail().value(lower_bound_of(each)) - trail().value(upper_bound_of(each));
    };
    Symbol symbol = kNone;
    for (const Symbol each : symbols_) {
      if (!tableau_->is_whole(column_of_[each]) && (symbol == kNone || width(each) < width(symbol)))
        symbol = each;
    }
    if (symbol == kNone) throw InternalError("a whole point of the tableau breaks a sum");
    const Gap below = rounded(symbol);
    const std::size_t spent = ticks() - std::exchange(ticks_at_split_, ticks());
    if (constraints_.has_range) constraints_.ticks_guessing += spent + 3000;
    if (constraints_.ticks_guessing > kTicksToGuess)
      throw Undecided(
          "the search found no model within the ranges that it tried for constants without bounds");

    const bool is_bounded = std::min(trail().value(lower_bound_of(symbol)),
                                     trail().value(upper_bound_of(symbol))) != kNoBound;
    if (!is_bounded && ++unbounded_splits_ > kFewSplits) return ask_for_range(1);
    return with_sign(cdcl_.bound_literal({lower_bound_of(symbol), below + 1}), below < 0);
  }

  Cdcl& cdcl_;
  Constraints& constraints_;
  std::vector<Gap>& values_;
  std::vector<Edge> edges_;  ///< The true ones, once they are needed.
  std::vector<Atom> atoms_;  ///< Of those.

  std::optional<Tableau> tableau_;
  std::vector<Symbol> symbols_;  ///< Those that have a column.
  std::vector<Tableau::Column> column_of_;
  std::vector<Grounds> grounds_;  ///< By tag.
  bool has_conflict_ = false;
  std::size_t unbounded_splits_ = 0;
  std::size_t ticks_at_split_ = 0;
};

}  // namespace

std::unique_ptr<Propagator> make_simplex(Setting& setting) {
  if (!setting.constraints.weighs_symbols) return nullptr;
  return std::make_unique<SimplexPropagator>(setting);
}

}  // namespace po::search
