#include "backends/workers/local/placement.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "middle/graph/graph.hpp"
#include "support/sort_unique.hpp"

namespace po::workers {
namespace {

// A conjunct's nodes, and so its stretches, are the bits of one word.
constexpr std::size_t kMostNodes = 63;

}  // namespace

// The start is an order that fits the facts.
Placement::Placement(const Instance& instance) : instance_(instance) {
  const std::uint32_t items = instance.symbol_count() + instance.boolean_count() + 1;
  heights_ = rank_symbols(items, instance.facts()).value_or(ids_below(items));
  spread_out();
}

std::optional<Placement> Placement::of(const Instance& instance) {
  Placement placement(instance);
  for (const Node conjunct : instance.conjuncts()) {
    if (!placement.compile(conjunct)) return std::nullopt;
  }
  placement.index_items();
  return placement;
}

Atom Placement::as_atom(Node leaf) const {
  const Formula& formula = instance_.formula();
  if (formula.is_atom(leaf)) return formula.as_atom(leaf);
  const Literal literal = formula.as_literal(leaf);
  const Atom above_pivot{instance_.symbol_count() + literal.variable, item_count() - 1, true};
  return literal.positive ? above_pivot : above_pivot.complement();
}

bool Placement::compile(Node conjunct) {
  const Formula& formula = instance_.formula();
  std::vector<Node> cone{conjunct};
  for (std::size_t next = 0; next < cone.size(); ++next) {
    for (const Node operand : formula.operands(cone[next])) {
      if (std::ranges::count(cone, operand) == 0) cone.push_back(operand);
      if (cone.size() > kMostNodes) return false;
    }
  }
  std::sort(cone.begin(), cone.end());
  for (const Node node : cone) {
    Instruction instruction{formula.kind(node),
                            formula.is_gate(node) ? Atom{kNone, kNone, false} : as_atom(node), 0};
    for (const Node operand : formula.operands(node)) {
      instruction.operands |= std::uint64_t{1}
                              << (std::ranges::lower_bound(cone, operand) - cone.begin());
    }
    code_.push_back(instruction);
  }
  starts_.push_back(size32(code_));
  return true;
}

void Placement::index_items() {
  const auto for_each_occurrence = [&](auto visit) {
    std::vector<std::uint32_t> last_seen_in(item_count(), kNone);
    for (std::uint32_t conjunct = 0; conjunct < conjunct_count(); ++conjunct) {
      for (const Instruction& instruction : program(conjunct)) {
        for (const std::uint32_t item : {instruction.atom.upper, instruction.atom.lower}) {
          if (item < item_count() - 1 && std::exchange(last_seen_in[item], conjunct) != conjunct)
            visit(conjunct, item);
        }
      }
    }
  };
  items_ = Groups(conjunct_count(), for_each_occurrence);
  conjuncts_ = Groups(item_count(), [&](auto add) {
    for_each_occurrence([&](std::uint32_t conjunct, std::uint32_t item) { add(item, conjunct); });
  });
}

template <class AtomBits>
std::uint64_t Placement::evaluate(std::uint32_t conjunct, AtomBits atom_bits) {
  std::array<std::uint64_t, kMostNodes>
      values;  // NOLINT(*-member-init): written before it is read.
  std::size_t count = 0;
  std::uint64_t value = 0;
  for (const Instruction& instruction : program(conjunct)) {
    const std::uint64_t flip = instruction.kind == Kind::kAnd ? UINT64_MAX : 0;
    value = instruction.operands == 0 ? atom_bits(instruction.atom) : 0;
    for (std::uint64_t rest = instruction.operands; rest != 0; rest &= rest - 1) {
      value |= values[static_cast<std::size_t>(std::countr_zero(rest))] ^ flip;
    }
    values[count++] = value ^= flip;
  }
  work_ += count;
  return value;
}

bool Placement::holds(std::uint32_t conjunct) {
  return evaluate(conjunct,
                  [&](const Atom& atom) { return atom.holds(heights_) ? UINT64_MAX : 0; }) != 0;
}

std::uint64_t Placement::sweep(std::uint32_t conjunct, std::uint32_t item) {
  // The least height of `item` from which an atom holds, if it is the upper end, or else fails.
  const auto threshold = [&](const Atom& atom) {
    return atom.upper == item ? heights_[atom.lower] + (atom.strict() ? 1 : 0)
                              : heights_[atom.upper] + (atom.strict() ? 0 : 1);
  };
  stretches_.assign(1, 0);
  for (const Instruction& instruction : program(conjunct)) {
    if (instruction.atom.upper != item && instruction.atom.lower != item) continue;
    const Height height = threshold(instruction.atom);
    const auto place = std::ranges::lower_bound(stretches_, height);
    if (place == stretches_.end() || *place != height) stretches_.insert(place, height);
  }
  return evaluate(conjunct, [&](const Atom& atom) {
    if (atom.upper != item && atom.lower != item) return atom.holds(heights_) ? UINT64_MAX : 0;
    const std::uint64_t from =
        UINT64_MAX << (std::ranges::lower_bound(stretches_, threshold(atom)) - stretches_.begin());
    return atom.upper == item ? from : ~from;
  });
}

void Placement::spread_out() {
  std::vector<Height> used = heights_;
  sort_unique(used);
  const Height gap = kTop / (size32(used) + 1);
  for (Height& height : heights_)
    height = gap * static_cast<Height>(std::ranges::upper_bound(used, height) - used.begin());
}

}  // namespace po::workers
