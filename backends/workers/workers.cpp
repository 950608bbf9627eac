// The one place where solvers are chosen.

#include <array>

#include "backends/workers/worker.hpp"

namespace po::workers {

// A unity build may have read their definitions before.
// NOLINTBEGIN(readability-redundant-declaration)
// In whole_solvers.cpp and cadical_worker.cpp.
MakeWorker make_command, make_z3, make_cadical_alone, make_cadical;
// In complete_search.cpp, passes.cpp and local/.
MakeWorker make_repair, make_search, make_simplified_search, make_passes;
MakeWorker make_guess, make_walk, make_sequence, make_evolve, make_shift;
// In branch_and_bound.cpp, neighbourhood_search.cpp and wish_workers.cpp.
MakeWorker make_descent, make_lower_bound, make_neighbourhoods, make_annealing, make_cores;
// NOLINTEND(readability-redundant-declaration)

std::span<const WorkerKind> all_workers() {
  using enum Board::Stage;
  constexpr unsigned kModels = kBeforeSolver | kDecide;
  static constexpr std::array kWorkers{
      WorkerKind{"command", make_command, kDecide, kAsked, true},
      WorkerKind{"z3", make_z3, kDecide, kAsked, true},
      WorkerKind{"cadical", make_cadical_alone, kDecide, kAsked, true},
      WorkerKind{"repair", make_repair, kDecide},
      WorkerKind{"passes", make_passes, kDecide},
      WorkerKind{"search", make_search, kDecide},
      WorkerKind{"guess", make_guess, kGuess | kDecide, kSimplified, false, true},
      WorkerKind{"sequence", make_sequence, kModels | kShortest, kResourcesFound, false, true},
      WorkerKind{"evolve", make_evolve, kModels | kShortest, kResourcesFound, false, true},
      WorkerKind{"shift", make_shift, kModels | kShortest, kResourcesFound, false, true},
      WorkerKind{"walk", make_walk, kModels, kSimplified, false, true},
      WorkerKind{"simplified", make_simplified_search, kDecide, kSimplified},
      WorkerKind{"cadical", make_cadical, kDecide, kSimplified},
      WorkerKind{"descent", make_descent, kShortest},
      WorkerKind{"lower bound", make_lower_bound, kShortest},
      WorkerKind{"neighbourhoods", make_neighbourhoods, kShortest, kAsked, false, true},
      WorkerKind{"anneal", make_annealing, kCheapest},
      WorkerKind{"cores", make_cores, kCheapest},
  };
  return kWorkers;
}

}  // namespace po::workers
