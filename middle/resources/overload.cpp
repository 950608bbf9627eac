// Overload checking (Wolf and Schrader, 2005). It is the pigeonhole principle, which takes a
// conflict-driven search exponential time.

#include "middle/resources/overload.hpp"

#include <algorithm>

#include "middle/graph/longest_paths.hpp"
#include "support/sort_unique.hpp"

namespace po {
namespace {

class OverloadCheck {
 public:
  OverloadCheck(const NoOverlap& source, const TimeWindows& windows)
      : source_(source), windows_(windows) {}

  std::optional<Overload> run(std::size_t& budget) const {
    Ids bounded = ids_below(source_.boxes.size());
    std::erase_if(bounded, [&](std::uint32_t box) { return !is_certain(box); });
    for (std::size_t axis = 0; axis < source_.dimensions; ++axis) {
      Overload overload{source_, overloaded_part(bounded, axis, budget)};
      for (const std::uint32_t box : overload.crowd) {
        for (const NoOverlap::Side& side : sides(box)) {
          const Symbol start = side.start;
          overload.bounds.emplace_back(start, windows_.origin, windows_.earliest[start]);
          overload.bounds.emplace_back(windows_.origin, start, windows_.negated_latest[start]);
        }
      }
      if (!overload.crowd.empty()) return overload;
    }
    return std::nullopt;
  }

 private:
  using Ids = std::vector<std::uint32_t>;

  [[nodiscard]] std::span<const NoOverlap::Side> sides(std::uint32_t box) const {
    return std::span(source_.boxes[box].sides).first(source_.dimensions);
  }
  [[nodiscard]] Gap release(NoOverlap::Side side) const { return windows_.earliest[side.start]; }
  [[nodiscard]] Gap due(NoOverlap::Side side) const {
    return side.size - windows_.negated_latest[side.start];
  }
  /// Whether it is always there, and within bounds.
  [[nodiscard]] bool is_certain(std::uint32_t box) const {
    return source_.boxes[box].absences.empty() &&
           std::ranges::all_of(sides(box), [&](NoOverlap::Side side) {
             return side.start != windows_.origin && windows_.earliest[side.start] != kUnreached &&
                    windows_.negated_latest[side.start] != kUnreached;
           });
  }

  /// The boxes within some stretch of `axis` that they do not fit into, or none.
  [[nodiscard]] Ids overloaded_part(Ids boxes, std::size_t axis, std::size_t& budget) const {
    // In one dimension, every box is as wide as the room.
    const bool has_width = source_.dimensions == 2;
    Gap least = INT64_MAX;
    Gap most = INT64_MIN;
    std::vector<Gap> releases;
    for (const std::uint32_t box : boxes) {
      least = std::min(least, has_width ? release(sides(box)[1 - axis]) : 0);
      most = std::max(most, has_width ? due(sides(box)[1 - axis]) : 1);
      releases.push_back(release(sides(box)[axis]));
    }
    std::ranges::sort(boxes, {}, [&](std::uint32_t box) { return due(sides(box)[axis]); });
    sort_unique(releases);
    for (std::size_t next = 0; next < releases.size() && budget > 0; ++next) {
      budget -= std::min(budget, boxes.size());
      Ids inside;
      WideInteger load = 0;
      for (const std::uint32_t box : boxes) {
        const NoOverlap::Side side = sides(box)[axis];
        if (release(side) < releases[next]) continue;
        inside.push_back(box);
        load += WideInteger{side.size} * (has_width ? sides(box)[1 - axis].size : 1);
        if (load > WideInteger{due(side) - releases[next]} * (most - least)) return inside;
      }
    }
    return {};
  }

  const NoOverlap& source_;
  const TimeWindows& windows_;
};

}  // namespace

std::optional<Overload> find_overload(const Instance& instance,
                                      std::span<const NoOverlap> no_overlaps, const Scale& scale,
                                      std::size_t& budget, const Deadline& deadline) {
  if (no_overlaps.empty()) return std::nullopt;
  std::vector<Atom> facts = instance.facts();
  for (Atom& fact : facts) fact = scale.weakened(fact);
  const auto windows = TimeWindows::of(instance.symbol_count(), facts, deadline);
  for (const NoOverlap& each : no_overlaps) {
    deadline.poll();
    if (!windows || !each.exceptions.empty()) continue;
    if (std::optional<Overload> overload = OverloadCheck(each, *windows).run(budget))
      return overload;
  }
  return std::nullopt;
}

}  // namespace po
