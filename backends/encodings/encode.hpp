#pragma once

#include <vector>

#include "backends/encodings/cnf.hpp"
#include "middle/instance.hpp"
#include "support/stats.hpp"

namespace po {

enum class Encoding : std::uint8_t { kAuto, kBinary, kAtoms, kChordal };

struct Encoded {
  Cnf cnf;
  /// For each leaf of the instance, a literal. The leaves that a model makes true are a witness.
  std::vector<int> literals;
};

/// `apart` is as for domains_of(). Throws InputError if the encoding asked for is too large.
Encoded encode(const Instance& instance, Encoding encoding, bool apart, const Deadline& deadline,
               Stats* stats);

/// Whether Encoding::kAuto would use triangles for every component.
bool suits_triangles(const Instance& instance, bool apart, const Deadline& deadline);

}  // namespace po
