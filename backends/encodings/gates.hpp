#pragma once

#include <vector>

#include "backends/encodings/cnf.hpp"
#include "middle/ir/instance.hpp"

namespace po {

/// Adds the clauses for the gates and the conjuncts. `literals` has an entry for each node: those
/// of atoms and comparisons are given, and those of the other leaves and of shared gates are filled
/// in. A Boolean gets a new variable unless it has one in `variables`. A weighted gate gets a
/// literal and no clause.
void encode_gates(const Instance& instance, std::vector<int>& literals, Cnf& cnf,
                  std::vector<int> variables = {});

}  // namespace po
