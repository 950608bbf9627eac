// `x != y + k` becomes `x != v | y != v - k` for each value v (the direct encoding; de Kleer,
// 1989). Where as many symbols as values must all differ, each value is taken, and that is said
// too.

#include "middle/resources/value_encoding.hpp"

#include <algorithm>

#include "middle/graph/longest_paths.hpp"
#include "middle/thresholds.hpp"

namespace po {
namespace {

class ValueEncoder {
 public:
  ValueEncoder(const Instance& instance, TimeWindows windows, const Deadline& deadline)
      : instance_(instance),
        from_(instance.formula()),
        windows_(std::move(windows)),
        deadline_(deadline) {}

  /// Whether the disequations are many, and their clauses not too many.
  [[nodiscard]] bool pays() const {
    std::size_t pairs = 0;
    std::size_t clauses = 0;
    for (Node node = kFirstNode; node < from_.node_count(); ++node) {
      const std::optional<Atom> tie = excluded_tie(node);
      if (!tie) continue;
      ++pairs;
      const auto [least, most] = shared_values(*tie);
      clauses += static_cast<std::size_t>(std::max<Gap>(0, most - least + 1));
    }
    return pairs > 0 && clauses <= thresholds::kMostValueClauses &&
           8 * pairs >= instance_.atoms().size();
  }

  Instance run() {
    std::vector<Node> image{kFalse, kTrue};
    std::vector<Node> operands;
    for (Node node = kFirstNode; node < from_.node_count(); ++node) {
      deadline_.poll();
      operands.clear();
      for (const Node operand : from_.operands(node)) operands.push_back(image[operand]);
      const std::optional<Atom> tie = excluded_tie(node);
      image.push_back(tie                   ? exclude(*tie)
                      : from_.is_gate(node) ? to_.gate(from_.kind(node), operands)
                      : from_.is_atom(node) ? to_.atom(from_.as_atom(node))
                                            : to_.copy_leaf(from_, node));
    }
    operands.clear();
    for (const Node conjunct : instance_.conjuncts()) operands.push_back(image[conjunct]);
    for (const NoOverlap& each : instance_.no_overlaps()) require_every_value(each, operands);
    return {to_, operands, instance_.symbol_count(), instance_.boolean_count(), {}, deadline_};
  }

 private:
  [[nodiscard]] Gap least(Symbol symbol) const { return windows_.earliest[symbol]; }
  [[nodiscard]] Gap most(Symbol symbol) const { return -windows_.negated_latest[symbol]; }
  [[nodiscard]] bool is_short(Symbol symbol) const {
    return least(symbol) != kUnreached && windows_.negated_latest[symbol] != kUnreached &&
           most(symbol) - least(symbol) < thresholds::kShortRange;
  }

  /// If the node says `upper != lower + gap` of two short ranges, that atom.
  [[nodiscard]] std::optional<Atom> excluded_tie(Node node) const {
    const std::span<const Node> sides = from_.operands(node);
    if (from_.kind(node) != Kind::kOr || sides.size() != 2 || !from_.is_atom(sides[0]) ||
        !from_.is_atom(sides[1]))
      return std::nullopt;
    const auto [upper, lower, gap] = from_.as_atom(sides[0]);
    if (from_.as_atom(sides[1]) != Atom{lower, upper, 2 - gap} || !is_short(upper) ||
        !is_short(lower) || upper == windows_.origin || lower == windows_.origin)
      return std::nullopt;
    return Atom{upper, lower, gap - 1};
  }
  /// The values of the upper end at which the tie could happen.
  [[nodiscard]] std::pair<Gap, Gap> shared_values(Atom tie) const {
    return {std::max(least(tie.upper), least(tie.lower) + tie.gap),
            std::min(most(tie.upper), most(tie.lower) + tie.gap)};
  }

  Node at_least(Symbol symbol, Gap value) {
    if (value <= least(symbol) || value > most(symbol)) return constant(value <= least(symbol));
    return to_.atom({symbol, windows_.origin, value});
  }
  Node at_most(Symbol symbol, Gap value) { return to_.negate_leaf(at_least(symbol, value + 1)); }
  Node differs(Symbol symbol, Gap value) {
    return to_.any({at_least(symbol, value + 1), at_most(symbol, value - 1)});
  }

  Node exclude(Atom tie) {
    std::vector<Node> clauses;
    for (auto [value, last] = shared_values(tie); value <= last; ++value)
      clauses.push_back(to_.any({differs(tie.upper, value), differs(tie.lower, value - tie.gap)}));
    return to_.all(clauses);
  }

  void require_every_value(const NoOverlap& set, std::vector<Node>& conjuncts) {
    Gap first = INT64_MAX;
    Gap last = INT64_MIN;
    for (const auto& [sides, absences] : set.boxes) {
      if (!absences.empty() || !is_short(sides[0].start)) return;
      first = std::min(first, least(sides[0].start));
      last = std::max(last, most(sides[0].start));
    }
    if (set.dimensions != 1 || !set.exceptions.empty() || last - first + 1 != std::ssize(set.boxes))
      return;
    std::vector<Node> takers;
    for (Gap value = first; value <= last; ++value) {
      takers.clear();
      for (const NoOverlap::Box& box : set.boxes)
        takers.push_back(
            to_.all({at_least(box.sides[0].start, value), at_most(box.sides[0].start, value)}));
      conjuncts.push_back(to_.any(takers));
    }
  }

  const Instance& instance_;
  const Formula& from_;
  Formula to_;
  TimeWindows windows_;
  const Deadline& deadline_;
};

}  // namespace

std::optional<Instance> encode_values(const Instance& instance, const Deadline& deadline) {
  if (!instance.has_offsets() || instance.has_numbers() || instance.has_sums()) return std::nullopt;
  std::optional<TimeWindows> windows =
      TimeWindows::of(instance.symbol_count(), instance.facts(), deadline);
  if (!windows) return std::nullopt;
  ValueEncoder encoder(instance, std::move(*windows), deadline);
  return encoder.pays() ? std::optional(encoder.run()) : std::nullopt;
}

}  // namespace po
