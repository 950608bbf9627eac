// Boxes that do not overlap cover no more than a box around them all.

#include "checker/packing.hpp"

#include <algorithm>

#include "checker/fraction.hpp"

namespace po::checker {
namespace {

/// Whether `bound` says that, in some dimension, `later` does not start before `earlier` has ended.
bool puts_after(const Bound& bound, const Box& later, const Box& earlier) {
  for (std::size_t axis = 0; axis < later.size(); ++axis) {
    if (bound.upper == later[axis].start && bound.lower == earlier[axis].start &&
        bound.offset >= earlier[axis].size)
      return true;
  }
  return false;
}

/// How far the boxes can reach in one dimension.
Fraction room_along(std::size_t axis, std::span<const Box> boxes, std::span<const Premise> premises,
                    const Lines& lines) {
  std::vector<Fraction> ends;
  for (std::size_t at = 2 * axis; const Box& box : boxes) {
    if (premises[at].size() != 1 || premises[at + 1].size() != 1)
      lines.fail("a bound of this lemma is not an atom");
    const Bound& least = premises[at][0];
    const Bound& most = premises[at + 1][0];
    const Symbol origin = premises[2 * axis][0].lower;
    if (least.upper != box[axis].start || most.lower != box[axis].start || least.lower != origin ||
        most.upper != origin)
      lines.fail("a box of this lemma is not bounded");
    ends.emplace_back(least.offset);
    ends.push_back(Fraction(box[axis].size) - Fraction(most.offset));
    at += 2 * box.size();
  }
  const auto [first, last] = std::minmax_element(ends.begin(), ends.end());
  return *last - *first;
}

}  // namespace

void check_overload(std::span<const Box> boxes, std::span<const Premise> premises,
                    const Lines& lines) {
  const std::size_t dimensions = boxes.front().size();
  Fraction load;
  for (const Box& box : boxes) {
    if (box.size() != dimensions) lines.fail("the boxes of this lemma differ in their dimensions");
    Fraction volume(Rational{1});
    for (const Side& side : box) {
      if (side.size <= Rational()) lines.fail("a box of this lemma is empty");
      volume = volume * Fraction(side.size);
    }
    load = load + volume;
  }

  std::size_t next = 2 * dimensions * boxes.size();
  if (premises.size() != next + boxes.size() * (boxes.size() - 1) / 2)
    lines.fail("this lemma needs a literal for each bound and each pair of its boxes");
  for (std::size_t later = 1; later < boxes.size(); ++later) {
    for (const Box& earlier : boxes.first(later)) {
      const auto separates = [&](const Bound& bound) {
        return puts_after(bound, boxes[later], earlier) || puts_after(bound, earlier, boxes[later]);
      };
      if (!std::ranges::all_of(premises[next++], separates))
        lines.fail(
            "two boxes of this lemma may overlap: they are not kept apart, or are too large");
    }
  }

  Fraction room(Rational{1});
  for (std::size_t axis = 0; axis < dimensions; ++axis)
    room = room * room_along(axis, boxes, premises, lines);
  if (!(room < load)) lines.fail("the boxes of this lemma fit into their bounds");
}

}  // namespace po::checker
