#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "middle/ir/atom.hpp"
#include "support/hash.hpp"
#include "support/rational.hpp"

namespace po {

/// How the integer heights of the IR stand for the values of a problem with differences.
///
/// A bound is a difference with one more symbol, whose height stands for 0. Real symbols are
/// multiplied by a common denominator and by more than the number of symbols. The strict atoms of a
/// cycle then add less than any offset does, so a gap of 1 is exactly "strictly greater".
struct Scale {
  Symbol zero = kNone;  ///< kNone for a problem without differences. No symbol is greater.
  Gap real_unit = 1;    ///< The gap that stands for 1 between real symbols.
  std::vector<bool> is_real{};

  [[nodiscard]] bool has_values() const { return zero != kNone; }
  /// How many symbols the IR has for a problem that names `named`.
  [[nodiscard]] std::uint32_t symbol_count(std::uint32_t named) const {
    return has_values() ? zero + 1 : named;
  }
  [[nodiscard]] Gap unit_of(Symbol symbol) const {
    return symbol < is_real.size() && is_real[symbol] ? real_unit : 1;
  }
  [[nodiscard]] Rational value_of(Symbol symbol, std::span<const Gap> heights) const {
    return Rational::of(heights[symbol] - heights[zero], unit_of(symbol));
  }

  /// Between reals, `>=` in place of `>`.
  [[nodiscard]] Atom weakened(Atom atom) const {
    if (unit_of(std::min(atom.upper, atom.lower)) > 1) atom.gap &= ~Gap{1};
    return atom;
  }

  /// What an atom says of the values: `upper - lower` is at least `offset`, or more than it.
  struct Reading {
    Rational offset;
    bool strict;
  };
  [[nodiscard]] Reading read(Atom atom) const {
    const Gap unit = unit_of(std::min(atom.upper, atom.lower));
    // The unit of a real is even, and so is every offset in it.
    const bool strict = unit > 1 ? atom.gap % 2 != 0 : atom.gap == 1;
    return {Rational::of(atom.gap - (strict ? 1 : 0), unit), strict};
  }
};

}  // namespace po
