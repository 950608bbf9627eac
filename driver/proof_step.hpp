#pragma once

#include <string>
#include <vector>

namespace po {

/// One step of a termination proof, as --json gives it. In a list, each step works on what the one
/// before it leaves.
struct ProofStep {
  std::string technique;
  std::string description;
  std::vector<std::string> removed{};
  /// If it leaves several goals, the steps for each. It is then the last of its list.
  std::vector<std::vector<ProofStep>> branches{};
};

}  // namespace po
