#include "backends/search/propagators/propagators.hpp"

#include <array>

namespace po::search {

// Each has a file of its name. A unity build may have read that before.
// NOLINTBEGIN(readability-redundant-declaration)
MakePropagator make_equality, make_closure, make_all_pairs, make_acyclicity, make_differences,
    make_no_overlap, make_distinct;
// NOLINTEND(readability-redundant-declaration)

std::span<const PropagatorKind> all_propagators() {
  // `differences` relies on `acyclicity` having seen each edge before it.
  static constexpr std::array kPropagators{
      PropagatorKind{"equality", make_equality},
      PropagatorKind{"closure", make_closure},
      PropagatorKind{"all-pairs", make_all_pairs},
      PropagatorKind{"acyclicity", make_acyclicity, true},
      PropagatorKind{"differences", make_differences},
      PropagatorKind{"no-overlap", make_no_overlap},
      PropagatorKind{"distinct", make_distinct, true},
  };
  return kPropagators;
}

}  // namespace po::search
