#include "middle/numbers/as_differences.hpp"

#include <algorithm>

#include "middle/numbers/linear_form.hpp"
#include "support/division.hpp"
#include "support/rational.hpp"

namespace po {
namespace {

/// Unknowns are the symbols from `first` on. Adds the numbers that it visits to `work`.
std::optional<Atom> atom_for(Comparison comparison, const Arithmetic& numbers, const Ranges& ranges,
                             Symbol first, Symbol zero, std::size_t& work) {
  const std::optional<LinearForm> form = LinearForm::of(comparison, numbers, ranges, work);
  if (!form) return std::nullopt;
  Atom atom{zero, zero, false};
  const Gap factor = form->terms.empty() ? 1 : std::abs(form->terms.front().second);
  for (const auto& [number, own_factor] : form->terms) {
    Symbol& end = own_factor > 0 ? atom.upper : atom.lower;
    if (!numbers.is_unknown(number) || end != zero || std::abs(own_factor) != factor)
      return std::nullopt;
    end = first + numbers.as_unknown(number);
  }
  const Gap least = static_cast<Gap>(comparison.margin()) - form->constant;
  atom.gap = divide_rounding_up(least, factor);
  return atom;
}

}  // namespace

std::optional<Instance> as_differences(const Instance& instance, const Deadline& deadline) {
  const Formula& from = instance.formula();
  const Ranges ranges(instance);
  const Symbol first = instance.symbol_count();
  const Symbol zero = first + size32(instance.unknowns());

  Formula to;
  std::vector<Node> image = ids_below(from.node_count());
  std::vector<Node> nodes;
  WideInteger length = zero;
  // Comparisons along one chain of sums would each open all of it.
  const std::size_t most_work = 64 * (from.size() + from.numbers().count());
  std::size_t work = 0;
  for (Node node = kFirstNode; node < from.node_count(); ++node) {
    deadline.poll();
    if (from.is_gate(node)) {
      nodes.clear();
      for (const Node operand : from.operands(node)) nodes.push_back(image[operand]);
      image[node] = to.copy_gate(from, node, nodes);
    } else if (from.is_literal(node)) {
      image[node] = to.literal(from.as_literal(node));
    } else {
      const std::optional<Atom> atom =
          from.is_atom(node)
              ? from.as_atom(node)
              : atom_for(from.as_comparison(node), from.numbers(), ranges, first, zero, work);
      if (!atom || work > most_work) return std::nullopt;
      length += std::abs(atom->gap) + 1;
      image[node] = to.atom(*atom);
    }
  }

  nodes.clear();
  for (const Node conjunct : instance.conjuncts()) nodes.push_back(image[conjunct]);
  Value largest = 0;
  for (Symbol symbol = first; symbol < zero; ++symbol) {
    const auto [least, most] = instance.unknowns()[symbol - first];
    largest = std::max(largest, most == kUnbounded ? least : most);
    nodes.push_back(to.atom({symbol, zero, static_cast<Gap>(least)}));
    if (most != kUnbounded) nodes.push_back(to.atom({zero, symbol, -static_cast<Gap>(most)}));
  }
  if (length + 2 * WideInteger{largest} > kLongestPath) return std::nullopt;
  return Instance(to, nodes, zero + 1, instance.boolean_count(), {}, deadline);
}

void read_numbers(Valuation& model, Extent extent) {
  for (Unknown unknown = 0; unknown < extent.unknowns; ++unknown) {
    model.numbers.push_back(
        static_cast<Value>(model.heights[extent.symbols + unknown] - model.heights.back()));
  }
  model.heights.resize(extent.symbols);
}

}  // namespace po
