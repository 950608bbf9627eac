#pragma once

#include <string_view>
#include <vector>

#include "middle/instance.hpp"

namespace po {

/// A constraint while it is being built, with the names of its unknowns.
struct Lowered {
  Formula formula;
  std::vector<Node> conjuncts;
  Names booleans;

  Node boolean(std::string_view name) { return formula.literal({booleans.intern(name), true}); }
};

}  // namespace po
