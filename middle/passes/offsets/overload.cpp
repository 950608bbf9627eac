// Refutes a schedule whose tasks need more time on their machines than there is. Otherwise it
// changes nothing.
#include "middle/resources/overload.hpp"

#include "middle/passes/pass.hpp"

namespace po::passes {

bool overload(const PassContext& context) {
  const Instance& instance = context.instance;
  return find_overload(instance, instance.no_overlaps(), {}, context.budget, context.deadline) &&
         context.refute();
}

}  // namespace po::passes
