// Bellman and Ford's algorithm with subtree disassembly (Tarjan, 1981): when a symbol rises, all
// that was derived from its old height leaves the queue. A cycle shows the moment that it closes.
#include "middle/graph/longest_paths.hpp"

#include <algorithm>
#include <deque>

#include "middle/graph/graph.hpp"
#include "middle/graph/window.hpp"

namespace po {
namespace {

/// Ranks for all symbols but the hub, moved into the window, if they fit there.
std::optional<std::vector<Gap>> ranks_within(const Window& window, std::uint32_t symbols,
                                             std::span<const Atom> atoms) {
  std::vector<Atom> inside;
  std::ranges::copy_if(atoms, std::back_inserter(inside),
                       [&](const Atom& atom) { return !window.is_bound(atom); });
  const auto ranks = rank_symbols(symbols, inside);
  if (!ranks) return std::nullopt;
  const std::uint32_t count = std::ranges::max(*ranks);
  if (!window.has_room_for(count)) return std::nullopt;

  const Gap lowest = std::clamp(Gap{0}, window.least, window.most - count + 1);
  std::vector<Gap> heights;
  for (const std::uint32_t rank : *ranks)
    heights.push_back(lowest + rank - (rank > (*ranks)[window.hub] ? 1 : 0));
  heights[window.hub] = 0;
  return heights;
}

}  // namespace

LongestPaths::LongestPaths(std::uint32_t symbols, std::span<const Atom> atoms)
    : atoms_(atoms), leaving_(edges_by_lower(symbols, atoms)) {
  // In a topological order of the atoms that lead upwards, a schedule takes one sweep.
  const Groups below(symbols, [&](auto add) {
    for (const Atom& atom : atoms) {
      if (atom.gap >= 0) add(atom.upper, atom.lower);
    }
  });
  const Components classes = strong_components(below, symbols);
  const Groups members = classes.members();
  for (std::uint32_t index = 0; index < classes.count; ++index)
    order_.insert(order_.end(), members[index].begin(), members[index].end());
}

void LongestPaths::attach(Symbol symbol, Symbol parent, std::uint32_t atom) {
  tree_[symbol] = {parent, tree_[parent].next, tree_[parent].depth + 1, atom, true};
  tree_[tree_[parent].next].previous = symbol;
  tree_[parent].next = symbol;
}

bool LongestPaths::detach(Symbol symbol, Symbol sought) {
  if (tree_[symbol].depth == 0) return true;
  Symbol after = tree_[symbol].next;
  for (; tree_[after].depth > tree_[symbol].depth; after = tree_[after].next) {
    if (after == sought) return false;
    tree_[after].depth = 0;
  }
  tree_[after].previous = tree_[symbol].previous;
  tree_[tree_[symbol].previous].next = after;
  return true;
}

bool LongestPaths::raise(std::span<Gap> heights, const Deadline& deadline) {
  const Symbol root = size32(order_);
  tree_.assign(root + 1, {root, root, 0, kNone, false});
  tree_[root].depth = 1;
  std::deque<Symbol> queue;
  for (const Symbol symbol : order_) {
    if (heights[symbol] == kUnreached) continue;
    attach(symbol, root, kNone);
    queue.push_back(symbol);
  }
  for (work_ += root / 4; !queue.empty(); queue.pop_front()) {
    deadline.poll();
    const Symbol lower = queue.front();
    tree_[lower].is_queued = false;
    if (tree_[lower].depth == 0) continue;
    work_ += 1 + leaving_[lower].size();
    for (const std::uint32_t at : leaving_[lower]) {
      const Symbol upper = atoms_[at].upper;
      if (heights[lower] + atoms_[at].gap <= heights[upper]) continue;
      if (upper == lower || !detach(upper, lower)) {
        closing_atom_ = at;
        return false;
      }
      heights[upper] = heights[lower] + atoms_[at].gap;
      if (!tree_[upper].is_queued) queue.push_back(upper);
      attach(upper, lower, at);
    }
  }
  return true;
}

std::vector<Gap> LongestPaths::from(Symbol source, const Deadline& deadline) {
  std::vector<Gap> distances(order_.size(), kUnreached);
  distances[source] = 0;
  raise(distances, deadline);
  return distances;
}

std::vector<std::uint32_t> LongestPaths::cycle() const {
  std::vector<std::uint32_t> cycle{closing_atom_};
  while (atoms_[cycle.back()].lower != atoms_[closing_atom_].upper)
    cycle.push_back(raised_by(atoms_[cycle.back()].lower));
  return cycle;
}

std::vector<Atom> reversed(std::span<const Atom> atoms) {
  std::vector<Atom> result(atoms.begin(), atoms.end());
  for (Atom& atom : result) std::swap(atom.upper, atom.lower);
  return result;
}

Symbol busiest_symbol(std::uint32_t symbols, std::span<const Atom> facts) {
  std::vector<std::uint32_t> counts(symbols);
  for (const Atom& fact : facts) {
    ++counts[fact.upper];
    ++counts[fact.lower];
  }
  return static_cast<Symbol>(std::ranges::max_element(counts) - counts.begin());
}

std::optional<TimeWindows> TimeWindows::of(std::uint32_t symbols, std::span<const Atom> facts,
                                           const Deadline& deadline) {
  const Symbol origin = busiest_symbol(symbols, facts);
  std::vector<Gap> start(symbols, kUnreached);
  start[origin] = 0;
  TimeWindows windows{origin, start, start};
  if (!LongestPaths(symbols, facts).raise(windows.earliest, deadline) ||
      !LongestPaths(symbols, reversed(facts)).raise(windows.negated_latest, deadline))
    return std::nullopt;
  return windows;
}

std::optional<std::vector<Gap>> place_symbols(std::uint32_t symbols, std::span<const Atom> atoms,
                                              const Deadline& deadline) {
  if (std::ranges::none_of(atoms, &Atom::has_offset)) {
    const auto ranks = rank_symbols(symbols, atoms);
    if (!ranks) return std::nullopt;
    return std::vector<Gap>(ranks->begin(), ranks->end());
  }
  if (const std::optional<Window> window = Window::of(atoms)) {
    if (auto heights = ranks_within(*window, symbols, atoms)) return heights;
  }
  std::vector<Gap> heights(symbols);
  if (!LongestPaths(symbols, atoms).raise(heights, deadline)) return std::nullopt;
  return heights;
}

}  // namespace po
