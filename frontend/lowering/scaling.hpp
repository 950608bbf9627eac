#pragma once

#include <exception>
#include <vector>

#include "frontend/constraint.hpp"
#include "middle/ir/scale.hpp"

namespace po {

/// Turns the differences of a constraint into atoms over the integers, as Scale describes.
class Scaling {
 public:
  /// The constraint has grown past what the scaling was made for.
  struct Outgrown : std::exception {
    explicit Outgrown(Gap needed) : denominator(needed) {}
    Gap denominator;  ///< One that serves the new offset too.
  };

  /// For a constraint that has no differences yet, or is yet to be looked at.
  explicit Scaling(const Constraint& constraint) : constraint_(&constraint) {}
  /// Throws InputError, with the place as its offset, if the denominators are too large.
  static Scaling fitting(const Constraint& constraint);
  /// The constraint may gain as many symbols again. Not all of its offsets need be in use, so their
  /// common denominator is only guessed.
  static Scaling for_growth(const Constraint& constraint, Gap denominator);

  /// Throws Outgrown, and InputError if a path of such atoms could be longer than kLongestPath.
  Atom atom_of(const Constraint::Difference& difference);
  /// Throws InputError if there are differences, and one symbol is real and the other is not.
  void check_sorts(Symbol one, Symbol other) const {
    if (zero_ != kNone && constraint_->is_real(one) != constraint_->is_real(other))
      refuse_mixture(one, other);
  }
  /// Whether every symbol is still below the one for zero.
  [[nodiscard]] bool has_room() const { return constraint_->vocabulary.symbols.size() <= zero_; }

  /// The symbol for zero. Throws Outgrown if there is none yet.
  [[nodiscard]] Symbol needed_zero() const {
    if (zero_ == kNone) throw Outgrown(denominator_);
    return zero_;
  }
  [[nodiscard]] Symbol zero() const { return zero_; }
  [[nodiscard]] Gap denominator() const { return denominator_; }
  [[nodiscard]] Gap steps() const { return steps_; }
  [[nodiscard]] Gap real_unit() const { return denominator_ * steps_; }
  [[nodiscard]] Scale scale() const { return {zero_, real_unit(), constraint_->real_symbols}; }

 private:
  Scaling(const Constraint& constraint, Symbol zero);
  [[nodiscard]] bool is_real(const Constraint::Difference& difference) const;
  [[nodiscard]] Gap denominator_with(const Constraint::Difference& difference) const;
  [[noreturn]] void refuse_mixture(Symbol one, Symbol other) const;
  void charge(Symbol symbol, WideInteger length);

  const Constraint* constraint_;
  Symbol zero_ = kNone;
  Gap denominator_ = 1;
  Gap steps_ = 1;  ///< Between two multiples of 1 / denominator_.
  /// A path takes each symbol once, so no path is longer than the sum of the longest atom at each.
  std::vector<WideInteger> longest_at_;
  WideInteger longest_path_ = 0;
};

}  // namespace po
