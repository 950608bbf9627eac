#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "backends/encodings/cnf.hpp"
#include "backends/solvers/sat_solver.hpp"
#include "middle/ir/instance.hpp"

namespace po {

/// The Boolean structure of an instance, as clauses in a SAT solver. Atoms and sums are plain
/// variables there, except that complements exclude each other.
class Skeleton {
 public:
  Skeleton(const Instance& instance, const Deadline& deadline);

  /// The first of `nodes` such that every model makes it or an earlier one true, if that is easy
  /// to see.
  std::optional<std::size_t> last_needed(std::span<const Node> nodes);

 private:
  using Key = std::vector<Gap>;

  int literal_for(Atom atom, Cnf& cnf);
  /// What identifies a sum, or with the `sign` -1 its complement. Also the literals of its own
  /// conditions, in the order of that key.
  [[nodiscard]] std::pair<Key, std::vector<int>> key_of(Sum sum, int sign) const;
  void describe_sum(Node node, Cnf& cnf);

  const Formula& formula_;
  std::vector<int> literals_;
  std::map<std::pair<std::uint64_t, Gap>, int> atoms_;
  /// The literals of the conditions of each sum, and then the negation of its own.
  std::map<Key, std::vector<std::vector<int>>> sums_;
  SatSolver solver_;
};

}  // namespace po
