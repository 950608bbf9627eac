#include "backends/search/propagators/propagators.hpp"

#include <array>

namespace po::search {

// Each has a file of its name. A unity build may have read that before.
// NOLINTBEGIN(readability-redundant-declaration)
MakePropagator make_equality, make_closure, make_all_pairs, make_acyclicity, make_differences,
    make_bounds, make_sums, make_capacity, make_no_overlap, make_simplex, make_peaks, make_distinct;
// NOLINTEND(readability-redundant-declaration)

std::span<const PropagatorKind> all_propagators() {
  using Need = PropagatorKind::Need;
  constexpr bool kTabulatesEdges = true;
  // `differences` relies on `acyclicity` having seen each edge before it. The last three decide
  // what is left open, each from the values of the one before.
  static constexpr std::array kPropagators{
      PropagatorKind{"equality", make_equality, Need::kOptional, kTabulatesEdges},
      PropagatorKind{"closure", make_closure, Need::kOptional, kTabulatesEdges},
      PropagatorKind{"all-pairs", make_all_pairs, Need::kOptional, kTabulatesEdges},
      PropagatorKind{"acyclicity", make_acyclicity, Need::kEssential},
      PropagatorKind{"differences", make_differences, Need::kForWeighedSymbols},
      PropagatorKind{"bounds", make_bounds, Need::kEssential},
      PropagatorKind{"sums", make_sums, Need::kEssential},
      PropagatorKind{"capacity", make_capacity},
      PropagatorKind{"no-overlap", make_no_overlap},
      PropagatorKind{"simplex", make_simplex, Need::kEssential},
      PropagatorKind{"peaks", make_peaks, Need::kEssential},
      PropagatorKind{"distinct", make_distinct, Need::kEssential},
  };
  return kPropagators;
}

}  // namespace po::search
