#pragma once

#include "prover/size_change/open_graphs.hpp"
#include "prover/verify/call_sequences.hpp"

namespace po::sct {

/// A cycle in which nothing descends, if a short search finds one.
std::vector<verify::CallStep> plain_cycle(const Program& program, const Calls& group,
                                          const Settled& settled, const Deadline& deadline);

/// Decides the graphs of these recursive groups that are not settled. It returns a cycle in which
/// nothing descends; or it returns nothing, and adds to `proof`. Throws LimitError.
std::vector<verify::CallStep> close_groups(const Program& program, std::span<const Calls> groups,
                                           const Settled& settled, verify::ClosureProof& proof,
                                           const Deadline& deadline);

}  // namespace po::sct
