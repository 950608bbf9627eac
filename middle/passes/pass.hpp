#pragma once

#include <cstddef>

#include "middle/ir/instance.hpp"
#include "support/stats.hpp"

namespace po {

/// What a pass works on. Its contract: the instance stays satisfiable or unsatisfiable as it was,
/// and any witness for the new instance, together with `assumed`, is one for the old.
struct PassContext {
  Instance& instance;
  Witness& assumed;
  const Deadline& deadline;
  const Stats::Phase& stats;
  /// Work that the pass may still spend on searching. Steps, not time, keep the output repeatable.
  std::size_t& budget;

  /// Takes `work` from the budget, and returns whether any is left.
  [[nodiscard]] bool spend(std::size_t work) const {
    budget -= work < budget ? work : budget;
    return budget > 0;
  }
  /// `range` must lie within that of the unknown.
  void narrow(Unknown unknown, Range range) const {
    if (range.least > instance.unknowns()[unknown].least)
      assumed.values.push_back({unknown, range.least});
    instance.narrow(unknown, range);
  }

  [[nodiscard]] bool refute() const {
    stats.count("refuted");
    instance.decide(false);
    return true;
  }
};

// Each pass has a file of its name, and returns whether it changed the instance.
namespace passes {

bool simplify(const PassContext& context);
bool merge(const PassContext& context);
bool partition(const PassContext& context);
bool symmetry(const PassContext& context);

// orders/
bool prune(const PassContext& context);
bool facts(const PassContext& context);
bool tables(const PassContext& context);
bool hoist(const PassContext& context);
bool extremes(const PassContext& context);
bool tighten(const PassContext& context);
bool peel(const PassContext& context);
bool probe(const PassContext& context);

// offsets/
bool window(const PassContext& context);
bool shifts(const PassContext& context);
bool alternatives(const PassContext& context);
bool resources(const PassContext& context);
bool overload(const PassContext& context);
bool distances(const PassContext& context);

// sums/
bool capacities(const PassContext& context);
bool counts(const PassContext& context);

// numbers/
bool cancel(const PassContext& context);
bool ranges(const PassContext& context);
bool linear(const PassContext& context);
bool saturate(const PassContext& context);

}  // namespace passes
}  // namespace po
