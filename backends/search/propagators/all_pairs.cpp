// Exhaustive propagation of differences (Nieuwenhuis and Oliveras, 2005), on a matrix of longest
// paths that is updated as in Floyd and Warshall's algorithm. Its space and the time for one edge
// are quadratic, so it is for few symbols with no origin that bounds could count from. A reason is
// a path of the fewest atoms that is long enough.

#include <algorithm>

#include "backends/search/propagators/propagators.hpp"
#include "support/error.hpp"
#include "support/groups.hpp"

namespace po::search {
namespace {

class AllPairs final : public Propagator {
 public:
  explicit AllPairs(const Setting& setting)
      : Propagator(setting.cdcl.trail(), setting.id()),
        rows_(setting.constraints.symbols, kNone),
        edges_(setting.constraints.edges.size(), {kNone, kNone, false}),
        symbols_(setting.linked_symbols),
        cells_(std::size_t{symbols_} * symbols_, {kNoPath, kNoAlarm}),
        arcs_(symbols_),
        starts_(symbols_),
        ends_(symbols_),
        seen_(trail().size()) {
    for (Symbol row = 0; row < symbols_; ++row) cells_[pair_of(row, row)].distance = 0;
    for (const auto& [atom, literal] : setting.fixed) {
      const Atom edge = compact(atom);
      arcs_[edge.lower].push_back({edge.gap, edge.upper, literal, 0});
      add(edge);
      changed_ = 0;
    }
    for (Lit literal = 0; literal < edges_.size(); ++literal) {
      const Atom* edge = setting.constraints.edge_of(literal);
      if (edge != nullptr && trail().is_open(literal)) edges_[literal] = compact(*edge);
    }
    choices_ = Groups(cells_.size(), [&](auto enter) {
      for (Lit literal = 0; literal < edges_.size(); ++literal) {
        const Atom edge = edges_[literal];
        if (edge.upper != kNone) enter(pair_of(edge.upper, edge.lower), literal);
      }
    });
    // The edge that asks less is tried first.
    for (Lit literal = positive(setting.first_new); literal < edges_.size(); literal += 2) {
      if (edges_[literal].upper != kNone && edges_[negated(literal)].upper != kNone)
        setting.cdcl.set_phase(
            with_sign(literal, edges_[literal].gap <= edges_[negated(literal)].gap));
    }
  }

  bool propagate() override {
    for (; unchecked_ < cells_.size(); ++unchecked_) {
      cells_[unchecked_].alarm = kNoPath;
      if (!refute_choices(unchecked_)) return false;
    }
    for (const std::uint32_t size = trail().size(); seen_ < size && trail().size() == size;) {
      const Lit literal = trail()[seen_++];
      if (literal >= edges_.size() || edges_[literal].upper == kNone) continue;
      const Atom edge = edges_[literal];
      if (distance(edge.upper, edge.lower) + edge.gap > 0) return imply(negated(literal));
      added_.push_back({seen_ - 1, edge.lower, changed_});
      arcs_[edge.lower].push_back({edge.gap, edge.upper, literal, seen_ - 1});
      if (!add(edge)) return false;
    }
    return true;
  }

  void backtrack() override {
    seen_ = std::min(seen_, trail().size());
    std::size_t kept = changed_;
    for (; !added_.empty() && added_.back().time >= seen_; added_.pop_back()) {
      kept = added_.back().changes;
      arcs_[added_.back().lower].pop_back();
    }
    for (std::size_t at = std::exchange(changed_, kept); at-- > kept;)
      cells_[changes_[at].pair] = changes_[at].before;
  }

  void explain(Lit literal, std::uint32_t /*note*/, std::uint32_t time, Reason& reason) override {
    find_path(edges_[negated(literal)].complement(), time);
    for (const Path* path = &paths_.back(); path->last != nullptr; path = &paths_[path->shorter])
      reason.add(path->last->literal);
  }

 private:
  /// With two paths added, it is still shorter than every path.
  static constexpr Gap kNoPath = -4 * kLongestPath;
  static constexpr Gap kNoAlarm = INT64_MAX;

  using Pair = std::uint32_t;
  struct Cell {
    Gap distance;
    Gap alarm;  ///< The least distance at which one more literal is refuted.
  };
  struct Change {
    Pair pair;
    Cell before;
  };
  struct Arc {
    Gap gap;
    Symbol upper;
    Lit literal;
    std::uint32_t time;
  };
  struct Added {
    std::uint32_t time;
    Symbol lower;
    std::size_t changes;
  };
  /// The part of a path up to a new edge, with its row, or the part after it, with its column.
  struct Leg {
    Gap length;
    std::uint32_t place;
  };
  /// A path in the search for a reason.
  struct Path {
    Gap length;
    Symbol end;
    std::uint32_t shorter;  ///< The path without its last arc.
    const Arc* last;
  };

  Atom compact(Atom atom) {
    for (const Symbol end : {atom.upper, atom.lower}) {
      if (rows_[end] == kNone) rows_[end] = next_row_++;
    }
    return {rows_[atom.upper], rows_[atom.lower], atom.gap};
  }
  [[nodiscard]] Pair pair_of(Symbol lower, Symbol upper) const { return lower * symbols_ + upper; }
  [[nodiscard]] Gap distance(Symbol lower, Symbol upper) const {
    return cells_[pair_of(lower, upper)].distance;
  }

