#pragma once

#include <string>
#include <vector>

#include "frontend/constraint.hpp"
#include "frontend/system.hpp"

namespace po::readers {

struct Input {
  const Source& source;
  std::vector<Diagnostic>& warnings;
  const Deadline& deadline;

  void warn(std::size_t offset, std::string message) const {
    constexpr std::size_t kMostWarnings = 20;
    if (warnings.size() < kMostWarnings) {
      warnings.push_back(source.diagnostic(offset, std::move(message)));
    }
  }
};

// Every format refuses these in the same words. Ignoring one would change the system.
inline constexpr const char* kNoConditions = "conditional rules are not supported";
inline constexpr const char* kNoTheories =
    "equational theories (rewriting modulo a theory such as AC) are not supported";
inline constexpr const char* kNoHigherOrder =
    "higher-order and many-sorted signatures are not supported";

// Each throws InputError.
System read_trs(const Input& input);
System read_srs(const Input& input);
System read_ari(const Input& input);
System read_xtc(const Input& input);
Constraint read_poc(const Input& input);

}  // namespace po::readers
