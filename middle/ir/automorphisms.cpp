// Individualisation and refinement (McKay, 1981), on the formula itself and with hashes for
// colours. As in saucy (Darga, Sakallah and Markov, 2008), a search ends as soon as all larger
// cells agree. It never backtracks, so it may miss a renaming.

#include "middle/ir/automorphisms.hpp"

#include <algorithm>
#include <optional>

namespace po {
namespace {

using Colours = std::vector<std::uint64_t>;
using Point = std::uint32_t;

std::uint64_t mixed(std::uint64_t a, std::uint64_t b) { return hash_step(hash_step(1, a), b); }

std::vector<Point> by_colour(const Colours& colours) {
  std::vector<Point> points = ids_below(colours.size());
  std::ranges::sort(points, {}, [&](Point point) { return std::pair(colours[point], point); });
  return points;
}

std::size_t count_colours(Colours colours) {
  std::ranges::sort(colours);
  return static_cast<std::size_t>(std::unique(colours.begin(), colours.end()) - colours.begin());
}

void join_orbits(DisjointSets& orbits, std::span<const Point> image) {
  for (Point point = 0; point < image.size(); ++point) orbits.unite(point, image[point]);
}

class AutomorphismSearch {
 public:
  AutomorphismSearch(const Instance& instance, std::size_t& budget, const Deadline& deadline)
      : instance_(instance),
        formula_(instance.formula()),
        symbols_(instance.symbol_count()),
        asserted_(instance.conjunct_flags()),
        budget_(budget),
        deadline_(deadline) {}

  Automorphisms run() {
    const auto [base, levels] = fix_points();
    Automorphisms found;
    DisjointSets orbits(levels.front().size());
    for (std::size_t level = base.size(); level-- > 0;) {
      const Colours& colours = levels[level];
      std::vector<Point> orbit{base[level]};
      for (Point other = base[level] + 1; other < colours.size(); ++other) {
        if (colours[other] != colours[base[level]]) continue;
        if (orbits.find(other) != orbits.find(base[level])) {
          auto image = budget_ > 0 ? match(levels[level + 1], with_own_colour(colours, other))
                                   : std::nullopt;
          if (!image || !fixes(*image, std::span(base).first(level), base[level] >= symbols_))
            continue;
          join_orbits(orbits, *image);
          if (base[level] >= symbols_) found.of_booleans.push_back(std::move(*image));
        }
        if (orbits.find(other) == orbits.find(base[level])) orbit.push_back(other);
      }
      if (base[level] < symbols_ && orbit.size() > 1) found.orbits.push_back(std::move(orbit));
    }
    return found;
  }

 private:
  /// A base of the group, and the colours before each of its points is fixed and after the last.
  /// Half of the budget is kept for the way back.
  std::pair<std::vector<Point>, std::vector<Colours>> fix_points() {
    std::vector<Colours> levels{refined(first_colours())};
    std::vector<Point> base;
    for (const std::size_t kept = budget_ / 2; budget_ > kept;) {
      const Point point = first_in_a_cell(levels.back());
      if (point == kNone) break;
      base.push_back(point);
      levels.push_back(with_own_colour(levels.back(), point));
    }
    return {std::move(base), std::move(levels)};
  }

  [[nodiscard]] Point point_of(Literal literal) const { return symbols_ + literal.variable; }

  /// What does not occur has a colour of its own.
  [[nodiscard]] Colours first_colours() const {
    Colours colours(symbols_ + instance_.boolean_count());
    std::iota(colours.begin(), colours.end(), 2);
    for (Node node = kFirstNode; node < formula_.node_count(); ++node) {
      if (formula_.is_atom(node))
        colours[formula_.as_atom(node).upper] = colours[formula_.as_atom(node).lower] = 0;
      if (formula_.is_literal(node)) colours[point_of(formula_.as_literal(node))] = 1;
    }
    return colours;
  }

  static Point first_in_a_cell(const Colours& colours) {
    const std::vector<Point> points = by_colour(colours);
    Point first = kNone;
    for (std::size_t at = 1; at < points.size(); ++at) {
      if (colours[points[at]] == colours[points[at - 1]]) first = std::min(first, points[at - 1]);
    }
    return first;
  }

  void charge() {
    deadline_.check();
    budget_ -= std::min(budget_, formula_.size() + symbols_ + instance_.boolean_count());
  }