  bool refute_choices(Pair pair) {
    Cell& cell = cells_[pair];
    const Gap known = std::exchange(cell.alarm, kNoAlarm);
    for (const Lit literal : choices_[pair]) {
      const Gap fatal = 1 - edges_[literal].gap;
      if (fatal > cell.distance) {
        cell.alarm = std::min(cell.alarm, fatal);
      } else if (fatal >= known && !imply(negated(literal))) {
        return false;
      }
    }
    return true;
  }

  // A path through the new edge is longer than the known one only if its part up to the upper end
  // is, and its part from the lower end too. The tests here cannot be predicted, so the loops avoid
  // branches: each writes its result, and then advances by 0 or 1.
  bool add(Atom edge) {
    spend(3);
    if (distance(edge.lower, edge.upper) >= edge.gap) return true;
    const auto gain = [gap = edge.gap](Gap part, Gap before) {
      return std::min(part - kNoPath, part + gap - before) > 0 ? 1U : 0U;
    };
    std::size_t starts = 0;
    std::size_t ends = 0;
    for (Symbol symbol = 0; symbol < symbols_; ++symbol) {
      const Gap before = distance(symbol, edge.lower);
      const Gap after = distance(edge.upper, symbol);
      starts_[starts] = {before + edge.gap, pair_of(symbol, 0)};
      ends_[ends] = {after, symbol};
      starts += gain(before, distance(symbol, edge.upper));
      ends += gain(after, distance(edge.lower, symbol));
    }
    spend(symbols_ + starts * ends);

    if (changes_.size() < changed_ + starts * ends) changes_.resize(2 * (changed_ + starts * ends));
    Change* const first = changes_.data() + changed_;
    Change* last = first;
    for (const Leg start : std::span(starts_).first(starts)) {
      for (const Leg end : std::span(ends_).first(ends)) {
        const Pair pair = start.place + end.place;
        const Gap length = start.length + end.length;
        const Cell before = cells_[pair];
        *last = {pair, before};
        last += length > before.distance ? 1 : 0;
        cells_[pair].distance = std::max(length, before.distance);
      }
    }
    changed_ += static_cast<std::size_t>(last - first);
    return std::all_of(first, last, [&](const Change& change) {
      return cells_[change.pair].distance < change.before.alarm || refute_choices(change.pair);
    });
  }

  // Breadth first; it leaves the path last in `paths_`. Distances have only grown since `time`, so
  // they rule out paths that fall short.
  void find_path(Atom goal, std::uint32_t time) {
    longest_.assign(symbols_, kNoPath);
    longest_[goal.lower] = 0;
    paths_.assign(1, {0, goal.lower, kNone, nullptr});
    for (std::uint32_t next = 0; next < paths_.size(); ++next) {
      const Path path = paths_[next];
      spend(4 + arcs_[path.end].size());
      for (const Arc& arc : arcs_[path.end]) {
        if (arc.time >= time) break;
        const Gap length = path.length + arc.gap;
        if (length + distance(arc.upper, goal.upper) < goal.gap || length <= longest_[arc.upper])
          continue;
        longest_[arc.upper] = length;
        paths_.push_back({length, arc.upper, next, &arc});
        if (arc.upper == goal.upper) return;
      }
    }
    throw InternalError("an implied atom has no path");
  }

  std::vector<std::uint32_t> rows_;  ///< By symbol. All else is in terms of rows.
  std::uint32_t next_row_ = 0;
  std::vector<Atom> edges_;
  std::uint32_t symbols_;
  std::vector<Cell> cells_;
  Groups choices_;      ///< By pair, the literals that its distance can refute.
  Pair unchecked_ = 0;  ///< From here on, what the fixed edges refute is yet to be implied.
  std::vector<Change> changes_;
  std::size_t changed_ = 0;  ///< How many of those count.
  std::vector<Added> added_;
  std::vector<std::vector<Arc>> arcs_;  ///< By lower end. Implied ones too: they shorten reasons.

  std::vector<Leg> starts_;
  std::vector<Leg> ends_;
  std::vector<Path> paths_;
  std::vector<Gap> longest_;
  std::uint32_t seen_;
};

}  // namespace

std::unique_ptr<Propagator> make_all_pairs(Setting& setting) {
  if (setting.is_mostly_order() || setting.strategy.is_lazy || setting.finds_cycles ||
      setting.constraints.weighs_symbols ||
      setting.linked_symbols > setting.strategy.thresholds.symbols_for_all_pairs)
    return nullptr;
  // With many facts, bounds propagate nearly as much for far less.
  constexpr std::size_t kDenseDegree = 8;
  const bool is_dense = setting.open_edges > kDenseDegree * setting.linked_symbols;
  if (2 * setting.fixed.size() >= setting.linked_symbols + 16 ||
      !(is_dense || setting.strategy.is_contrary))
    return nullptr;
  setting.finds_cycles = true;
  return std::make_unique<AllPairs>(setting);
}

}  // namespace po::search
