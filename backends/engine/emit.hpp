#pragma once

#include <string>

#include "backends/engine/options.hpp"
#include "backends/map.hpp"

namespace po {

/// Whether a format has no unbounded numbers.
constexpr bool needs_bounds(Emit emit) {
  return emit != Emit::kSmtlibIdl && emit != Emit::kSmtlibInt && emit != Emit::kPoc &&
         emit != Emit::kDot;
}

/// `instance` with `map`, in any format but a picture. Sums and capacities are spelled out as far
/// as the format needs it. Throws InputError if difference logic cannot say one.
std::string write_formula(const Instance& instance, Map& map, Emit emit, const EngineCall& call,
                          const Numbering& numbering = {});

}  // namespace po
