#pragma once

#include <algorithm>
#include <deque>
#include <memory>

#include "prover/inference.hpp"

namespace po::prove {

/// A tree of inferences, stored flat since it can be deep. Node 0 is the root.
struct Proof {
  struct Node {
    Goal goal;
    std::unique_ptr<Inference> inference;  ///< Null if the goal is open.
    std::vector<std::size_t> children;
  };

  std::deque<Node> nodes;
  std::unique_ptr<Inference> disproof;

  [[nodiscard]] bool is_complete() const {
    return std::ranges::all_of(nodes, [](const Node& node) { return node.inference != nullptr; });
  }
};

/// Checks every inference, and that they answer the question about `read`, the system as it was
/// read. Then writes the proof, or what there is of it.
Report report(const System& read, const Proof& proof, Workspace& workspace);

/// The steps of the proof, or the one of its disproof if that is the answer.
std::vector<ProofStep> tree_of_steps(const Proof& proof, const Workspace& workspace);

/// The CPF document of a complete proof, or of its disproof.
std::string certificate(const Proof& proof, const Workspace& workspace, CpfVersion version);

}  // namespace po::prove
