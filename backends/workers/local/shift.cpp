// Local search over values, as `walk` is over rankings. It takes a clause that fails, and shifts
// one of its symbols to where the least weight of clauses fails (min-conflicts; Minton and others,
// 1992). It only finds models, so offsets need no argument. It is at its best where many symbols
// must be packed into few values, which costs a systematic search a conflict for each clash.

#include <algorithm>
#include <random>

#include "backends/witnesses.hpp"
#include "backends/workers/local/local_search.hpp"
#include "backends/workers/local/shop.hpp"
#include "middle/graph/longest_paths.hpp"
#include "support/occurrences.hpp"

namespace po::workers {
namespace {

/// Disjunctions of conjunctions of atoms. A Boolean is a further symbol, and is true if it is above
/// the origin.
struct CubeClauses {
  struct Member {
    Atom atom;
    bool ends_cube;
  };
  std::vector<Member> members;
  std::vector<std::uint32_t> starts{0};

  [[nodiscard]] std::uint32_t count() const { return size32(starts) - 1; }
  [[nodiscard]] std::span<const Member> operator[](std::uint32_t clause) const {
    return {members.data() + starts[clause], members.data() + starts[clause + 1]};
  }
};

Atom as_shifted_atom(const Instance& instance, Node leaf, Symbol origin) {
  if (instance.formula().is_atom(leaf)) return instance.formula().as_atom(leaf);
  const Literal literal = instance.formula().as_literal(leaf);
  const Atom is_true{instance.symbol_count() + literal.variable, origin, true};
  return literal.positive ? is_true : is_true.complement();
}

/// Nothing if the gates nest deeper.
std::optional<CubeClauses> cube_clauses_of(const Instance& instance, Symbol origin) {
  const Formula& formula = instance.formula();
  const auto parts = [&](const Node& node) {
    return formula.is_gate(node) ? formula.operands(node) : std::span(&node, 1);
  };
  CubeClauses clauses;
  for (const Node& conjunct : instance.conjuncts()) {
    for (const Node& cube : parts(conjunct)) {
      const bool is_choice = formula.kind(cube) == Kind::kOr;
      for (const Node leaf : parts(cube)) {
        if (formula.is_gate(leaf) || clauses.members.size() > 4 * formula.size())
          return std::nullopt;
        clauses.members.push_back({as_shifted_atom(instance, leaf, origin), is_choice});
      }
      clauses.members.back().ends_cube = true;
    }
    clauses.starts.push_back(size32(clauses.members));
  }
  return clauses;
}

class Shifter final : public LocalSearch {
 public:
  struct Stretch {
    Gap least;
    Gap most;
  };

  /// The bound of `start`, if it has one, is the last clause.
  Shifter(const Start& start, Symbol origin, CubeClauses clauses, std::vector<Stretch> ranges)
      : instance_(start.instance),
        origin_(origin),
        clauses_(std::move(clauses)),
        ranges_(std::move(ranges)),
        random_(start.seed + 1),
        weights_(clauses_.count(), 1),
        failing_(clauses_.count()) {
    std::vector<std::uint32_t> last_clause;
    clauses_of_ = Groups(ranges_.size(), [&](auto add) {
      last_clause.assign(ranges_.size(), kNone);
      for (std::uint32_t clause = 0; clause < clauses_.count(); ++clause) {
        for (const auto& [atom, ends_cube] : clauses_[clause]) {
          for (const Symbol end : {atom.upper, atom.lower}) {
            if (std::exchange(last_clause[end], clause) != clause) add(end, clause);
          }
        }
      }
    });
    for (const Stretch& range : ranges_)
      values_.push_back(std::clamp(Gap{0}, range.least, range.most));
    for (std::uint32_t clause = 0; clause < clauses_.count(); ++clause) update(clause);
  }

  // It starts with one greedy move of each symbol.
  std::optional<Witness> run(Steps& steps) override {
    while (!failing_.empty()) {
      steps.deadline.check();
      if (!steps.spend(std::exchange(work_, 0) + 1)) return std::nullopt;
      if (placed_ == values_.size()) {
        step(failing_.draw(random_()));
      } else if (const Move move = best_move(placed_++); move.gain > 0) {
        make(move);
      }
    }
    return leaves_where(instance_.formula(), [&](Node leaf) {
      return as_shifted_atom(instance_, leaf, origin_).holds(values_);
    });
  }

  void tighten(Atom bound) override {
    clauses_.members.back().atom = bound;
    update(clauses_.count() - 1);
  }

 private:
  struct Move {
    Symbol symbol;
    Gap to;
    std::int64_t gain;
  };
  static constexpr std::size_t kRaisesPerSymbol = 200;
  static constexpr std::int64_t kNoMove = INT64_MIN;

  void step(std::uint32_t clause) {
    Move best{kNone, 0, kNoMove};
    std::uint32_t ties = 0;
    tried_.clear();
    for (const auto& [atom, ends_cube] : clauses_[clause]) {
      for (const Symbol end : {atom.upper, atom.lower}) {
        if (tried_.contains(end)) continue;
        tried_.insert(end);
        const Move move = best_move(end);
        if (move.gain > best.gain) ties = 0;
        if (move.gain >= best.gain && random_() % ++ties == 0) best = move;
      }
    }
    if (best.gain >= 0) make(best);
    if (best.gain > 0) return;
    ++weights_[clause];
    // Old weights fade, or they would drown the present.
    if (++raised_ < kRaisesPerSymbol * values_.size()) return;
    for (int& weight : weights_) weight = (weight + 1) / 2;
    raised_ = 0;
  }

