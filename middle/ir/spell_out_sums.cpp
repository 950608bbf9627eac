// A sum becomes a reduced decision diagram (Abio, Nieuwenhuis, Oliveras, Rodriguez-Carbonell and
// Mayer-Eichberger, 2012), and a capacity its task decomposition (Schutt, Feydy, Stuckey and
// Wallace, 2009).

#include "middle/ir/spell_out_sums.hpp"

#include <algorithm>
#include <map>

#include "support/division.hpp"
#include "support/rational.hpp"
#include "support/stack.hpp"

namespace po {
namespace {

/// Branches on the heaviest condition first. Each vertex knows the interval of all needs for which
/// the rest of the sum is the same function, so that no function is built twice.
class SumDiagram {
 public:
  SumDiagram(Sum sum, std::size_t most_branches, const Deadline& deadline)
      : sum_(std::move(sum)),
        most_branches_(most_branches),
        deadline_(deadline),
        rest_(sum_.conditions.size() + 1),
        levels_(sum_.conditions.size() + 1) {
    std::ranges::stable_sort(sum_.conditions, std::greater(), &Sum::Condition::weight);
    std::ranges::sort(sum_.terms, std::greater(), &Sum::Term::factor);
    for (std::size_t at = sum_.conditions.size(); at-- > 0;)
      rest_[at] = rest_[at + 1] + sum_.conditions[at].weight;
  }

  std::optional<Node> spell(Formula& formula) {
    const std::uint32_t root = vertex_for(0, sum_.least).vertex;
    if (is_too_large_) return std::nullopt;
    std::vector<Node> nodes{kFalse, kTrue};
    for (const Vertex& vertex : vertices_) {
      deadline_.poll();
      if (vertex.condition == kNone) {
        nodes.push_back(formula.atom({sum_.terms[0].symbol, sum_.terms[1].symbol, vertex.gap}));
      } else {
        // What is enough without the condition is enough with it.
        const Node helped = formula.any({vertex.condition, nodes[vertex.without]});
        nodes.push_back(formula.all({nodes[vertex.with], helped}));
      }
    }
    return nodes[root];
  }

 private:
  static constexpr WideInteger kEndless = WideInteger{1} << 100;

  /// A branch on a condition, or else an atom. They are numbered as nodes are, after the constants.
  struct Vertex {
    Node condition;
    std::uint32_t with;
    std::uint32_t without;
    Gap gap;
  };
  struct Interval {
    WideInteger least;
    WideInteger most;
    std::uint32_t vertex;
  };

  /// That the conditions from `level` on, and the terms, add up to `need`.
  Interval vertex_for(std::size_t level, Gap need) {
    deadline_.poll();
    if (sum_.terms.empty() && need <= 0) return {-kEndless, 0, kTrue};
    if (is_too_large_ || (sum_.terms.empty() && need > rest_[level]))
      return {rest_[level] + 1, kEndless, kFalse};
    std::map<WideInteger, Interval>& known = levels_[level];
    if (const auto found = known.lower_bound(need);
        found != known.end() && found->second.least <= need)
      return found->second;
    const Interval made = level == sum_.conditions.size()
                              ? make_atom(need)
                              : with_stack([&] { return make_branch(level, need); });
    return known[made.most] = made;
  }

  Interval make_atom(Gap need) {
    const Gap factor = sum_.terms[0].factor;
    const Gap gap = divide_rounding_up(need, factor);
    is_too_large_ = is_too_large_ || std::abs(gap) > kLongestNewGap;
    const WideInteger most = WideInteger{gap} * factor;
    return {most - factor + 1, most, add({kNone, 0, 0, gap})};
  }

  Interval make_branch(std::size_t level, Gap need) {
    const auto [condition, weight] = sum_.conditions[level];
    is_too_large_ = ++branches_ > most_branches_;
    const Interval with = vertex_for(level + 1, need - weight);
    const Interval without = vertex_for(level + 1, need);
    return {std::max(with.least + weight, without.least),
            std::min(with.most + weight, without.most),
            with.vertex == without.vertex ? with.vertex
                                          : add({condition, with.vertex, without.vertex, 0})};
  }

  std::uint32_t add(Vertex vertex) {
    vertices_.push_back(vertex);
    return kFirstNode + size32(vertices_) - 1;
  }

  Sum sum_;
  std::size_t most_branches_;
  const Deadline& deadline_;
  std::vector<Gap> rest_;  ///< The weight of the conditions from each level on.
  std::vector<std::map<WideInteger, Interval>> levels_;  ///< By the upper end of the interval.
  std::vector<Vertex> vertices_;
  std::size_t branches_ = 0;
  bool is_too_large_ = false;
};

}  // namespace

std::optional<Node> spell_out_sum(Formula& formula, Sum sum, std::size_t most_branches,
                                  const Deadline& deadline) {
  if (sum.terms.size() > 2) return std::nullopt;
  return SumDiagram(std::move(sum), most_branches, deadline).spell(formula);
}

Node spell_out_capacity(Formula& formula, const Capacity& capacity, const Deadline& deadline) {
  using Task = Capacity::Task;
  const auto starts_after = [&](const Task& late, const Task& early, Gap by) {
    return formula.atom({late.start, early.start, early.delay + by - late.delay});
  };
  std::vector<Node> counts;
  for (const Task& task : capacity.tasks) {
    Sum away{{}, {}, task.demand - capacity.limit};
    for (const Task& other : capacity.tasks) {
      deadline.poll();
      if (&other == &task) continue;
      // Two that never fit together must not overlap at all, and both can use the same gate.
      const Gap lead = task.demand + other.demand > capacity.limit ? task.duration : 1;
      const Node has_ended = starts_after(task, other, other.duration);
      const Node is_later = starts_after(other, task, lead);
      away.conditions.push_back({formula.any({other.absence, has_ended, is_later}), other.demand});
      away.least += other.demand;
    }
    counts.push_back(formula.any({task.absence, formula.sum(std::move(away))}));
  }
  return formula.all(counts);
}

Instance respell_weighted_gates(const Instance& instance, const Respell& respell,
                                const Deadline& deadline, std::span<const Atom> facts) {
  const Formula& from = instance.formula();
  Formula to = from;
  std::vector<Node> image = ids_below(from.node_count());
  std::vector<Node> operands;
  for (Node node = kFirstNode; node < from.node_count(); ++node) {
    deadline.poll();
    operands.clear();
    for (const Node operand : from.operands(node)) operands.push_back(image[operand]);
    if (!std::ranges::equal(operands, from.operands(node)))
      image[node] = to.copy_gate(from, node, operands);
    if (from.is_weighted(node) && to.is_weighted(image[node]))
      image[node] = respell(to, image[node]);
  }
  operands.clear();
  for (const Node conjunct : instance.conjuncts()) operands.push_back(image[conjunct]);
  for (const Atom& fact : facts) operands.push_back(to.atom(fact));
  Instance result(to, operands, instance.symbol_count(), instance.boolean_count(),
                  {instance.unknowns().begin(), instance.unknowns().end()}, deadline);
  result.set_objectives(instance.objectives());
  return result;
}

void spell_out_capacities(Instance& instance, const Deadline& deadline) {
  if (!instance.formula().has(Kind::kCapacity)) return;
  const auto respell = [&](Formula& formula, Node gate) {
    return formula.is_sum(gate) ? gate
                                : spell_out_capacity(formula, formula.as_capacity(gate), deadline);
  };
  instance = respell_weighted_gates(instance, respell, deadline);
}

}  // namespace po
