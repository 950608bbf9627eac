#pragma once

#include "backends/engine/options.hpp"

namespace po {

/// All that is worth doing before a solver gets `instance`: the passes, and a bounded run of each
/// local search. It is the same on every run. Returns what completes any witness for what is left.
Witness presolve(Instance& instance, const EngineCall& call);

/// The quick part of presolve(). Use it when the pool of workers comes next, since that does the
/// rest.
Witness presolve_briefly(Instance& instance, const EngineCall& call);

}  // namespace po
