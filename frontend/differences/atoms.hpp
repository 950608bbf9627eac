#pragma once

#include "frontend/differences/gates.hpp"

namespace po::differences {

/// A term that is `weight` if `condition` holds, and otherwise 0.
struct Weighted {
  Expression condition;
  Rational weight;
};

/// Makes the atom or the sum that a linear term without `ite` comes to. Its methods throw a Refusal
/// of `term`.
class Atoms {
 public:
  /// Places are offsets into `source`, if the terms lie there.
  Atoms(Constraint& constraint, LinearTerms& linear, Gates& gates, std::string_view source)
      : constraint_(constraint), linear_(linear), gates_(gates), source_(source) {}

  /// Whether `value` is a multiple of a symbol or of the difference of two, plus a numeral.
  [[nodiscard]] bool is_difference(const TermValue& value) const;
  /// `value OP 0` for a difference, where `op` is kGreater, kAtLeast or kEqual.
  Expression sign_test(Operator op, TermValue value, Site term);
  /// `conditions + value OP 0` for any value over the integers.
  Expression sum_test(Operator op, std::span<const Weighted> conditions, const TermValue& value,
                      Site term);
  /// `upper - lower OP offset`. Either end may be the origin.
  Expression relate(Operator op, Symbol upper, Symbol lower, Rational offset, Site term);
  Preferences::Term objective(const TermValue& value, Site term);

  /// Whether an Int has been compared with a Real, after which no atom may have an offset.
  [[nodiscard]] bool has_mixed_sorts() const { return first_mixed_ != kNone; }
  /// Where `term` stands; for the body of a definition, where the last term asked about did.
  std::uint32_t locate(Site term);
  /// Refuses `term`, which needs values, if has_mixed_sorts().
  void keep_sorts_apart(Site term) const;
  /// Call it when the constraint has shrunk.
  void forget_dropped() {
    if (first_mixed_ >= constraint_.expression_count()) first_mixed_ = kNone;
  }

 private:
  /// The positive number that `value` is a multiple of a difference by.
  Rational factor_of(const TermValue& value, Site term);

  Constraint& constraint_;
  LinearTerms& linear_;
  Gates& gates_;
  std::string_view source_;
  Expression first_mixed_ = kNone;  ///< The first atom between an Int and a Real.
  std::uint32_t place_ = 0;
};

}  // namespace po::differences
