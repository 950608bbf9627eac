// Resources in standard terms, for other solvers.

#include "api/terms/nodes.hpp"

namespace potools {
namespace {

struct Activity {
  Expr start;
  Expr end;
  Expr demand;
  std::vector<Expr> conditions{};  ///< It takes up nothing unless all of these hold.
};

/// The tasks, less those that plainly take up nothing.
std::vector<Activity> activities_of(Expr resource) {
  const bool has_demands = resource.op() == Op::kCapacity;
  const Expr one = owner_of(resource).numeral(Sort::kInt, {1});
  std::vector<Activity> activities;
  for (auto rest = resource.arguments().subspan(has_demands ? 1 : 0); !rest.empty();
       rest = rest.subspan(has_demands ? 4 : 3)) {
    Activity activity{rest[0], rest[0] + rest[1], has_demands ? rest[3] : one};
    bool is_idle = rest[2].op() == Op::kFalse;
    if (rest[2].op() != Op::kTrue) activity.conditions.push_back(rest[2]);
    for (const Expr amount : {rest[1], activity.demand}) {
      const std::optional<Fraction> fixed = amount.fraction();
      if (!fixed) activity.conditions.push_back(amount > 0);
      is_idle = is_idle || (fixed && fixed->numerator <= 0);
    }
    if (!is_idle) activities.push_back(std::move(activity));
  }
  return activities;
}

/// The activity takes up nothing if one of these holds.
std::vector<Expr> ways_to_be_idle(const Activity& activity) {
  std::vector<Expr> ways;
  for (const Expr condition : activity.conditions) ways.push_back(!condition);
  return ways;
}

Expr are_apart(const Activity& a, const Activity& b) {
  std::vector<Expr> ways = ways_to_be_idle(a);
  for (const Expr way : ways_to_be_idle(b)) ways.push_back(way);
  ways.insert(ways.end(), {a.end <= b.start, b.end <= a.start});
  return owner_of(a.start).apply(Op::kOr, ways);
}

/// The load is within `limit` when `starting` starts. It can rise at no other times than starts.
Expr fits_at_start(const Activity& starting, std::span<const Activity> all, Expr limit) {
  Context::Data& data = owner_of(limit);
  std::vector<Expr> loads{starting.demand};
  for (const Activity& other : all) {
    if (&other == &starting) continue;
    std::vector<Expr> runs = other.conditions;
    runs.insert(runs.end(), {other.start <= starting.start, starting.start < other.end});
    loads.push_back(ite(data.apply(Op::kAnd, runs), other.demand, data.numeral(Sort::kInt, {0})));
  }
  std::vector<Expr> ways = ways_to_be_idle(starting);
  ways.push_back(data.apply(Op::kAdd, loads) <= limit);
  return data.apply(Op::kOr, ways);
}

}  // namespace

Expr spelled_out(Expr resource) {
  const std::vector<Activity> activities = activities_of(resource);
  std::vector<Expr> parts;
  if (resource.op() == Op::kCapacity) parts.push_back(resource.arguments()[0] >= 0);
  for (std::size_t at = 0; at < activities.size(); ++at) {
    if (resource.op() == Op::kCapacity) {
      parts.push_back(fits_at_start(activities[at], activities, resource.arguments()[0]));
      continue;
    }
    for (std::size_t earlier = 0; earlier < at; ++earlier)
      parts.push_back(are_apart(activities[earlier], activities[at]));
  }
  return owner_of(resource).apply(Op::kAnd, parts);
}

}  // namespace potools
