// When a new edge does not hold, either its upper end rises with the symbols above it, or its lower
// end sinks with the symbols below it. The two are tried in turn with growing budgets, so an edge
// costs about as much as the cheaper way. For sinking, all heights are negated, so the same code
// handles both.
//
// Without offsets, what is in the way moves past the other end as a block (Marchetti-Spaccamela,
// Nanni and Rohnert, 1996). The block keeps its inner order, so that few other atoms change their
// value. With offsets the symbols are settled in Dijkstra's order, the one that moves furthest
// first (Cotton and Maler, 2006).

#include "backends/search/potential.hpp"

#include <algorithm>

#include "middle/graph/longest_paths.hpp"

namespace po::search {

Potential::Potential(std::span<const Gap> start, bool keeps_distances)
    : keeps_distances_(keeps_distances),
      heights_(start.size()),
      arcs_(2 * start.size()),
      visits_(2 * start.size()) {
  assign(start);
}

void Potential::assign(std::span<const Gap> heights) {
  extreme_ = 0;
  for (Symbol symbol = 0; symbol < heights.size(); ++symbol) {
    const Height height = heights[symbol] * (keeps_distances_ ? 1 : kGap);
    if (height != heights_[symbol]) set(symbol, height);
    extreme_ = std::max(extreme_, std::abs(height));
  }
}

// With offsets it starts at 0, since at the top it would push up whatever bounds it.
Symbol Potential::add_symbol() {
  heights_.push_back(keeps_distances_ ? 0 : extreme_ += kGap);
  arcs_.resize(2 * heights_.size());
  visits_.resize(2 * heights_.size());
  return size32(heights_) - 1;
}

void Potential::set(Symbol symbol, Height height) {
  if (IdSet* moved = height > heights_[symbol] ? risen : sunk) moved->insert(symbol);
  heights_[symbol] = height;
  extreme_ = std::max(extreme_, std::abs(height));
}

// Breadth first, so that a cycle is a shortest one. Returns how far above the foot the first height
// beyond `limit` lies. It stops early at a cycle, and beyond the budget.
Potential::Height Potential::explore(const Move& move, Height limit) {
  reached_.assign(1, 2 * move.head + (move.gap > 0 ? 1 : 0));
  visits_[reached_[0]].search = ++searches_;
  Height ceiling = limit + kLongestPath;
  for (std::size_t next = 0;
       next < reached_.size() && next <= move.budget && !is_reached(2 * move.foot + 1); ++next) {
    const State from = reached_[next];
    const std::vector<Arc>& arcs = arcs_[from / 2 * 2 + move.side];
    ticks_ += 2 + arcs.size();
    for (const Arc& arc : arcs) {
      const State to = 2 * arc.to + (arc.gap > 0 ? 1 : from % 2);
      if (height(move, arc.to) > limit) {
        ceiling = std::min(ceiling, height(move, arc.to));
      } else if (!is_reached(to) && !is_reached(to | 1)) {
        visits_[to] = {searches_, from, arc.cause};
        reached_.push_back(to);
      }
    }
  }
  return ceiling - height(move, move.foot);
}

// Spreads what was reached over the room beyond the foot. On a cycle of weak edges, those that no
// strict edge leads to must tie with it.
void Potential::spread_block(const Move& move, Height room) {
  const Height base = height(move, move.foot);
  const bool ties = is_reached(2 * move.foot);
  std::erase_if(reached_, [&](State state) { return state % 2 == 0 && is_reached(state + 1); });
  std::ranges::sort(reached_, {}, [&](State state) { return height(move, state / 2); });
  ticks_ += 6 * reached_.size();
  const Height step = room / static_cast<Height>(reached_.size() + 1);
  Height previous = INT64_MIN;
  Height target = base;
  for (const State state : reached_) {
    const Height now = height(move, state / 2);
    if (std::exchange(previous, now) != now) target += step;
    const Height wanted = ties && state % 2 == 0 ? base : target;
    if (wanted > now) set(state / 2, move.sign() * wanted);
  }
}

Potential::Result Potential::move_block(const Move& move) {
  constexpr Height kLeastStep = 16;
  const Height base = height(move, move.foot);
  // Where the block does not fit, those beyond it make way, from twice as far each time.
  for (Height limit = base; height(move, move.head) < base + move.gap;) {
    const Height room = explore(move, limit);
    if (is_reached(2 * move.foot + 1)) return Result::kCycle;
    if (reached_.size() > move.budget) return Result::kTooDear;
    const Height needed = kLeastStep * static_cast<Height>(reached_.size() + 1);
    if (room >= needed) {
      spread_block(move, std::min(room, std::max(needed, kGap)));
    } else {
      limit = base + 2 * room;
    }
  }
  return Result::kDone;
}

Potential::Result Potential::push(const Move& move) {
  const auto reach = [&](Symbol symbol, Gap by, State from, Lit cause) {
    if (by <= 0 || (is_reached(2 * symbol + 1) && by <= pushes_[symbol])) return;
    if (!is_reached(2 * symbol + 1)) reached_.push_back(2 * symbol + 1);
    visits_[2 * symbol + 1] = {searches_, from, cause};
    pushes_[symbol] = by;
    pending_.emplace_back(by, symbol);
    std::ranges::push_heap(pending_);
  };
  ++searches_;
  pushes_.resize(heights_.size());
  reached_.clear();
  pending_.clear();
  reach(move.head, height(move, move.foot) + move.gap - height(move, move.head), 0, 0);
  for (std::size_t work = 0; !pending_.empty();) {
    std::ranges::pop_heap(pending_);
    const auto [by, symbol] = pending_.back();
    pending_.pop_back();
    if (by != pushes_[symbol]) continue;
    const std::vector<Arc>& arcs = arcs_[2 * symbol + move.side];
    if ((work += 1 + arcs.size() / 8) > move.budget) return Result::kTooDear;
    ticks_ += 8 + arcs.size();
    const Height moved = height(move, symbol) + by;
    for (const Arc& arc : arcs)
      reach(arc.to, moved + arc.gap - height(move, arc.to), 2 * symbol + 1, arc.cause);
    if (is_reached(2 * move.foot + 1)) return Result::kCycle;
  }
  for (const State state : reached_)
    set(state / 2, heights_[state / 2] + move.sign() * pushes_[state / 2]);
  return Result::kDone;
}

void Potential::start_over() {
  std::vector<Atom> edges;
  for (Symbol lower = 0; lower < heights_.size(); ++lower) {
    for (const Arc& arc : arcs_[std::size_t{2} * lower]) edges.emplace_back(arc.to, lower, arc.gap);
  }
  std::vector<Gap> least(heights_.size());
  LongestPaths(size32(heights_), edges).raise(least, {});
  assign(least);
}

bool Potential::add(Atom atom, Lit cause) {
  constexpr std::size_t kFirstBudget = 32;
  Result result = shortfall(atom) > 0 ? Result::kTooDear : Result::kDone;
  for (Move move{atom.upper, atom.lower, atom.gap, 0, kFirstBudget}; result == Result::kTooDear;
       move = {move.foot, move.head, move.gap, 1 - move.side, move.budget << (2 * move.side)}) {
    result = keeps_distances_ ? push(move) : move_block(move);
    cycle_end_ = 2 * move.foot + 1;
  }
  if (result == Result::kCycle) return false;
  arcs_[std::size_t{2} * atom.lower].push_back({atom.upper, cause, atom.gap});
  arcs_[std::size_t{2} * atom.upper + 1].push_back({atom.lower, cause, atom.gap});
  if (keeps_distances_ && extreme_ > kLongestPath + kLongestPath / 2) start_over();
  return true;
}

void Potential::remove(Symbol lower) {
  std::vector<Arc>& above = arcs_[std::size_t{2} * lower];
  arcs_[std::size_t{2} * above.back().to + 1].pop_back();
  above.pop_back();
}

void Potential::explain(Reason& reason) const {
  for (State at = cycle_end_; at != reached_[0]; at = visits_[at].from)
    reason.add(visits_[at].cause);
}

}  // namespace po::search