  void make(const Move& move) {
    values_[move.symbol] = move.to;
    for (const std::uint32_t clause : clauses_of_[move.symbol]) update(clause);
    work_ += clauses_of_[move.symbol].size();
  }

  /// Leaves in `allowed_` the values of `symbol` that satisfy each cube. False if one takes them
  /// all.
  bool find_allowed(std::uint32_t clause, Symbol symbol) {
    const Stretch all = ranges_[symbol];
    allowed_.clear();
    Stretch cube = all;
    for (const auto& [atom, ends_cube] : clauses_[clause]) {
      if (atom.upper == symbol) {
        cube.least = std::max(cube.least, values_[atom.lower] + atom.gap);
      } else if (atom.lower == symbol) {
        cube.most = std::min(cube.most, values_[atom.upper] - atom.gap);
      } else if (!atom.holds(values_)) {
        cube.most = all.least - 1;
      }
      if (!ends_cube) continue;
      if (cube.least == all.least && cube.most == all.most) return false;
      if (cube.least <= cube.most) allowed_.push_back(cube);
      cube = all;
    }
    return true;
  }

  /// Lists in `changes_` the values at which the satisfied weight changes, and returns the gain at
  /// the least value.
  std::int64_t list_changes(Symbol symbol) {
    const auto [least, most] = ranges_[symbol];
    changes_.assign({{least, 0}, {most + 1, 0}});
    std::int64_t gain = 0;
    for (const std::uint32_t clause : clauses_of_[symbol]) {
      if (!find_allowed(clause, symbol)) continue;
      if (!failing_.contains(clause)) gain -= weights_[clause];
      std::ranges::sort(allowed_, {}, &Stretch::least);
      for (Gap uncovered = least; const auto [from, to] : allowed_) {
        if (to < uncovered) continue;
        if (from <= least && uncovered == least) {
          gain += weights_[clause];
        } else {
          changes_.emplace_back(std::max(from, uncovered), weights_[clause]);
        }
        if (to < most) changes_.emplace_back(to + 1, -weights_[clause]);
        uncovered = to + 1;
      }
    }
    work_ += clauses_of_[symbol].size() + 4 * changes_.size();
    std::ranges::sort(changes_, {}, &std::pair<Gap, int>::first);
    return gain;
  }

  /// A symbol goes to an end of the best stretch, where it wastes no room.
  Move best_move(Symbol symbol) {
    Move best{symbol, 0, kNoMove};
    if (ranges_[symbol].least == ranges_[symbol].most) return best;
    std::int64_t gain = list_changes(symbol);
    std::uint32_t ties = 0;
    for (std::size_t at = 0; at + 1 < changes_.size(); ++at) {
      gain += changes_[at].second;
      if (changes_[at].first == changes_[at + 1].first) continue;
      for (const Gap end : {changes_[at].first, changes_[at + 1].first - 1}) {
        if (gain < best.gain || end == values_[symbol] || std::abs(end) == kLongestPath) continue;
        if (gain > best.gain) ties = 0;
        if (random_() % ++ties == 0) best = {symbol, end, gain};
      }
    }
    return best;
  }

  [[nodiscard]] bool holds(std::uint32_t clause) const {
    bool cube = true;
    for (const auto& [atom, ends_cube] : clauses_[clause]) {
      cube = cube && atom.holds(values_);
      if (ends_cube && std::exchange(cube, true)) return true;
    }
    return false;
  }

  void update(std::uint32_t clause) { failing_.set(clause, !holds(clause)); }

  const Instance& instance_;
  Symbol origin_;
  CubeClauses clauses_;
  std::vector<Stretch> ranges_;
  Groups clauses_of_;
  std::minstd_rand random_;
  std::vector<Gap> values_;
  Symbol placed_ = 0;
  std::vector<int> weights_;
  std::size_t raised_ = 0;
  std::size_t work_ = 0;
  FailingSet failing_;
  IdSet tried_;
  std::vector<Stretch> allowed_;
  std::vector<std::pair<Gap, int>> changes_;
};

std::unique_ptr<LocalSearch> start_shifting(const Start& start) {
  const Instance& instance = start.instance;
  if (Shop::of(instance, start.bound)) return nullptr;
  const std::uint32_t symbols = instance.symbol_count();
  const auto windows = TimeWindows::of(symbols, instance.facts(), start.deadline);
  std::optional<CubeClauses> clauses =
      windows ? cube_clauses_of(instance, windows->origin) : std::nullopt;
  if (!clauses) return nullptr;
  if (start.bound) {
    clauses->members.push_back({*start.bound, true});
    clauses->starts.push_back(size32(clauses->members));
  }

  std::vector<Shifter::Stretch> ranges(symbols + instance.boolean_count(), {0, 1});
  for (Symbol symbol = 0; symbol < symbols; ++symbol)
    ranges[symbol] = {std::max(windows->earliest[symbol], -kLongestPath),
                      -std::max(windows->negated_latest[symbol], -kLongestPath)};
  return std::make_unique<Shifter>(start, windows->origin, std::move(*clauses), std::move(ranges));
}

constexpr LocalSearchKind kShiftKind{
    start_shifting, [](const Instance& instance) { return 100 * size_for_budget(instance); }, 3, 4};

}  // namespace

std::unique_ptr<Worker> make_shift(Board& board, unsigned copy) {
  return make_local_worker(board, copy, Board::Stage::kResourcesFound, true, kShiftKind);
}

}  // namespace po::workers
