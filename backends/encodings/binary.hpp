#pragma once

#include <vector>

#include "backends/encodings/cnf.hpp"
#include "backends/encodings/domain.hpp"

namespace po {

/// The symbol-based encoding: a rank in binary for each symbol, and a comparator for each atom.
/// Returns a literal for each atom that implies it.
std::vector<int> encode_binary(const Domain& domain, Cnf& cnf);

/// Appends the literals that give the symbols the order of `heights`, if the next clauses that
/// `cnf` gets are those of encode_binary().
void append_rank_bits(const Domain& domain, std::span<const Gap> heights, const Cnf& cnf,
                      std::vector<int>& literals);

/// An upper bound on its clauses.
inline std::size_t binary_clauses(const Domain& domain) {
  return 3 * domain.atoms.size() * static_cast<std::size_t>(domain.bits());
}

}  // namespace po
