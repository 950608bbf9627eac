// Tasks that may not overlap, or that share a capacity.

#include "frontend/differences/values.hpp"
#include "support/unicode.hpp"

namespace po::differences {
namespace {

/// Up to this many tasks are kept apart pair by pair, which lets the search decide their order.
constexpr std::size_t kFewTasks = 256;

constexpr TermValue kNothing{kInt};
constexpr TermValue kOneUnit{.sort = kInt, .offset = {1}};

bool is_whole(const TermValue& value) {
  return value.is_numeral() && value.offset.denominator == 1;
}

void check_tasks(std::span<const Task> tasks, Site term) {
  for (const auto& [start, duration, demand, present] : tasks) {
    if (!start.is_number() || !duration.is_number() || !demand.is_number())
      term.refuse("in " + cited(term.text()) + ", a start, a duration or a demand is no number");
  }
}

void check_pairs(std::size_t tasks) {
  if (tasks * tasks <= limits::kUnfolding) return;
  throw LimitError(std::to_string(tasks) +
                   " tasks would have to be compared pair by pair, and the limit is 2000; more "
                   "need integer starts, and numerals as durations and demands");
}

}  // namespace

Expression Values::as_capacity_gate(std::span<const Task> tasks, const TermValue& limit,
                                    Site term) {
  const auto is_plain = [&](const Task& task) {
    const auto& [sort, plus, minus, form, offset] = task.start;
    return (minus & form) == kNone && !is_fork(plus) && !constraint_.is_real(plus / 2) &&
           offset.denominator == 1 && is_whole(task.duration) && is_whole(task.demand);
  };
  if (!is_compact_ || !is_whole(limit) || !std::ranges::all_of(tasks, is_plain)) return kNone;
  Constraint::Capacity gate{{}, limit.offset.numerator, 0, locate(term)};
  std::vector<Expression> presences;
  Rational earliest;
  Rational latest;
  WideInteger demands = 0;
  for (const auto& [start, duration, demand, present] : tasks) {
    if (duration.offset.numerator <= 0 || demand.offset.numerator <= 0) continue;
    gate.tasks.push_back({start.plus == kNone ? Constraint::kOrigin : start.plus / 2,
                          start.offset.numerator, duration.offset.numerator,
                          demand.offset.numerator});
    presences.push_back(present == kNone ? truth(true) : present);
    earliest = std::min(earliest, start.offset);
    latest = std::max(latest, within_reach(exact_sum(start.offset, duration.offset), term));
    demands += demand.offset.numerator;
  }
  if (demands <= gate.limit || gate.limit < 0) return truth(gate.limit >= 0);
  if (demands > kHeaviestSum) {
    throw Refusal{term.text(), "the demands in " + cited(term.text()) + " add up to more than 2^61",
                  true};
  }
  gate.extent = within_reach(exact_sum(latest, -earliest), term).numerator;
  atoms_.keep_sorts_apart(term);
  return constraint_.capacity(std::move(gate), presences);
}

Expression Values::is_active(const Task& task, Site term) {
  std::array parts{task.present == kNone ? truth(true) : task.present,
                   compare(Operator::kGreater, task.duration, kNothing, term),
                   compare(Operator::kGreater, task.demand, kNothing, term)};
  return gates_.join(Operator::kAnd, parts);
}

Expression Values::as_pairs(std::span<const Task> tasks, Site term) {
  check_pairs(tasks.size());
  std::vector<Expression> idle;
  std::vector<TermValue> ends;
  std::vector<Expression> pairs;
  for (const Task& task : tasks) {
    idle.push_back(negate(is_active(task, term)));
    ends.push_back(linear().sum(task.start, task.duration, term));
    for (std::size_t earlier = 0; earlier + 1 < ends.size(); ++earlier) {
      deadline_.poll();
      std::array ways{idle[earlier], idle.back(),
                      compare(Operator::kAtLeast, task.start, ends[earlier], term),
                      compare(Operator::kAtLeast, tasks[earlier].start, ends.back(), term)};
      pairs.push_back(gates_.join(Operator::kOr, ways));
    }
  }
  return gates_.join(Operator::kAnd, pairs);
}

// The load rises only where a task starts.
Expression Values::as_sums(std::span<const Task> tasks, const TermValue& limit, Site term) {
  check_pairs(tasks.size());
  std::vector<Expression> active;
  std::vector<TermValue> ends;
  for (const Task& task : tasks) {
    active.push_back(is_active(task, term));
    ends.push_back(linear().sum(task.start, task.duration, term));
  }
  std::vector<Expression> parts{compare(Operator::kAtLeast, limit, kNothing, term)};
  for (std::size_t starting = 0; starting < tasks.size(); ++starting) {
    const TermValue& now = tasks[starting].start;
    std::vector<Weighted> running;
    std::vector<TermValue> varying{tasks[starting].demand};
    for (std::size_t other = 0; other < tasks.size(); ++other) {
      deadline_.poll();
      if (other == starting) continue;
      std::array runs{active[other], compare(Operator::kAtLeast, now, tasks[other].start, term),
                      compare(Operator::kGreater, ends[other], now, term)};
      const Expression condition = gates_.join(Operator::kAnd, runs);
      const TermValue& demand = tasks[other].demand;
      if (demand.is_numeral()) running.push_back({condition, -demand.offset});
      if (!demand.is_numeral()) varying.push_back(choose(condition, demand, kNothing, term));
    }
    const TermValue room = linear().difference(limit, linear().total(varying, term), term);
    const Expression fits = lifter_.sum_test(Operator::kAtLeast, room, term, running);
    parts.push_back(gates_.one_of(negate(active[starting]), fits));
  }
  return gates_.join(Operator::kAnd, parts);
}

Expression Values::as_resource(std::span<const Task> tasks, const TermValue& limit,
                               Expression lifted) {
  const Expression expression = constraint_.combine(Operator::kAnd, {&lifted, 1});
  terms_.resources.push_back({expression, {tasks.begin(), tasks.end()}, limit});
  return expression;
}

Expression Values::no_overlap(std::span<const Task> tasks, Site term) {
  std::vector<Task> units(tasks.begin(), tasks.end());
  for (Task& task : units) task.demand = kOneUnit;
  check_tasks(units, term);
  const Expression gate =
      units.size() > kFewTasks ? as_capacity_gate(units, kOneUnit, term) : kNone;
  return as_resource(units, kOneUnit, gate != kNone ? gate : as_pairs(units, term));
}

Expression Values::capacity(std::span<const Task> tasks, const TermValue& limit, Site term) {
  check_tasks(tasks, term);
  if (!limit.is_number()) term.refuse("the capacity in " + cited(term.text()) + " is no number");
  const Expression gate = as_capacity_gate(tasks, limit, term);
  return as_resource(tasks, limit, gate != kNone ? gate : as_sums(tasks, limit, term));
}

}  // namespace po::differences
