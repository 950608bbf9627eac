// A path implies an atom between its ends if it has no more slack than the atom. Slack is never
// negative, so Dijkstra's search finds such a path.

#include "middle/graph/reduction.hpp"

#include <algorithm>
#include <queue>

#include "support/groups.hpp"
#include "support/hash.hpp"

namespace po {
namespace {

class Reduction {
 public:
  Reduction(std::span<const Atom> atoms, std::span<const Gap> heights)
      : atoms_(atoms),
        heights_(heights),
        only_rises_(std::ranges::all_of(atoms, [](Atom atom) { return atom.gap >= 0; })),
        leaving_(heights.size()),
        visits_(heights.size()) {}

  // The tightest and shortest come first, so that the searches run on a sparse graph.
  std::vector<std::uint32_t> run() {
    std::vector<std::uint32_t> kept = ids_below(atoms_.size());
    std::ranges::stable_sort(kept, {},
                             [&](auto at) { return std::pair(slack(at), atoms_[at].gap); });
    for (int round = 0; round < 2; ++round) {
      for (const std::uint32_t at : std::exchange(kept, {})) {
        std::vector<std::uint32_t>& beside = leaving_[atoms_[at].lower];
        std::erase(beside, at);
        if (is_implied(at)) continue;
        beside.push_back(at);
        kept.push_back(at);
      }
    }
    std::ranges::sort(kept);
    return kept;
  }

 private:
  [[nodiscard]] Gap slack(std::uint32_t at) const {
    return heights_[atoms_[at].upper] - heights_[atoms_[at].lower] - atoms_[at].gap;
  }

  bool is_implied(std::uint32_t at) {
    const Symbol goal = atoms_[at].upper;
    ++searches_;
    // Each entry has the slack that is left to spend.
    std::priority_queue<std::pair<Gap, Symbol>> pending;
    for (pending.emplace(slack(at), atoms_[at].lower); !pending.empty();) {
      const auto [left, symbol] = pending.top();
      pending.pop();
      if (std::exchange(visits_[symbol], searches_) == searches_) continue;
      for (const std::uint32_t step : leaving_[symbol]) {
        const Symbol next = atoms_[step].upper;
        if (slack(step) > left || (only_rises_ && heights_[next] > heights_[goal])) continue;
        if (next == goal) return true;
        pending.emplace(left - slack(step), next);
      }
    }
    return false;
  }

  std::span<const Atom> atoms_;
  std::span<const Gap> heights_;
  bool only_rises_;
  std::vector<std::vector<std::uint32_t>> leaving_;  ///< The kept atoms, by their lower end.
  std::vector<std::size_t> visits_;
  std::size_t searches_ = 0;
};

}  // namespace

std::vector<std::uint32_t> reduce_atoms(std::span<const Atom> atoms, std::span<const Gap> heights) {
  return Reduction(atoms, heights).run();
}

}  // namespace po
