#pragma once

#include <string>

#include "backends/engine/options.hpp"
#include "backends/map.hpp"

namespace po {

/// `instance` as it stands, with `map`, in any format but a picture.
std::string write_formula(const Instance& instance, Map& map, Emit emit, const EngineCall& call,
                          const Numbering& numbering = {});

}  // namespace po
