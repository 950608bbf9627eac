// Decoding gives two symbols the same rank only if a cycle of weak atoms forces it to. So a
// `distinct` needs a disequation only for the pairs that could lie on such a cycle, and often there
// are none.

#include "middle/ir/spell_out.hpp"

#include <algorithm>
#include <string>

#include "middle/graph/graph.hpp"
#include "middle/graph/window.hpp"
#include "support/error.hpp"
#include "support/limits.hpp"

namespace po {
namespace {

/// Which symbols a model can come to tie.
class Ties {
 public:
  Ties(const Instance& instance, const Deadline& deadline)
      : distinct_of_(instance.symbol_count(), kNone), class_of_(instance.symbol_count()) {
    for (const Node conjunct : instance.conjuncts()) {
      if (!instance.formula().is_distinct(conjunct)) continue;
      for (const Symbol member : instance.formula().members(conjunct))
        distinct_of_[member] = conjunct;
    }
    // A bound on a distance can force any tie, and so can a sum or a capacity.
    if (std::ranges::none_of(instance.objectives(), &Objective::is_distance) &&
        !instance.formula().has_weighted_symbols())
      find_classes(instance, deadline);
  }

  /// Whether an asserted `distinct` has both, so that a weak atom between them may be strict.
  [[nodiscard]] bool are_apart(Symbol one, Symbol other) const {
    return one != other && distinct_of_[one] != kNone && distinct_of_[one] == distinct_of_[other];
  }
  /// Symbols of different classes never tie.
  [[nodiscard]] std::uint32_t class_of(Symbol symbol) const { return class_of_[symbol]; }
  /// Between ranks, `b <= a + 1` says that no symbol lies above `a` and below `b`, which can be
  /// said without an offset. Returns the symbols that must be kept from lying there, or none if
  /// `atom` is to stay as it is.
  [[nodiscard]] std::span<const Symbol> bystanders(Atom atom) const {
    return is_adjacency(atom) ? bystanders_ : std::span<const Symbol>();
  }

 private:
  [[nodiscard]] bool is_adjacency(Atom atom) const {
    return atom.gap == -1 && are_apart(atom.upper, atom.lower);
  }

  /// Whether all offsets are bounds, which are facts and leave room for every symbol. Then decoding
  /// still gives ranks. Their hub is the last symbol, and has no rank.
  static bool drop_loose_bounds(const Instance& instance, std::vector<Atom>& atoms) {
    const std::optional<Window> window = Window::of(atoms);
    if (!window || window->hub + 1 != instance.symbol_count() || !window->has_room_for(window->hub))
      return false;
    const Formula& formula = instance.formula();
    for (Node node = kFirstNode; node < formula.node_count(); ++node) {
      if (formula.is_distinct(node) && std::ranges::count(formula.members(node), window->hub) > 0)
        return false;
    }
    const auto is_bound = [&](const Atom& atom) { return window->is_bound(atom); };
    return static_cast<std::ptrdiff_t>(std::erase_if(atoms, is_bound)) ==
           std::ranges::count_if(instance.facts(), is_bound);
  }

  void find_classes(const Instance& instance, const Deadline& deadline) {
    const std::uint32_t symbols = instance.symbol_count();
    std::vector<Atom> atoms = instance.atoms();
    std::vector<Atom> adjacencies;
    // The search for the best does not keep to ranks.
    std::erase_if(atoms, [&](const Atom& atom) {
      if (!instance.objectives().empty() || !is_adjacency(atom)) return false;
      adjacencies.push_back(atom);
      return true;
    });
    if (4 * adjacencies.size() > symbols) return;  // The pairs are fewer than their bystanders.
    if (adjacencies.size() * symbols > limits::kDistinctPairs) return;

    const bool has_offsets = std::ranges::any_of(atoms, &Atom::has_offset);
    if (has_offsets && !drop_loose_bounds(instance, atoms)) return;
    if (!adjacencies.empty()) bystanders_ = ids_below(symbols - (has_offsets ? 1 : 0));
    for (const Atom& adjacency : adjacencies) {
      for (const Symbol other : bystanders_) {
        deadline.poll();
        if (are_apart(other, adjacency.upper)) continue;
        atoms.emplace_back(adjacency.upper, other, false);
        atoms.emplace_back(other, adjacency.lower, false);
      }
    }
    std::erase_if(atoms,
                  [&](Atom atom) { return atom.strict() || are_apart(atom.upper, atom.lower); });
    class_of_ = strong_components(symbols, atoms).of;
  }

