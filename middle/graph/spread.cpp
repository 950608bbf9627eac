// Places the symbols one by one, each at the first free height that its edges allow, as a serial
// schedule generation scheme does. Only a cycle of edges can pull a symbol up again once it has its
// place, so the strongly connected components go in turn, those with the earliest deadline first.

#include "middle/graph/spread.hpp"

#include <algorithm>
#include <queue>
#include <tuple>
#include <unordered_map>

#include "middle/graph/graph.hpp"
#include "middle/graph/longest_paths.hpp"

namespace po {
namespace {

template <class Key>
using LeastFirst = std::priority_queue<Key, std::vector<Key>, std::greater<>>;

/// The heights that the members of one set have taken.
class TakenHeights {
 public:
  Gap first_free(Gap from) {
    Gap free = from;
    for (auto found = next_.find(free); found != next_.end(); found = next_.find(free))
      free = found->second;
    while (from != free) from = std::exchange(next_[from], free);
    return free;
  }
  void take(Gap height) { next_[height] = height + 1; }

 private:
  std::unordered_map<Gap, Gap> next_;  ///< Nothing between a height and its value is free.
};

class Spreader {
 public:
  Spreader(std::uint32_t symbols, std::span<const Atom> edges, SymbolSets sets,
           const Deadline& deadline)
      : edges_(edges),
        origin_(busiest_symbol(symbols, edges)),
        paths_(symbols, edges),
        leaving_(edges_by_lower(symbols, edges)),
        sets_of_(symbols,
                 [&](auto add) {
                   for (std::uint32_t set = 0; set < sets.size(); ++set) {
                     for (const Symbol member : sets[set]) add(member, set);
                   }
                 }),
        taken_(sets.size()),
        deadline_(deadline) {
    const std::vector<Atom> turned = reversed(edges);
    latest_ = LongestPaths(symbols, turned).from(origin_, deadline);
    Gap lowest = 0;
    for (Gap& latest : latest_) {
      latest = latest == kUnreached ? INT64_MAX : -latest;
      lowest = std::min(lowest, latest);
    }
    // Those without a lower bound start so low that all could fit under their upper bounds.
    heights_.assign(symbols, lowest - symbols);
    heights_[origin_] = 0;
    paths_.raise(heights_, deadline);
  }

  std::vector<Gap> run() {
    constexpr std::uint8_t kMostTries = 8;
    const std::vector<Symbol> order = placing_order();
    std::vector<std::uint32_t> position(order.size());
    for (std::uint32_t at = 0; at < order.size(); ++at) position[order[at]] = at;
    std::vector<std::uint8_t> tries(order.size());
    std::vector<bool> is_placed(order.size());
    LeastFirst<std::uint32_t> again;
    for (std::uint32_t next = 0; next < order.size() || !again.empty();) {
      deadline_.poll();
      const Symbol symbol = order[again.empty() ? next++ : again.top()];
      if (!again.empty()) again.pop();
      place(symbol);
      is_placed[symbol] = ++tries[symbol] < kMostTries;
      for (const std::uint32_t at : leaving_[symbol]) {
        const auto [upper, lower, gap] = edges_[at];
        if (heights_[upper] >= heights_[lower] + gap) continue;
        heights_[upper] = heights_[lower] + gap;
        if (is_placed[upper]) again.push(position[upper]);
        is_placed[upper] = false;
      }
    }
    // For those that ran out of tries.
    paths_.raise(heights_, deadline_);
    return std::move(heights_);
  }

 private:
  void place(Symbol symbol) {
    Gap height = heights_[symbol];
    for (Gap before = height - 1; before != height && height <= latest_[symbol];) {
      before = height;
      for (const std::uint32_t set : sets_of_[symbol]) height = taken_[set].first_free(height);
    }
    if (height <= latest_[symbol]) heights_[symbol] = height;
    for (const std::uint32_t set : sets_of_[symbol]) taken_[set].take(heights_[symbol]);
  }

  /// The origin never moves, so no cycle through it counts.
  [[nodiscard]] std::vector<Symbol> placing_order() const {
    std::vector<Atom> inner(edges_.begin(), edges_.end());
    std::erase_if(inner, [&](Atom edge) { return edge.upper == origin_ || edge.lower == origin_; });
    const Components components = strong_components(size32(heights_), inner);
    const Groups members = components.members();
    std::vector<std::uint32_t> waiting(components.count);
    std::erase_if(inner, [&](Atom edge) { return components.contains(edge); });
    for (const Atom& edge : inner) ++waiting[components.of[edge.upper]];
    const Groups above(components.count, [&](auto add) {
      for (const Atom& edge : inner) add(components.of[edge.lower], components.of[edge.upper]);
    });

    LeastFirst<std::tuple<Gap, Gap, std::uint32_t>> ready;
    const auto release = [&](std::uint32_t component) {
      const Symbol first =
          std::ranges::min(members[component], {}, [&](Symbol each) { return latest_[each]; });
      ready.emplace(first == origin_ ? INT64_MIN : latest_[first], heights_[first], component);
    };
    for (std::uint32_t component = 0; component < components.count; ++component) {
      if (waiting[component] == 0) release(component);
    }
    std::vector<Symbol> order;
    while (!ready.empty()) {
      const std::uint32_t component = std::get<2>(ready.top());
      ready.pop();
      const auto first =
          order.insert(order.end(), members[component].begin(), members[component].end());
      std::stable_sort(first, order.end(),
                       [&](Symbol a, Symbol b) { return heights_[a] < heights_[b]; });
      for (const std::uint32_t next : above[component]) {
        if (--waiting[next] == 0) release(next);
      }
    }
    return order;
  }

  std::span<const Atom> edges_;
  Symbol origin_;
  LongestPaths paths_;
  Groups leaving_;
  Groups sets_of_;
  std::vector<TakenHeights> taken_;
  const Deadline& deadline_;
  std::vector<Gap> latest_;
  std::vector<Gap> heights_;
};

}  // namespace

std::vector<Tie> ties_in(SymbolSets sets, std::span<const Gap> heights) {
  std::vector<Tie> ties;
  std::vector<std::pair<Gap, Symbol>> sorted;
  for (std::uint32_t set = 0; set < sets.size(); ++set) {
    sorted.clear();
    for (const Symbol member : sets[set]) sorted.emplace_back(heights[member], member);
    std::ranges::sort(sorted);
    for (std::size_t at = 1; at < sorted.size(); ++at) {
      if (sorted[at].first == sorted[at - 1].first)
        ties.push_back({set, sorted[at - 1].second, sorted[at].second});
    }
  }
  return ties;
}

std::vector<Gap> spread(std::uint32_t symbols, std::span<const Atom> edges, SymbolSets sets,
                        const Deadline& deadline) {
  if (std::ranges::none_of(edges, &Atom::has_offset))
    return place_symbols(symbols, edges, deadline).value();
  return Spreader(symbols, edges, sets, deadline).run();
}

}  // namespace po
