#pragma once

#include <array>
#include <span>
#include <string_view>
#include <vector>

#include "backends/shape.hpp"

namespace po {

/// What passes between the programs and the module that links Z3. The two have separate C++
/// runtimes, so nothing is allocated or thrown across the call.
struct Z3Job {
  enum class Result : std::uint8_t { kUnknown, kSat, kUnsat, kMissing };
  struct Verdict {
    Result result;
    std::array<char, 255> reason;
  };

  void end(Result result, std::string_view reason = "") const {
    verdict.result = result;
    reason.copy(verdict.reason.data(), verdict.reason.size() - 1);
  }

  const Instance& instance;
  const std::vector<bool>& named_gates;
  const Arithmetic& numbers;
  const Ranges& ranges;
  const TermWidths* widths;  ///< Null for integers.
  const char* logic;
  const Deadline& deadline;
  bool (*expired)(const Deadline&);

  Verdict& verdict;
  std::span<Value> values;          ///< For each unknown.
  std::span<std::byte> leaf_holds;  ///< For each node; set for the leaves that hold.
};

}  // namespace po

// The number in the name changes with Z3Job and the classes in it.
extern "C" [[gnu::visibility("default")]] void potools_z3_solve_2(po::Z3Job& job) noexcept;
