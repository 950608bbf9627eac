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
  /// If not, they are only consequences, and another encoding must forbid the other cycles.
  bool is_complete = true;

  /// Adds them to `to`, and returns the literals of the atoms there.
  std::vector<int> append_to(Cnf& to) const;
};

/// Follows every path, or with `only_short` those that are never longer than the longest atom.
/// Nothing if that takes more than `most_clauses`.
std::optional<PathClauses> encode_paths(const Domain& domain, bool only_short,
                                        std::size_t most_clauses, const Deadline& deadline);

}  // namespace po
