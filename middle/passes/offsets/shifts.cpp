// Where facts fix the distance between two symbols, as between the start of a task and its end, the
// lower one stands for both in all other atoms and sums. That shows other passes which atoms are
// about one pair. The facts stay, so the instance has the same models.

#include <algorithm>

#include "middle/graph/longest_paths.hpp"
#include "middle/passes/pass.hpp"

namespace po::passes {
namespace {

/// The facts whose converse is a fact too.
std::vector<Atom> rigid_facts(const Instance& instance) {
  std::vector<Atom> facts = instance.facts();
  PairMap falling;
  for (std::uint32_t at = 0; at < facts.size(); ++at) {
    if (facts[at].gap <= 0) falling.set(facts[at].upper, facts[at].lower, at);
  }
  std::vector<Atom> rigid;
  for (const Atom& fact : facts) {
    const std::uint32_t converse = fact.gap >= 0 ? falling.find(fact.lower, fact.upper) : kNone;
    if (converse != kNone && facts[converse].gap == -fact.gap)
      rigid.insert(rigid.end(), {fact, facts[converse]});
  }
  return rigid;
}

/// Empty if the rigid facts contradict each other, which the search will show.
std::vector<Formula::Alias> aliases_of(std::uint32_t symbols, std::span<const Atom> rigid,
                                       const Deadline& deadline) {
  std::vector<Gap> heights(symbols);
  if (!LongestPaths(symbols, rigid).raise(heights, deadline)) return {};
  DisjointSets classes(symbols);
  for (const Atom& fact : rigid) classes.unite(fact.upper, fact.lower);
  std::vector<Symbol> leaders(symbols);
  for (Symbol symbol = 0; symbol < symbols; ++symbol) {
    if (heights[symbol] == 0) leaders[classes.find(symbol)] = symbol;
  }
  // The last symbol is mostly that for zero, and bounds should stay bounds.
  leaders[classes.find(symbols - 1)] = symbols - 1;
  std::vector<Formula::Alias> aliases;
  for (Symbol symbol = 0; symbol < symbols; ++symbol) {
    const Symbol leader = leaders[classes.find(symbol)];
    aliases.push_back({leader, heights[symbol] - heights[leader]});
  }
  return aliases;
}

}  // namespace

bool shifts(const PassContext& context) {
  Instance& instance = context.instance;
  const std::vector<Atom> rigid = rigid_facts(instance);
  if (rigid.empty()) return false;
  const auto aliases = aliases_of(instance.symbol_count(), rigid, context.deadline);
  if (aliases.empty()) return false;
  const auto alias_of = [&](Symbol symbol) { return aliases[symbol]; };
  const auto is_renamed = [&](Symbol symbol) { return aliases[symbol].symbol != symbol; };

  const Formula& from = instance.formula();
  Formula to;
  to.share_numbers_of(from);
  std::vector<Node> image{kFalse, kTrue};
  std::vector<Node> nodes;
  bool has_gained = false;
  for (Node node = kFirstNode; node < from.node_count(); ++node) {
    context.deadline.poll();
    if (from.is_atom(node)) {
      const Atom atom = from.as_atom(node);
      const auto [upper, lower] = std::pair(aliases[atom.upper], aliases[atom.lower]);
      const Gap gap = atom.gap + lower.shift - upper.shift;
      const bool is_definition = upper.symbol == lower.symbol && gap == 0;
      has_gained =
          has_gained || (!is_definition && (is_renamed(atom.upper) || is_renamed(atom.lower)));
      image.push_back(to.atom({upper.symbol, lower.symbol, gap}));
    } else if (from.is_gate(node)) {
      nodes.clear();
      for (const Node operand : from.operands(node)) nodes.push_back(image[operand]);
      has_gained = has_gained || std::ranges::any_of(from.symbols_of(node), is_renamed);
      image.push_back(to.copy_gate(from, node, nodes, alias_of));
    } else {
      image.push_back(to.copy_leaf(from, node));
    }
  }
  if (!has_gained) return false;

  nodes.clear();
  for (const Node conjunct : instance.conjuncts()) nodes.push_back(image[conjunct]);
  for (Symbol symbol = 0; symbol < aliases.size(); ++symbol) {
    if (!is_renamed(symbol)) continue;
    const auto [leader, shift] = aliases[symbol];
    nodes.insert(nodes.end(),
                 {to.atom({symbol, leader, shift}), to.atom({leader, symbol, -shift})});
    context.stats.count("symbols replaced");
  }
  instance.replace_formula(to, nodes, context.deadline);
  return true;
}

}  // namespace po::passes
