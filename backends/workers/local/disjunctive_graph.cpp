#include "backends/workers/local/disjunctive_graph.hpp"

#include <algorithm>

namespace po::workers {

std::optional<DisjunctiveGraph> DisjunctiveGraph::of(Shop shop) {
  if (shop.has_capacities) return std::nullopt;
  DisjunctiveGraph graph;
  graph.shop = std::move(shop);
  if (!graph.number_machines()) return std::nullopt;
  graph.plan = {std::vector<std::vector<Symbol>>(graph.seats.size()),
                std::vector<std::uint32_t>(graph.shop.size())};
  graph.tasks.resize(graph.shop.size());
  if (!graph.evaluate()) return std::nullopt;
  graph.dispatch();
  return graph;
}

// Resources that one mode uses together become one machine. A machine keeps all pairs of its tasks
// apart, so this returns false if few of those pairs need it.
bool DisjunctiveGraph::number_machines() {
  DisjointSets joined(shop.limits.size());
  for (const std::vector<Shop::Mode>& modes : shop.modes) {
    for (const Shop::Mode& mode : modes) {
      for (const Shop::Use& use : mode.uses) joined.unite(use.resource, mode.uses.front().resource);
    }
  }
  std::vector<std::uint32_t> machine_of(shop.limits.size(), kNone);
  std::size_t pairs = 0;
  for (const std::vector<Shop::Mode>& modes : shop.modes) {
    std::vector<Option>& own = options.emplace_back();
    for (const Shop::Mode& mode : modes) {
      Option& option = own.emplace_back();
      if (mode.uses.empty()) continue;
      std::uint32_t& machine = machine_of[joined.find(mode.uses.front().resource)];
      if (machine == kNone) machine = size32(seats);
      seats.resize(std::max<std::size_t>(seats.size(), machine + 1));
      option = {machine, std::ranges::max(mode.uses, {}, &Shop::Use::duration).duration,
                seats[machine]++};
      pairs += option.seat;
    }
  }
  return pairs <= 4 * shop.separations;
}

// The longest tail goes first, and of equals the earlier in a topological order. Each task takes
// the mode in which it ends first.
void DisjunctiveGraph::dispatch() {
  std::ranges::stable_sort(order_, std::greater(), [&](Symbol task) { return tasks[task].tail; });
  std::vector<Gap> free_from(seats.size());
  for (const Symbol task : order_) {
    Gap ready = 0;
    for (const std::uint32_t edge : shop.before[task])
      ready =
          std::max(ready, tasks[shop.precedences[edge].lower].head + shop.precedences[edge].gap);
    const auto start_on = [&](const Option& option) {
      return std::max(ready, option.machine != kNone ? free_from[option.machine] : 0);
    };
    const std::uint32_t mode =
        std::ranges::min(ids_below(options[task].size()), {}, [&](std::uint32_t each) {
          return start_on(options[task][each]) + own_tail_in(task, each);
        });
    set_mode(task, mode);
    tasks[task].head = start_on(tasks[task].option);
    if (const std::uint32_t machine = tasks[task].option.machine; machine != kNone) {
      free_from[machine] = end_of(task);
      plan.sequences[machine].push_back(task);
    }
  }
  restore(Plan(plan));
}

void DisjunctiveGraph::set_mode(Symbol task, std::uint32_t mode) {
  plan.modes[task] = mode;
  tasks[task].option = options[task][mode];
  tasks[task].previous = tasks[task].next = kNone;
  for (auto gap = shop.modes[task][mode].gaps.begin(); const std::uint32_t edge : shop.after[task])
    shop.precedences[edge].gap = *gap++;
}

void DisjunctiveGraph::link(std::uint32_t machine, std::size_t from, std::size_t end) {
  const std::vector<Symbol>& sequence = plan.sequences[machine];
  for (std::size_t at = from - (from > 0 ? 1 : 0); at < sequence.size() && at <= end; ++at) {
    Task& task = tasks[sequence[at]];
    task.place = static_cast<std::uint32_t>(at);
    task.previous = at > 0 ? sequence[at - 1] : kNone;
    task.next = at + 1 < sequence.size() ? sequence[at + 1] : kNone;
  }
}

void DisjunctiveGraph::restore(const Plan& other) {
  plan.sequences = other.sequences;
  for (Symbol task = 0; task < shop.size(); ++task) set_mode(task, other.modes[task]);
  for (std::uint32_t machine = 0; machine < seats.size(); ++machine) link(machine, 0, SIZE_MAX);
}

void DisjunctiveGraph::shift(Symbol task, std::uint32_t to) {
  const std::uint32_t machine = tasks[task].option.machine;
  const std::uint32_t from = tasks[task].place;
  const auto first = plan.sequences[machine].begin() + std::min(from, to);
  const auto last = plan.sequences[machine].begin() + std::max(from, to);
  std::rotate(first, from < to ? first + 1 : last, last + 1);
  link(machine, std::min(from, to), std::max(from, to) + 1);
}

void DisjunctiveGraph::reassign(Symbol task, std::uint32_t mode, std::uint32_t to) {
  if (const std::uint32_t machine = tasks[task].option.machine; machine != kNone) {
    plan.sequences[machine].erase(plan.sequences[machine].begin() + tasks[task].place);
    link(machine, tasks[task].place, SIZE_MAX);
  }
  set_mode(task, mode);
  if (const std::uint32_t machine = tasks[task].option.machine; machine != kNone) {
    plan.sequences[machine].insert(plan.sequences[machine].begin() + to, task);
    link(machine, to, SIZE_MAX);
  }
}

Gap DisjunctiveGraph::own_tail_in(Symbol task, std::uint32_t mode) const {
  Gap tail = -shop.latest_starts[task];
  for (auto gap = shop.modes[task][mode].gaps.begin(); const std::uint32_t edge : shop.after[task])
    tail = std::max(tail, tasks[shop.precedences[edge].upper].tail + *gap++);
  return tail;
}

bool DisjunctiveGraph::evaluate() {
  order_.clear();
  for (Symbol symbol = 0; symbol < shop.size(); ++symbol) {
    Task& task = tasks[symbol];
    task.own_head = shop.earliest_starts[symbol];
    task.waiting = size32(shop.before[symbol]) + (task.previous != kNone ? 1 : 0);
    if (task.waiting == 0) order_.push_back(symbol);
  }
  for (std::size_t at = 0; at < order_.size(); ++at) {
    Task& task = tasks[order_[at]];
    task.head = std::max(task.own_head, end_of(task.previous));
    for (const std::uint32_t edge : shop.after[order_[at]]) {
      const auto [upper, lower, gap] = shop.precedences[edge];
      tasks[upper].own_head = std::max(tasks[upper].own_head, task.head + gap);
      if (--tasks[upper].waiting == 0) order_.push_back(upper);
    }
    if (task.next != kNone && --tasks[task.next].waiting == 0) order_.push_back(task.next);
  }
  lateness = -kUnreachable;
  for (std::size_t at = order_.size(); at-- > 0;) {
    const Symbol symbol = order_[at];
    Task& task = tasks[symbol];
    task.own_tail = -shop.latest_starts[symbol];
    for (const std::uint32_t edge : shop.after[symbol])
      task.own_tail = std::max(
          task.own_tail, tasks[shop.precedences[edge].upper].tail + shop.precedences[edge].gap);
    task.tail = std::max(task.own_tail, tail_of(task.next) + task.option.duration);
    if (task.head + task.tail < lateness) continue;
    lateness = task.head + task.tail;
    critical = symbol;
  }
  return order_.size() == shop.size();
}

Valuation DisjunctiveGraph::valuation() const {
  std::vector<Gap> starts(tasks.size());
  std::ranges::transform(tasks, starts.begin(), &Task::head);
  return shop.valuation(std::move(starts), plan.modes);
}

}  // namespace po::workers