  std::vector<Node> distinct_of_;
  std::vector<std::uint32_t> class_of_;
  std::vector<Symbol> bystanders_;
};

class Speller {
 public:
  Speller(const Instance& instance, const Deadline& deadline)
      : instance_(instance),
        from_(instance.formula()),
        ties_(instance, deadline),
        deadline_(deadline) {
    to_.share_numbers_of(from_);
  }

  [[nodiscard]] std::size_t count_pairs() const {
    std::size_t pairs = 0;
    for (Node node = kFirstNode; node < from_.node_count(); ++node) {
      if (from_.is_atom(node)) pairs += ties_.bystanders(from_.as_atom(node)).size();
      if (from_.is_distinct(node))
        for_each_member(node, [&](Symbol, auto earlier) { pairs += earlier.size(); });
    }
    return pairs;
  }

  Instance run() {
    std::vector<Node> image{kFalse, kTrue};
    std::vector<Node> operands;
    for (Node node = kFirstNode; node < from_.node_count(); ++node) {
      deadline_.poll();
      operands.clear();
      for (const Node operand : from_.operands(node)) operands.push_back(image[operand]);
      image.push_back(from_.is_gate(node)       ? to_.copy_gate(from_, node, operands)
                      : from_.is_atom(node)     ? spell_atom(from_.as_atom(node))
                      : from_.is_distinct(node) ? spell_distinct(node)
                                                : to_.copy_leaf(from_, node));
    }
    operands.clear();
    for (const Node conjunct : instance_.conjuncts()) operands.push_back(image[conjunct]);
    Instance result(to_, operands, instance_.symbol_count(), instance_.boolean_count(),
                    {instance_.unknowns().begin(), instance_.unknowns().end()}, deadline_);
    result.set_objectives(instance_.objectives());
    return result;
  }

 private:
  /// Calls `visit` with each member, and the earlier ones that it could tie with.
  template <class Visit>
  void for_each_member(Node distinct, Visit visit) const {
    std::vector<Symbol> members(from_.members(distinct).begin(), from_.members(distinct).end());
    std::ranges::sort(members, {}, [&](Symbol each) { return pack(ties_.class_of(each), each); });
    for (std::size_t first = 0, at = 0; at < members.size(); ++at) {
      if (ties_.class_of(members[at]) != ties_.class_of(members[first])) first = at;
      visit(members[at], std::span<const Symbol>(members).subspan(first, at - first));
    }
  }

  Node tightened(Atom atom) {
    if (atom.gap == 0 && ties_.are_apart(atom.upper, atom.lower)) atom.gap = 1;
    return to_.atom(atom);
  }

  Node spell_atom(Atom atom) {
    if (ties_.bystanders(atom).empty()) return tightened(atom);
    std::vector<Node> outside;
    for (const Symbol other : ties_.bystanders(atom)) {
      deadline_.poll();
      outside.push_back(
          to_.any({tightened({atom.upper, other, false}), tightened({other, atom.lower, false})}));
    }
    return to_.all(outside);
  }

  Node spell_distinct(Node distinct) {
    std::vector<Node> pairs;
    for_each_member(distinct, [&](Symbol member, std::span<const Symbol> earlier) {
      for (const Symbol other : earlier) {
        deadline_.poll();
        pairs.push_back(
            to_.any({to_.atom({member, other, true}), to_.atom({other, member, true})}));
      }
    });
    return to_.all(pairs);
  }

  const Instance& instance_;
  const Formula& from_;
  Formula to_;
  Ties ties_;
  const Deadline& deadline_;
};

}  // namespace

std::optional<Instance> spell_out_distinct(const Instance& instance, std::size_t most_pairs,
                                           const Deadline& deadline) {
  Speller speller(instance, deadline);
  if (speller.count_pairs() > most_pairs) return std::nullopt;
  return speller.run();
}

void spell_out_distinct(Instance& instance, const Deadline& deadline) {
  if (!instance.has_distinct()) return;
  Speller speller(instance, deadline);
  if (const std::size_t pairs = speller.count_pairs(); pairs > limits::kDistinctPairs) {
    throw LimitError("a 'distinct' would have to be spelled out for " + std::to_string(pairs) +
                     " pairs, and the limit is " + std::to_string(limits::kDistinctPairs));
  }
  instance = speller.run();
}

void add_chain(std::span<const Symbol> members, std::span<const Gap> heights,
               std::vector<Atom>& atoms) {
  std::vector<Symbol> sorted(members.begin(), members.end());
  std::ranges::sort(sorted, {}, [&](Symbol member) { return heights[member]; });
  for (std::size_t at = 1; at < sorted.size(); ++at)
    atoms.emplace_back(sorted[at], sorted[at - 1], true);
}

}  // namespace po
