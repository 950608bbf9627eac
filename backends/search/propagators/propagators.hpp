#pragma once

#include <memory>
#include <span>
#include <string_view>

#include "backends/search/cdcl/cdcl.hpp"
#include "backends/search/constraints.hpp"
#include "backends/search/potential.hpp"

namespace po::search {

/// What a propagator is made from, at level 0. All that it refers to outlives the propagator,
/// except for `fixed`.
struct Setting {
  Cdcl& cdcl;
  Constraints& constraints;
  Potential& potential;
  const Strategy& strategy;
  /// The facts, and the edges of the literals that are on the trail. They hold under `potential`.
  std::span<const Edge> fixed;
  /// A propagator may choose the first phase of the variables from this one on.
  Variable first_new = 0;
  /// If the search writes a proof, each reason must be a cycle.
  bool writes_proof = false;

  // What the problem is like.
  bool has_offsets = false;
  std::uint32_t linked_symbols = 0;  ///< Those that are in some edge.
  std::size_t offset_facts = 0;
  std::size_t open_edges = 0;     ///< Literals with an edge, and with no value yet.
  std::size_t offset_edges = 0;   ///< Those of them with an offset.
  std::size_t two_way_edges = 0;  ///< Those of them whose negation has an edge too.

  // What the propagators before this one have taken on.
  bool finds_cycles = false;
  bool keeps_bounds = false;

  /// Whether offsets play no more than a small part.
  [[nodiscard]] bool is_mostly_order() const {
    return 10 * (offset_edges + offset_facts) <= open_edges || !has_offsets;
  }
  [[nodiscard]] std::uint32_t id() const { return cdcl.propagator_count(); }
};

/// Returns null if the problem has no use for that propagator.
using MakePropagator = std::unique_ptr<Propagator>(Setting&);

struct PropagatorKind {
  /// When the search would be wrong without it. At any other time it can be switched off.
  enum class Need : std::uint8_t { kOptional, kForWeighedSymbols, kEssential };

  std::string_view name;
  MakePropagator* make;
  Need need = Need::kOptional;
  /// Whether it keeps tables of the edges, and so must be made anew when an edge is added.
  bool tabulates_edges = false;

  [[nodiscard]] bool is_needed_for(const Constraints& constraints) const {
    return need == Need::kEssential ||
           (need == Need::kForWeighedSymbols && constraints.weighs_symbols);
  }
};

/// In the order in which they run.
std::span<const PropagatorKind> all_propagators();

}  // namespace po::search
