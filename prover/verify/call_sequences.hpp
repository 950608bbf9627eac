#pragma once

#include "frontend/size_change/program.hpp"

// Size-change termination: each infinite sequence of calls has a value that falls for ever.
namespace po::verify {

/// A step of a sequence: a call, and one of its graphs.
struct CallStep {
  std::uint32_t call;
  sct::Graph graph;
};

/// The steps can be repeated for ever, and no value falls for ever along them.
void cycle_without_descent(const sct::Program& program, const std::vector<CallStep>& cycle,
                           const Deadline& deadline);

/// Shows that no bad sequence meets `start` infinitely often.
struct PathSummary {
  struct Path {
    Symbol end;
    sct::Graph graph;
  };

  Symbol start;
  /// Each path that leaves `start`, and can come back to it, implies one of these graphs.
  std::vector<Path> paths{};
};

struct ClosureProof {
  /// By call: each graph of it that is not settled implies one of these.
  std::vector<std::vector<sct::Graph>> graphs;
  /// Each leaves out the paths through the start of an earlier one.
  std::vector<PathSummary> summaries{};
};

/// No infinite sequence of graphs that are not `settled` is without a value that falls for ever.
void closure(const sct::Program& program, const sct::Settled& settled, const ClosureProof& proof,
             const Deadline& deadline);

}  // namespace po::verify
