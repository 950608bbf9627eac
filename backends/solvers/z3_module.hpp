#pragma once

#include <array>
#include <span>
#include <vector>

#include "middle/instance.hpp"

namespace po {

/// What passes between the programs and the module that links Z3. The two have separate C++
/// runtimes, so nothing is allocated or thrown across the call.
struct Z3Job {
  enum class Result : std::uint8_t { kSat, kUnsat, kUnknown };

  const Instance& instance;
  const std::vector<bool>& named_gates;
  std::span<const int> widths;
  const Deadline& deadline;
  bool (*expired)(const Deadline&);

  std::span<int> leaf_holds;  ///< For each node; set for the leaves that the model makes true.
  std::array<char, 128> reason{};
};

}  // namespace po

// The number in the name changes with Z3Job and the classes in it.
extern "C" [[gnu::visibility("default")]] po::Z3Job::Result potools_z3_solve_1(
    po::Z3Job& job) noexcept;
