#pragma once

#include <vector>

#include "backends/encodings/cnf.hpp"
#include "backends/encodings/domain.hpp"
#include "backends/encodings/pins.hpp"

namespace po {

/// A domain with a range of values for each symbol, within which it has a model if it has any. Both
/// encodings return a literal for each atom that implies it.
class Timeline {
 public:
  Timeline(const Domain& domain, const Deadline& deadline);

  /// The order encoding (Tamura and others, 2009): a variable for each `x >= v`. Unit propagation
  /// on it is bounds propagation, but an atom takes a clause for each value.
  std::vector<int> encode_unary(Cnf& cnf);
  [[nodiscard]] double unary_clauses() const;
  /// Values in binary, with a comparator for each atom and an adder for each offset.
  std::vector<int> encode_adders(Cnf& cnf);
  /// Roughly.
  [[nodiscard]] double adder_clauses() const;

  /// It is known after either encoding. The domain must have terms.
  [[nodiscard]] const Height& height_of(Symbol position) const { return heights_[position]; }

 private:
  using Layout = std::vector<Height>;

  /// The ranges that the facts leave, counted from `origin`, or with kNone from the least of all.
  [[nodiscard]] Layout windows_from(Symbol origin, const Deadline& deadline) const;
  /// Ranges that start alike, so that only an offset between two open symbols needs an adder.
  [[nodiscard]] Layout aligned_windows(const Deadline& deadline) const;
  [[nodiscard]] double adder_clauses(const Layout& layout) const;
  /// The values of the lower end that `atom` needs a clause for. It counts from their ranges.
  [[nodiscard]] std::pair<Gap, Gap> values_that_push(const Atom& atom) const;

  /// All gaps and values below are in units of the greatest common divisor of the gaps.
  std::vector<Atom> atoms_;
  std::vector<Atom> facts_;
  Gap span_;
  Layout heights_;
  Layout aligned_;
  std::vector<bool> is_fact_;
};

}  // namespace po
