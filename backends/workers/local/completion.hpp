#pragma once

#include "backends/workers/local/local_search.hpp"

namespace po::workers {

/// A local search may know only a part of the instance. This checks its `candidate` against all of
/// it and the `bound`, and lets a short search from there mend whatever else there is.
std::optional<Witness> complete(const Instance& instance, std::optional<Atom> bound,
                                Valuation candidate, Steps& steps);

}  // namespace po::workers
