#pragma once

#include <span>

#include "frontend/size_change/program.hpp"

namespace po::sct {

using Calls = std::vector<std::uint32_t>;

/// The functions that these calls are between, ascending.
std::vector<Symbol> functions_of(const Program& program, std::span<const std::uint32_t> calls);

/// The strongly connected components of the graph that some calls make.
struct RecursiveGroups {
  RecursiveGroups(const Program& program, std::span<const std::uint32_t> calls);

  std::vector<Calls> groups;  ///< The calls within each component that has any.
  Calls between;              ///< The others, each of which leads to a lower function.
  std::vector<std::pair<Symbol, std::uint32_t>> heights;  ///< Of each function.
};

/// Nothing is settled, but for the calls that stand for no graph.
Settled nothing_settled(const Program& program);

}  // namespace po::sct
