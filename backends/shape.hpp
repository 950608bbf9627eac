#pragma once

#include <vector>

#include "middle/instance.hpp"

// What the back ends that build terms, rather than clauses, need to know of an instance.
namespace po {

/// The gates that get a name: those that are shared, and enough others to keep every term
/// shallow, since solvers recurse on depth.
std::vector<bool> named_gates(const Instance& instance);

/// The bits of each symbol's rank; 0 if it is in no atom. `apart` is as for domains_of().
std::vector<int> rank_widths(const Instance& instance, bool apart);

}  // namespace po
