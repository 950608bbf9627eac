#pragma once

#include <map>
#include <optional>

#include "driver/size_change/call_graph.hpp"
#include "prover/size_change/arc_matrix.hpp"

namespace po::sct {

/// One graph of a call.
struct Edge {
  std::uint32_t call;
  ArcMatrix matrix;  ///< The arcs that are looked at.
  Graph whole;       ///< All of them, in any order.
};

/// The graphs of a recursive group that no ranking has settled.
///
/// A value that falls for ever moves from argument to argument along arcs, and so ends up in a
/// strongly connected set of arguments that has a strict arc. Only the arcs within such a *track*
/// are looked at, which makes many disjunctions vanish.
class OpenGraphs {
 public:
  OpenGraphs(const Program& program, const Calls& group, const Settled& settled,
             const Deadline& deadline);

  [[nodiscard]] const std::vector<std::uint32_t>& tracks() const { return tracks_; }
  /// The weakest graphs of each call, on one track or with kNone on all. Nothing if a part of a
  /// call has more than `most`.
  [[nodiscard]] std::optional<std::vector<Edge>> weakest(std::uint32_t track,
                                                         std::size_t most) const;
  /// That many graphs of each call: one that takes the weakest alternatives, and others at random.
  [[nodiscard]] std::vector<Edge> sample(std::size_t count) const;

 private:
  /// Visits the parts that are reached when `choose` gives the operands to go on with.
  template <class Choose, class Visit>
  void descend(std::uint32_t call, Choose choose, Visit visit) const;
  [[nodiscard]] std::vector<std::uint32_t> open_operands(std::uint32_t call,
                                                         const Part& part) const;
  [[nodiscard]] Atom ends_of(std::uint32_t call, Arc arc) const;
  [[nodiscard]] bool is_on(std::uint32_t track, std::uint32_t call, Arc arc) const;
  /// By part: the strength of its weakest open graph.
  [[nodiscard]] std::vector<std::size_t> least_strengths(std::uint32_t call) const;
  [[nodiscard]] Edge without_arcs(std::uint32_t call) const;
  [[nodiscard]] std::optional<std::vector<Edge>> weakest_below(std::uint32_t call,
                                                               std::uint32_t part,
                                                               std::uint32_t track,
                                                               std::size_t most) const;

  const Program& program_;
  const Calls& group_;
  const Settled& settled_;
  const Deadline& deadline_;
  std::map<Symbol, std::uint32_t> first_vertex_;  ///< Each argument of a function is a vertex.
  std::vector<std::uint32_t> component_;          ///< By vertex.
  std::vector<std::uint32_t> tracks_;             ///< The components with a strict arc, ascending.
};

}  // namespace po::sct
