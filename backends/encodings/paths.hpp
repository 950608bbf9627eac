#pragma once

#include <optional>
#include <vector>

#include "backends/encodings/cnf.hpp"
#include "backends/encodings/domain.hpp"

namespace po {

/// Clauses that add up the atoms along paths, and so forbid positive cycles without giving any
/// symbol a value.
struct PathClauses {
  Cnf cnf;                    ///< Over variables of its own.
  std::vector<int> literals;  ///< One for each atom of the domain.
  std::size_t paths = 0;      ///< Those of two atoms that the facts do not settle.
  std::size_t rounded = 0;    ///< How many of them have lost some of their gap.

  /// If not, they are only consequences, and another encoding must forbid the other cycles.
  [[nodiscard]] bool is_complete() const { return rounded == 0; }
  /// Adds them to `to`, and returns the literals of the atoms there.
  std::vector<int> append_to(Cnf& to) const;
};

/// If it `rounds`, the gap of each path is rounded down to that of some atom of the domain, which
/// keeps the gaps few. Nothing if it takes more than `most_clauses`.
std::optional<PathClauses> encode_paths(const Domain& domain, bool rounds, std::size_t most_clauses,
                                        const Deadline& deadline);

}  // namespace po