  /// Hashes each node by what lies below it and then by what lies above, and each point by its
  /// leaves.
  void recolour(Colours& colours) {
    charge();
    below_.resize(formula_.node_count());
    above_.assign(formula_.node_count(), 0);
    for (Node node = kFirstNode; node < formula_.node_count(); ++node) {
      std::uint64_t hash = 0;
      for (const Node operand : formula_.operands(node)) hash += below_[operand];
      if (formula_.is_atom(node)) {
        const auto [upper, lower, gap] = formula_.as_atom(node);
        hash = mixed(mixed(colours[upper], colours[lower]), static_cast<std::uint64_t>(gap));
      } else if (formula_.is_literal(node)) {
        hash = mixed(colours[point_of(formula_.as_literal(node))],
                     formula_.as_literal(node).positive ? 1 : 0);
      }
      below_[node] = mixed(
          hash, 2 * static_cast<std::uint64_t>(formula_.kind(node)) + (asserted_[node] ? 1 : 0));
    }
    for (Node node = formula_.node_count(); node-- > kFirstNode;) {
      const std::uint64_t hash = mixed(above_[node], below_[node]);
      for (const Node operand : formula_.operands(node)) above_[operand] += hash;
      if (formula_.is_literal(node)) colours[point_of(formula_.as_literal(node))] += hash;
      if (!formula_.is_atom(node)) continue;
      colours[formula_.as_atom(node).upper] += hash;
      colours[formula_.as_atom(node).lower] += mixed(hash, 1);
    }
  }

  Colours refined(Colours colours) {
    for (std::size_t before = 0, after = count_colours(colours);
         before < after && after < colours.size() && budget_ > 0;) {
      recolour(colours);
      before = std::exchange(after, count_colours(colours));
    }
    return colours;
  }

  Colours with_own_colour(Colours colours, Point point) {
    colours[point] = mixed(colours[point], 1);
    return refined(std::move(colours));
  }

  /// A renaming that takes the points of each colour on the left to those on the right.
  std::optional<std::vector<Point>> match(Colours left, Colours right) {
    while (budget_ > 0) {
      const std::vector<Point> from = by_colour(left);
      const std::vector<Point> to = by_colour(right);
      std::vector<Point> image(from.size());
      std::pair<Point, Point> open{kNone, kNone};
      for (std::size_t at = 0; at < from.size(); ++at) {
        const std::uint64_t colour = left[from[at]];
        if (colour != right[to[at]]) return std::nullopt;
        image[from[at]] = to[at];
        const bool is_alone = (at == 0 || left[from[at - 1]] != colour) &&
                              (at + 1 == from.size() || left[from[at + 1]] != colour);
        if (is_alone || (open.first != kNone && left[open.first] != colour) ||
            (open.second != kNone && right[open.second] != colour))
          continue;
        if (open.first == kNone && right[from[at]] != colour) open.first = from[at];
        if (open.second == kNone && left[to[at]] != colour) open.second = to[at];
      }
      if (open.first == kNone || open.second == kNone)
        return is_automorphism(image) ? std::optional(std::move(image)) : std::nullopt;
      left = with_own_colour(std::move(left), open.first);
      right = with_own_colour(std::move(right), open.second);
    }
    return std::nullopt;
  }

  // The colours already imply that these points stay fixed, but they are hashes and can collide.
  [[nodiscard]] bool fixes(std::span<const Point> image, std::span<const Point> points,
                           bool all_symbols) const {
    const auto stays = [&](Point point) { return image[point] == point; };
    return std::ranges::all_of(points, stays) &&
           (!all_symbols || std::ranges::all_of(ids_below(symbols_), stays));
  }

  bool is_automorphism(std::span<const Point> image) {
    charge();
    if (std::ranges::any_of(image.first(symbols_), [&](Point point) { return point >= symbols_; }))
      return false;
    if (!copy_) copy_ = formula_;
    std::vector<Node> images = ids_below(formula_.node_count());
    std::vector<Node> operands;
    for (Node node = kFirstNode; node < formula_.node_count(); ++node) {
      if (formula_.is_atom(node)) {
        const auto [upper, lower, gap] = formula_.as_atom(node);
        images[node] = copy_->atom({image[upper], image[lower], gap});
      } else if (formula_.is_literal(node)) {
        const Literal literal = formula_.as_literal(node);
        images[node] = formula_.find({image[point_of(literal)] - symbols_, literal.positive});
      } else {
        operands.clear();
        for (const Node operand : formula_.operands(node)) operands.push_back(images[operand]);
        if (!std::ranges::equal(operands, formula_.operands(node)))
          images[node] = copy_->gate(formula_.kind(node), operands);
      }
      if (images[node] >= formula_.node_count() || asserted_[images[node]] != asserted_[node])
        return false;
    }
    return true;
  }

  const Instance& instance_;
  const Formula& formula_;
  std::uint32_t symbols_;
  std::vector<bool> asserted_;
  std::size_t& budget_;
  const Deadline& deadline_;
  std::optional<Formula> copy_;  ///< To look nodes up in.
  Colours below_;
  Colours above_;
};

}  // namespace

Automorphisms find_automorphisms(const Instance& instance, std::size_t& budget,
                                 const Deadline& deadline) {
  return AutomorphismSearch(instance, budget, deadline).run();
}

}  // namespace po
