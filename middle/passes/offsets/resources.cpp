// Finds the sets of tasks that may not overlap, in the clauses of their pairs. The formula stays as
// it is. The pass `overload`, the propagator `no-overlap` and tabu search all work on the result.
#include "middle/passes/pass.hpp"
#include "middle/resources/no_overlaps.hpp"

namespace po::passes {

bool resources(const PassContext& context) {
  Instance& instance = context.instance;
  // Any change of the instance drops the result, so each run gets the same budget.
  std::size_t budget = context.budget;
  instance.set_no_overlaps(find_no_overlaps(instance.formula(), instance.conjuncts(),
                                            instance.symbol_count(), {}, budget, context.deadline));
  context.stats.count("sets found", instance.no_overlaps().size());
  return false;
}

}  // namespace po::passes
