// Grows cliques greedily in the graph of boxes that are kept apart. Two boxes need no clause if the
// facts put one after the other.

#include "middle/resources/no_overlaps.hpp"

#include <algorithm>
#include <optional>

#include "middle/graph/longest_paths.hpp"
#include "middle/resources/separations.hpp"

namespace po {
namespace {

class CliqueFinder {
 public:
  CliqueFinder(const Separations& separations, std::span<const Atom> facts, std::uint32_t symbols,
               std::size_t budget, const Deadline& deadline)
      : found_(separations),
        paths_(symbols, facts),
        distances_from_(symbols),
        is_covered_(found_.pairs.size()),
        budget_(budget),
        deadline_(deadline) {}

  void run(std::vector<NoOverlap>& result) {
    DisjointSets joined(found_.boxes.size());
    for (std::uint32_t at = 0; const auto [one, other, conjunct] : found_.pairs) {
      joined.unite(one, other);
      pair_of_.set(std::min(one, other), std::max(one, other), at++);
    }
    const Groups components(found_.boxes.size(), [&](auto add) {
      for (std::uint32_t box = 0; box < found_.boxes.size(); ++box) add(joined.find(box), box);
    });
    for (std::size_t at = 0; at < found_.pairs.size() && work() < budget_; ++at) {
      const auto [one, other, conjunct] = found_.pairs[at];
      if (!is_covered_[at] && pair_of(one, other) == at)
        result.push_back(grow(one, other, components[joined.find(one)]));
    }
  }

  [[nodiscard]] std::size_t work() const { return work_ + paths_.work(); }

 private:
  [[nodiscard]] std::uint32_t pair_of(std::uint32_t one, std::uint32_t other) const {
    return pair_of_.find(std::min(one, other), std::max(one, other));
  }

  bool is_entailed(Atom atom) {
    std::vector<Gap>& distances = distances_from_[atom.lower];
    if (distances.empty()) {
      distances.assign(distances_from_.size(), kUnreached);
      distances[atom.lower] = 0;
      // Facts with a cycle have no model, and the search will say why.
      if (!paths_.raise(distances, deadline_)) distances.assign(distances.size(), kUnreached);
      work_ += distances.size();
    }
    return distances[atom.upper] >= atom.gap;
  }

  std::optional<NoOverlap::Separation> separation(std::uint32_t one, std::uint32_t other) {
    ++work_;
    deadline_.poll();
    if (const std::uint32_t pair = pair_of(one, other); pair != kNone)
      return found_.pairs[pair].conjunct;
    for (std::size_t axis = 0; axis < found_.dimensions; ++axis) {
      const NoOverlap::Side a = found_.boxes[one].sides[axis];
      const NoOverlap::Side b = found_.boxes[other].sides[axis];
      for (const Atom atom : {Atom{b.start, a.start, a.size}, Atom{a.start, b.start, b.size}}) {
        if (is_entailed(atom)) return atom;
      }
    }
    return std::nullopt;
  }

  NoOverlap grow(std::uint32_t one, std::uint32_t other,
                 std::span<const std::uint32_t> candidates) {
    NoOverlap result{found_.dimensions, {}, found_.exceptions[one]};
    std::vector<std::uint32_t> clique;
    const auto try_to_add = [&](std::uint32_t candidate) {
      const std::size_t before = result.separations.size();
      for (const std::uint32_t member : clique) {
        const auto how = member != candidate ? separation(member, candidate) : std::nullopt;
        if (!how) return result.separations.resize(before);
        result.separations.push_back(*how);
      }
      for (const std::uint32_t member : clique) {
        if (const auto pair = pair_of(member, candidate); pair != kNone) is_covered_[pair] = true;
      }
      clique.push_back(candidate);
      result.boxes.push_back(found_.boxes[candidate]);
    };
    try_to_add(one);
    try_to_add(other);
    for (std::size_t at = 0; at < candidates.size() && work() < budget_; ++at)
      try_to_add(candidates[at]);
    return result;
  }

  const Separations& found_;
  LongestPaths paths_;
  std::vector<std::vector<Gap>> distances_from_;  ///< Empty until it is asked for.
  PairMap pair_of_;
  std::vector<bool> is_covered_;  ///< For each pair, whether a clique has it.
  std::size_t work_ = 0;
  std::size_t budget_;
  const Deadline& deadline_;
};

}  // namespace

std::vector<NoOverlap> find_no_overlaps(const Formula& formula, std::span<const Node> conjuncts,
                                        std::uint32_t symbols, const Scale& scale,
                                        std::size_t& budget, const Deadline& deadline) {
  std::vector<NoOverlap> result;
  std::vector<Atom> facts;
  for (const Node conjunct : conjuncts) {
    if (formula.is_atom(conjunct)) facts.push_back(scale.weakened(formula.as_atom(conjunct)));
    if (!formula.is_distinct(conjunct)) continue;
    result.push_back({1});
    for (const Symbol member : formula.members(conjunct))
      result.back().boxes.push_back({{NoOverlap::Side{member, 1, 1}}});
  }
  for (const Separations& each : find_separations(formula, conjuncts, symbols, scale, deadline)) {
    if (each.pairs.empty()) continue;
    CliqueFinder finder(each, facts, symbols, budget, deadline);
    finder.run(result);
    budget -= std::min(budget, finder.work());
  }
  return result;
}

}  // namespace po
