#pragma once

#include <array>
#include <optional>

#include "frontend/size_change/program.hpp"

// The ranking functions of SCNP (Ben-Amram and Codish, 2008).
namespace po::sct {

/// How two sets of tagged values compare.
enum class SetOrder : std::uint8_t { kMultiset, kMax, kMin, kDualMultiset };

inline constexpr std::array kSetOrders{SetOrder::kMultiset, SetOrder::kMax, SetOrder::kMin,
                                       SetOrder::kDualMultiset};

/// Whether each new value needs an old one above it. Otherwise each old one needs a new one below.
constexpr bool bounds_new_values(SetOrder order) {
  return order == SetOrder::kMultiset || order == SetOrder::kMax;
}
/// Whether it matters how often a value occurs.
constexpr bool counts_values(SetOrder order) {
  return order == SetOrder::kMultiset || order == SetOrder::kDualMultiset;
}

/// One component of a function's rank: a number, or a set of its arguments.
struct Measure {
  std::optional<SetOrder> order{};  ///< Nothing for a number.
  std::uint32_t number = 0;
  /// By argument, kNone for one that is not in the set. Tags decide between equal values.
  std::vector<std::uint32_t> tags{};
  /// For an order that counts values: the arcs that pair them up in the calls of this function,
  /// as a call and a part, sorted. To find these for a call with disjunctions would take a search.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> pairing{};
};

/// By function, a tuple that compares lexicographically.
using Ranking = std::vector<std::vector<Measure>>;

/// For each function, a line such as `ack(m, n) = ({m}, {n})`.
std::vector<std::string> show_ranks(const Program& program, const Ranking& ranking);
/// Those lines, indented, and then what their notation means.
std::string describe_ranking(const Program& program, const Ranking& ranking);

}  // namespace po::sct
