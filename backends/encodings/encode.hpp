#pragma once

#include <vector>

#include "backends/encodings/gates.hpp"
#include "backends/encodings/numbering.hpp"
#include "backends/encodings/numbers.hpp"
#include "backends/encodings/pins.hpp"
#include "backends/encodings/triangles.hpp"
#include "backends/witnesses.hpp"
#include "middle/ir/instance.hpp"
#include "middle/ir/valuation.hpp"
#include "support/stats.hpp"

namespace po {

enum class Encoding : std::uint8_t { kAuto, kBinary, kAtoms, kChordal, kUnary };

struct Encoded {
  Cnf cnf;
  /// For each leaf of the instance, a literal. The leaves that a model makes true are a witness.
  std::vector<int> literals;
  std::vector<Digit> digits{};
  std::vector<Pin> pins{};

  /// What the model in which `is_true` holds says of `formula`, the one that was encoded.
  template <class IsTrue>
  [[nodiscard]] Witness witness(const Formula& formula, IsTrue is_true) const {
    Witness found = leaves_where(formula, [&](Node leaf) { return is_true(literals[leaf]); });
    found.values = sum_digits(digits, is_true);
    read_pins(pins, is_true, found.atoms);
    return found;
  }
};

/// For each domain, the graph whose triangles to encode, or nothing to encode values.
struct EncodingPlan {
  std::vector<Domain> domains;
  std::vector<std::optional<Elimination>> graphs;
  NumberEncoding numbers = NumberEncoding::kAuto;
  Encoding asked = Encoding::kAuto;
  std::size_t most_clauses = limits::kClauses;
  std::size_t clauses = 0;  ///< About how many the orders take.
  /// A model, if there are no offsets and no graphs. One more variable then implies its values.
  std::optional<Valuation> hint{};

  [[nodiscard]] bool is_all_triangles() const;
};

/// `apart` is as for domains_of(). Throws InputError if the encoding asked for is too large. An
/// instance with sums must have been through prepare_sums_for_clauses().
EncodingPlan plan_encoding(const Instance& instance, Encoding encoding, NumberEncoding numbers,
                           bool apart, const Deadline& deadline, Stats* stats);

Encoded encode(const Instance& instance, const EncodingPlan& plan, const Deadline& deadline,
               Stats* stats, const Numbering& numbering = {});

}  // namespace po
