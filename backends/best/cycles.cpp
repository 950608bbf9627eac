// A greedy packing, shortest cycles first: they use up the least weight for what they prove.

#include "backends/best/cycles.hpp"

#include <algorithm>

#include "middle/objectives/objectives.hpp"
#include "support/sort_unique.hpp"

namespace po::best {
namespace {

class CyclePacker {
 public:
  explicit CyclePacker(const Instance& instance) : visits_(instance.symbol_count()) {
    const Formula& formula = instance.formula();
    std::vector<std::uint32_t> wish_of(instance.boolean_count());
    for (const auto& [selector, weight] : instance.objectives().front().wishes) {
      wish_of[selector] = size32(left_);
      left_.push_back(weight);
    }
    const auto add = [&](Node node, std::uint32_t wish) {
      if (formula.is_atom(node) && formula.as_atom(node).gap >= 0)
        edges_.push_back({formula.as_atom(node), wish});
    };
    const std::vector<Boolean> selectors = selectors_of_conjuncts(instance);
    for (std::size_t at = 0; at < selectors.size(); ++at) {
      const Node conjunct = instance.conjuncts()[at];
      add(conjunct, kNone);
      if (selectors[at] == kNone || formula.operands(conjunct).size() != 2) continue;
      for (const Node statement : formula.operands(conjunct)) {
        add(statement, wish_of[selectors[at]]);
        for (const Node part : formula.operands(statement)) {
          if (formula.kind(statement) == Kind::kAnd) add(part, wish_of[selectors[at]]);
        }
      }
    }
    leaving_ = Groups(instance.symbol_count(), [&](auto enter) {
      for (std::uint32_t at = 0; at < edges_.size(); ++at) enter(edges_[at].atom.upper, at);
    });
  }

  std::vector<WeightedCore> pack(std::size_t steps, const Deadline& deadline) {
    std::vector<WeightedCore> cores;
    std::vector<std::uint32_t> open = ids_below(edges_.size());
    for (std::uint32_t longest = 2; !open.empty(); longest += 1 + longest / 8) {
      std::vector<std::uint32_t> longer;
      for (const std::uint32_t edge : open) {
        deadline.poll();
        if (steps_ > steps) return cores;
        if (edges_[edge].wish == kNone || !edges_[edge].atom.strict()) continue;
        while (is_usable(edge) && reaches_back(edge, longest)) cores.push_back(take_cycle(edge));
        if (is_usable(edge) && was_cut_off_) longer.push_back(edge);
      }
      open = std::move(longer);
    }
    return cores;
  }

 private:
  struct Edge {
    Atom atom;
    std::uint32_t wish;  ///< kNone for a fact.
  };
  struct Visit {
    std::size_t search = 0;
    std::uint32_t by = 0;
    std::uint32_t length = 0;
  };

  [[nodiscard]] bool is_usable(std::uint32_t edge) const {
    return edges_[edge].wish == kNone || left_[edges_[edge].wish] > 0;
  }

  /// Breadth first, for a cycle of at most `longest` edges that starts with `first`.
  bool reaches_back(std::uint32_t first, std::uint32_t longest) {
    const Atom& atom = edges_[first].atom;
    visits_[atom.lower] = {++searches_, first, 1};
    queue_.assign(1, atom.lower);
    was_cut_off_ = false;
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      const std::uint32_t length = visits_[queue_[next]].length;
      was_cut_off_ = length == longest;
      if (was_cut_off_) break;
      steps_ += leaving_[queue_[next]].size() + 1;
      for (const std::uint32_t edge : leaving_[queue_[next]]) {
        const Symbol to = edges_[edge].atom.lower;
        if (!is_usable(edge) || visits_[to].search == searches_) continue;
        visits_[to] = {searches_, edge, length + 1};
        if (to == atom.upper) return true;
        queue_.push_back(to);
      }
    }
    return false;
  }

  WeightedCore take_cycle(std::uint32_t first) {
    WeightedCore core{{edges_[first].wish}, INT64_MAX};
    for (std::uint32_t edge = visits_[edges_[first].atom.upper].by; edge != first;
         edge = visits_[edges_[edge].atom.upper].by) {
      if (edges_[edge].wish != kNone) core.wishes.push_back(edges_[edge].wish);
    }
    sort_unique(core.wishes);
    for (const std::uint32_t wish : core.wishes) core.weight = std::min(core.weight, left_[wish]);
    for (const std::uint32_t wish : core.wishes) left_[wish] -= core.weight;
    return core;
  }

  std::vector<Edge> edges_;
  Groups leaving_;
  std::vector<Cost> left_;  ///< Of the weight of each wish.
  std::vector<Visit> visits_;
  std::vector<Symbol> queue_;
  std::size_t searches_ = 0;
  std::size_t steps_ = 0;
  bool was_cut_off_ = false;
};

}  // namespace

std::vector<WeightedCore> pack_cycles(const Instance& instance, std::size_t steps,
                                      const Deadline& deadline) {
  return CyclePacker(instance).pack(steps, deadline);
}

}  // namespace po::best
