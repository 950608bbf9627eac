#include "backends/workers/neighbourhood.hpp"

#include <algorithm>

#include "middle/graph/longest_paths.hpp"
#include "support/stack.hpp"

namespace po::workers {

Neighbourhoods::Neighbourhoods(const Instance& instance, std::uint32_t seed)
    : instance_(instance),
      formula_(instance.formula()),
      random_(seed),
      owners_(instance.boolean_count(), {kNone, kNone}) {
  const std::vector<Atom> facts = instance.facts();
  const Symbol origin = busiest_symbol(instance.symbol_count(), facts);
  neighbours_ = Groups(instance.symbol_count(), [&](auto add) {
    for (const auto& [upper, lower, gap] : facts) {
      if (upper == origin || lower == origin) continue;
      add(upper, lower);
      add(lower, upper);
    }
  });

  find_movable(origin);
  find_owners(origin);
}

void Neighbourhoods::find_movable(Symbol origin) {
  const std::vector<bool> asserted = instance_.conjunct_flags();
  std::vector<bool> is_movable(instance_.symbol_count());
  for (Node node = kFirstNode; node < formula_.node_count(); ++node) {
    if (formula_.is_atom(node) && !asserted[node])
      is_movable[formula_.as_atom(node).upper] = is_movable[formula_.as_atom(node).lower] = true;
    for (const Symbol symbol : formula_.symbols_of(node)) is_movable[symbol] = true;
  }
  for (Symbol symbol = 0; symbol < is_movable.size(); ++symbol) {
    if (is_movable[symbol] && symbol != origin) movable_.push_back(symbol);
  }
}

void Neighbourhoods::find_owners(Symbol origin) {
  std::vector<bool> is_met(instance_.boolean_count());
  const auto meet = [&](Node leaf, std::array<Symbol, 2> ends) {
    if (!formula_.is_literal(leaf)) return;
    const Boolean variable = formula_.as_literal(leaf).variable;
    if (!is_met[variable]) owners_[variable] = ends;
    is_met[variable] = true;
    for (Symbol& owner : owners_[variable])
      owner = owner != origin && std::ranges::count(ends, owner) > 0 ? owner : kNone;
  };
  for (Node node = kFirstNode; node < formula_.node_count(); ++node) {
    if (formula_.is_capacity(node)) {
      for (const Capacity::Task& task : formula_.as_capacity(node).tasks)
        meet(task.absence, {task.start, kNone});
    }
    const std::span<const Node> operands = formula_.operands(node);
    const auto atom =
        std::ranges::find_if(operands, [&](Node each) { return formula_.is_atom(each); });
    if (atom == operands.end() || formula_.is_weighted(node)) continue;
    for (const Node operand : operands)
      meet(operand, {formula_.as_atom(*atom).upper, formula_.as_atom(*atom).lower});
  }
}

void Neighbourhoods::grow_from_facts(std::size_t count) {
  constexpr std::size_t kBusy = 8;
  std::vector<Symbol> pending;
  for (std::size_t freed = 0, next = 0;
       freed < count && (next < movable_.size() || !pending.empty());) {
    if (pending.empty()) pending.push_back(movable_[next++]);
    std::swap(pending.back(), pending[random_() % pending.size()]);
    const Symbol symbol = pending.back();
    pending.pop_back();
    if (is_free_[symbol]) continue;
    is_free_[symbol] = true;
    ++freed;
    // The end of a schedule would link everything.
    if (neighbours_[symbol].size() <= kBusy)
      pending.insert(pending.end(), neighbours_[symbol].begin(), neighbours_[symbol].end());
  }
}

void Neighbourhoods::choose(const Valuation& model, Shape shape, std::size_t count) {
  is_free_.assign(instance_.symbol_count(), false);
  for (std::size_t at = 1; at < movable_.size(); ++at)
    std::swap(movable_[at], movable_[random_() % (at + 1)]);
  if (shape == Shape::kLinked) return grow_from_facts(count);
  std::size_t first = 0;
  if (shape == Shape::kStretchOfTime) {
    std::ranges::stable_sort(movable_, {}, [&](Symbol symbol) { return model.heights[symbol]; });
    first = std::min(std::max(random_() % (movable_.size() + 1), count / 2) - count / 2,
                     movable_.size() - count);
  }
  for (const Symbol symbol : std::span(movable_).subspan(first, count)) is_free_[symbol] = true;
}

// Fixes the Booleans and the true atoms outside the free part. An atom that is false in the model
// stays open, since fixing it would gain nothing.
void Neighbourhoods::settle_leaves(const Valuation& model, double fraction,
                                   std::vector<Literal>& fixed) {
  settled_.assign(formula_.node_count(), 0);
  settled_[kFalse] = -1;
  settled_[kTrue] = 1;
  for (Boolean variable = 0; variable < owners_.size(); ++variable) {
    const auto [one, other] = owners_[variable];
    const bool is_open =
        std::min(one, other) == kNone
            ? static_cast<double>(random_() % 1024) < 1024 * fraction
            : (one != kNone && is_free_[one]) || (other != kNone && is_free_[other]);
    if (is_open) continue;
    fixed.push_back({variable, model.booleans[variable]});
    for (const bool sign : {false, true}) {
      if (const Node leaf = formula_.find({variable, sign}); leaf != kNone)
        settled_[leaf] = sign == model.booleans[variable] ? 1 : -1;
    }
  }
  for (Node node = kFirstNode; node < formula_.node_count(); ++node) {
    if (formula_.is_atom(node) && !is_free(formula_.as_atom(node)) &&
        formula_.as_atom(node).holds(model.heights))
      settled_[node] = 1;
  }
}

void Neighbourhoods::settle_gates() {
  for (Node node = kFirstNode; node < formula_.node_count(); ++node) {
    if (!formula_.is_gate(node) || formula_.is_weighted(node)) continue;
    const bool is_or = formula_.kind(node) == Kind::kOr;
    std::int8_t value = is_or ? -1 : 1;
    for (const Node operand : formula_.operands(node))
      value = is_or ? std::max(value, settled_[operand]) : std::min(value, settled_[operand]);
    settled_[node] = value;
  }
}

void Neighbourhoods::justify(Node node) {
  if (is_justified_[node]) return;
  is_justified_[node] = true;
  if (formula_.is_atom(node)) return facts_.push_back(formula_.as_atom(node));
  Node cheapest = kNone;
  for (const Node operand : formula_.operands(node)) {
    if (formula_.kind(node) == Kind::kAnd) {
      with_stack([&] { justify(operand); });
    } else if (settled_[operand] > 0 &&
               (cheapest == kNone || formula_.is_literal(operand) || is_justified_[operand])) {
      cheapest = operand;
    }
  }
  if (cheapest != kNone && !formula_.is_literal(cheapest)) with_stack([&] { justify(cheapest); });
}

Node Neighbourhoods::copy(Node node, Formula& to) {
  if (settled_[node] > 0) justify(node);
  if (settled_[node] != 0) return constant(settled_[node] > 0);
  if (image_[node] != kNone) return image_[node];
  if (!formula_.is_gate(node)) return image_[node] = to.copy_leaf(formula_, node);
  std::vector<Node> operands;
  for (const Node operand : formula_.operands(node))
    operands.push_back(with_stack([&] { return copy(operand, to); }));
  return image_[node] = to.copy_gate(formula_, node, operands);
}

// A task precedes those that start after its end, and before the first of those ends.
void Neighbourhoods::keep_order(const Capacity& capacity, const Valuation& model) {
  std::vector<Capacity::Task> tasks = capacity.tasks;
  std::erase_if(tasks, [&](const Capacity::Task& task) {
    return is_free_[task.start] || settled_[task.absence] >= 0;
  });
  const auto start_of = [&](const Capacity::Task& task) {
    return model.heights[task.start] + task.delay;
  };
  std::ranges::stable_sort(tasks, {}, start_of);
  for (const Capacity::Task& early : tasks) {
    Gap first_end = INT64_MAX;
    for (auto late =
             std::ranges::lower_bound(tasks, start_of(early) + early.duration, {}, start_of);
         late != tasks.end() && start_of(*late) < first_end; ++late) {
      first_end = std::min(first_end, start_of(*late) + late->duration);
      facts_.emplace_back(late->start, early.start, early.delay + early.duration - late->delay);
    }
  }
}

// The facts, without those that two others imply. Of the pairs on a machine, only the neighbours
// are left.
std::vector<Atom> Neighbourhoods::reduced_facts(const Valuation& model) const {
  const Groups leaving(instance_.symbol_count(), [&](auto add) {
    for (std::uint32_t at = 0; at < facts_.size(); ++at) add(facts_[at].lower, at);
  });
  std::vector<Atom> kept;
  std::vector<std::pair<Symbol, Gap>> reached(instance_.symbol_count(), {kNone, 0});
  std::vector<std::uint32_t> edges;
  for (Symbol source = 0; source < reached.size(); ++source) {
    const auto reach = [&](Symbol symbol, Gap length) {
      const bool is_longer = reached[symbol].first != source || reached[symbol].second < length;
      if (is_longer) reached[symbol] = {source, length};
      return is_longer;
    };
    edges.assign(leaving[source].begin(), leaving[source].end());
    std::ranges::sort(edges, {}, [&](std::uint32_t at) {
      return std::pair(model.heights[facts_[at].upper], at);
    });
    for (const std::uint32_t at : edges) {
      const Atom& edge = facts_[at];
      if (!reach(edge.upper, edge.gap)) continue;
      kept.push_back(edge);
      // Only a path that rises all the way may stand in, or two atoms could stand in for each
      // other.
      for (const std::uint32_t next :
           edge.strict() ? leaving[edge.upper] : std::span<const std::uint32_t>()) {
        if (facts_[next].strict()) reach(facts_[next].upper, edge.gap + facts_[next].gap);
      }
    }
  }
  return kept;
}

Neighbourhoods::Part Neighbourhoods::around(const Valuation& model, Shape shape, double fraction,
                                            const Deadline& deadline) {
  choose(model, shape,
         std::min(movable_.size(),
                  2 + static_cast<std::size_t>(fraction * static_cast<double>(movable_.size()))));
  Part part;
  settle_leaves(model, fraction, part.fixed);
  settle_gates();
  is_justified_.assign(formula_.node_count(), false);
  image_.assign(formula_.node_count(), kNone);
  facts_.clear();

  Formula formula;
  formula.share_numbers_of(formula_);
  std::vector<Node> conjuncts;
  for (const Node conjunct : instance_.conjuncts()) {
    deadline.poll();
    if (const Node image = copy(conjunct, formula); image != kTrue) conjuncts.push_back(image);
    if (formula_.is_capacity(conjunct)) keep_order(formula_.as_capacity(conjunct), model);
  }
  for (const Atom& fact : reduced_facts(model)) conjuncts.push_back(formula.atom(fact));
  part.instance = Instance(formula, conjuncts, instance_.symbol_count(), instance_.boolean_count(),
                           {}, deadline);
  return part;
}

}  // namespace po::workers
