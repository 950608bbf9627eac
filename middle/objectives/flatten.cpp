// Several objectives as one group of wishes.

#include <algorithm>
#include <bit>
#include <numeric>

#include "middle/objectives/extension.hpp"
#include "middle/objectives/objectives.hpp"
#include "support/error.hpp"
#include "support/rational.hpp"

namespace po {
namespace {

/// Spells a distance in binary, as one wish for each digit, from the lowest on. A chain of new
/// symbols leads up from its lower end; each link may be a power of two long, and wishes to have no
/// length.
///
/// The digits end at `longest`, which holds the least value. But an earlier objective that has no
/// least value may drag this one along without end. If it `may_overflow`, one more digit frees it.
std::vector<Wish> count_out(const Distance& distance, Cost least, Gap longest, bool may_overflow,
                            Extension& extension) {
  const Gap shortest = least == distance.bottom() ? -distance.reach - distance.grain
                                                  : -distance.at_most(least - 1).gap + 1;
  std::vector<Wish> digits;
  Symbol end = distance.lower;
  const int bits = static_cast<int>(
      std::bit_width(static_cast<std::uint64_t>(std::max<Gap>(longest - shortest, 1))));
  for (int bit = 0; bit < bits; ++bit) {
    const Symbol next = extension.add_symbol();
    extension.require(Atom{end, next, -(Gap{1} << bit)});
    digits.push_back(extension.wish({end, next, false}, 1));
    end = next;
  }
  const Atom fits{end, distance.upper, -shortest};
  may_overflow ? digits.push_back(extension.wish(fits, 1)) : extension.require(fits);
  return digits;
}

/// An upper bound on the length of a path that visits no symbol twice. A step is an atom, or leads
/// from one task of a capacity to another.
WideInteger longest_simple_path(const Instance& instance) {
  std::vector<Gap> longest(instance.symbol_count());
  for (const Atom& atom : instance.atoms())
    longest[atom.upper] = std::max(longest[atom.upper], std::abs(atom.gap));
  WideInteger total = std::accumulate(longest.begin(), longest.end(), WideInteger{1});
  const Formula& formula = instance.formula();
  for (Node node = kFirstNode; node < formula.node_count(); ++node) {
    if (!formula.is_capacity(node)) continue;
    for (const Capacity::Task& task : formula.as_capacity(node).tasks)
      total += WideInteger{task.duration} + 2 * WideInteger{std::abs(task.delay)};
  }
  return total;
}

/// What the least value of the objective at `index` cannot exceed. With sums its reach says nothing
/// of that. The distances between their terms can at most double a path, and so can the optimum of
/// each earlier objective.
Gap longest_needed(const Instance& instance, std::uint32_t index, const Deadline& deadline) {
  const Distance& distance = instance.objectives()[index].distance;
  if (!instance.formula().has_weighted_symbols()) return distance.reach;
  WideInteger longest = 2 * longest_simple_path(instance);
  for (std::uint32_t at = 0; at < index && longest <= kLongestPath; ++at)
    longest *= instance.objectives()[at].is_distance() ? 2 : 1;
  const Distance opposite{distance.lower, distance.upper, kLongestPath};
  longest = std::min<WideInteger>(longest, -least_level(instance, opposite, deadline));
  if (longest <= kWidestRange) return static_cast<Gap>(longest);
  throw LimitError("the value of an objective may be beyond the limit of 2^59");
}

/// How many of the first groups can be merged within that total. It is at least one.
std::size_t count_mergeable(std::span<const Objective> objectives, Cost most) {
  std::size_t count = 1;
  for (WideInteger values = WideInteger{total_weight(objectives.front())} + 1;
       count < objectives.size() && !objectives[count].is_distance(); ++count) {
    values *= total_weight(objectives[count]) + 1;
    if (values > most) break;
  }
  return count;
}

}  // namespace

Cost total_weight(const Objective& objective) {
  Cost total = 0;
  for (const Wish& wish : objective.wishes) total += wish.weight;
  return total;
}

Merged merge_leading(std::span<const Objective> objectives, Cost most) {
  if (objectives.front().is_distance()) return {objectives.front(), {1}};
  const std::size_t count = count_mergeable(objectives, most);
  Merged merged{{}, std::vector<Cost>(count, 1)};
  for (std::size_t at = count - 1; at > 0; --at)
    merged.units[at - 1] = merged.units[at] * (total_weight(objectives[at]) + 1);
  for (std::size_t at = 0; at < count; ++at) {
    for (const auto& [selector, weight] : objectives[at].wishes)
      merged.objective.wishes.push_back({selector, weight * merged.units[at]});
  }
  return merged;
}

Grouped group_objectives(Instance instance, const Deadline& deadline) {
  const std::vector<Objective> objectives = instance.objectives();
  std::optional<Extension> extension;
  Grouped grouped;
  for (std::uint32_t at = 0; at < objectives.size(); ++at) {
    if (const Distance& distance = objectives[at].distance; objectives[at].is_distance()) {
      if (!extension) extension.emplace(instance);
      const Cost least = least_level(instance, distance, deadline);
      const std::vector<Wish> digits =
          count_out(distance, least, longest_needed(instance, at, deadline),
                    !grouped.endless.empty(), *extension);
      for (std::size_t left = digits.size(); left-- > 0;)
        grouped.groups.push_back({{digits[left]}});
      if (least == distance.bottom())
        grouped.endless.push_back({at, digits.front().selector, size32(digits)});
    } else {
      grouped.groups.push_back(objectives[at]);
    }
    grouped.ends.push_back(grouped.groups.size());
  }
  if (grouped.groups.empty()) grouped.groups.emplace_back();
  if (count_mergeable(grouped.groups, kPortableCost) < grouped.groups.size() ||
      total_weight(grouped.groups.front()) >= kPortableCost) {
    for (Objective& group : grouped.groups) group = with_small_weights(std::move(group));
  }
  grouped.instance = extension ? extension->finish(deadline) : std::move(instance);
  grouped.instance.set_objectives({});
  return grouped;
}

Instance flatten_objectives(Instance instance, const Deadline& deadline,
                            std::vector<Endless>* endless) {
  if (instance.objectives().empty()) return instance;
  Grouped grouped = group_objectives(std::move(instance), deadline);
  Merged merged = merge_leading(grouped.groups);
  if (merged.units.size() < grouped.groups.size()) {
    throw InputError(
        "a compiled file has all objectives as one, and their weights would then add up to more "
        "than 2^60; po-solve has no such limit, with or without --solver-command");
  }
  grouped.instance.set_objectives({std::move(merged.objective)});
  if (endless != nullptr) *endless = std::move(grouped.endless);
  return std::move(grouped.instance);
}

}  // namespace po
