// The lowering of sums and capacities.

#include <algorithm>

#include "frontend/lowering/count_diagram.hpp"
#include "frontend/lowering/statement_lowering.hpp"

namespace po {

// A negative weight on a condition is a positive one on its negation, less that weight.
Node StatementLowering::lower_sum(Expression expression, bool positive) {
  const Constraint::Sum& written = constraint_.sum_of(expression);
  const Gap sign = positive ? 1 : -1;
  Sum sum{{}, {}, positive ? written.least : 1 - written.least};
  Gap balance = 0;
  for (const auto& [symbol, factor] : written.terms) {
    sum.terms.push_back({symbol, sign * factor});
    balance -= sign * factor;
  }
  if (!sum.terms.empty()) sum.terms.push_back({scaling_.needed_zero(), balance});
  for (auto each = written.weights.begin();
       const Expression operand : constraint_.operands(expression)) {
    const Gap weight = sign * *each++;
    sum.conditions.push_back({node(operand, weight > 0), std::abs(weight)});
    if (weight < 0) sum.least -= weight;
  }
  if (style_ == Style::kForProof && sum.terms.empty())
    return count_diagram(std::move(sum), formula_, deadline_);
  return formula_.sum(std::move(sum));
}

Node StatementLowering::lower_capacity(Expression expression) {
  const Constraint::Capacity& written = constraint_.capacity_of(expression);
  Capacity capacity{{}, written.limit};
  for (auto presence = constraint_.operands(expression).begin();
       const auto& [start, delay, duration, demand] : written.tasks) {
    // The search may put an atom of this length between any two tasks.
    const Atom longest = scaling_.atom_of({start, start, {written.extent}, false, written.place});
    capacity.tasks.push_back({longest.upper, delay, duration, demand, node(*presence++, false)});
  }
  return formula_.capacity(std::move(capacity));
}

// The load rises only where a task starts.
Node StatementLowering::lower_overload(Expression expression) {
  const Constraint::Capacity& written = constraint_.capacity_of(expression);
  const std::span<const Expression> presences = constraint_.operands(expression);
  if (presences.size() * presences.size() > limits::kUnfolding) {
    throw LimitError("a capacity that may have to fail can have 2000 tasks, and this one has " +
                     std::to_string(presences.size()));
  }
  const auto at_least = [&](Symbol upper, Symbol lower, Gap gap) {
    return formula_.atom(scaling_.atom_of({upper, lower, {gap}, false, written.place}));
  };
  std::vector<Node> moments;
  for (std::size_t starting = 0; starting < presences.size(); ++starting) {
    const Constraint::Capacity::Task& now = written.tasks[starting];
    Sum load{{}, {}, written.limit - now.demand + 1};
    for (std::size_t other = 0; other < presences.size(); ++other) {
      if (other == starting) continue;
      const auto& [start, delay, duration, demand] = written.tasks[other];
      const Node runs =
          formula_.all({node(presences[other], true), at_least(now.start, start, delay - now.delay),
                        at_least(start, now.start, now.delay - delay - duration + 1)});
      load.conditions.push_back({runs, demand});
    }
    moments.push_back(
        formula_.all({node(presences[starting], true), formula_.sum(std::move(load))}));
  }
  return formula_.any(moments);
}

}  // namespace po
