#pragma once

#include <vector>

#include "middle/numbers/ranges.hpp"

// What the back ends that build terms, rather than clauses, need to know of an instance.
namespace po {

/// The gates that get a name: those that are shared, and enough others to keep every term
/// shallow, since solvers recurse on depth.
std::vector<bool> named_gates(const Instance& instance);

/// The bits of each term, as bit-vectors.
struct TermWidths {
  std::vector<std::uint32_t> ranks;  ///< 0 for a symbol that is in no atom.
  std::vector<std::uint32_t> numbers;
};

/// `apart` is as for domains_of(). The unknowns must be bounded. Throws LimitError if a number
/// is too wide.
TermWidths term_widths(const Instance& instance, bool apart);

}  // namespace po
