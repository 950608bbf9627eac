#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "backends/search/literal.hpp"
#include "middle/ir/atom.hpp"
#include "support/hash.hpp"

namespace po::search {

/// One side of the range of a symbol, measured from the origin. An upper bound is stored negated,
/// so both kinds only ever rise and the same code handles both.
using Bound = std::uint32_t;
constexpr Bound lower_bound_of(Symbol symbol) { return 2 * symbol; }
constexpr Bound upper_bound_of(Symbol symbol) { return 2 * symbol + 1; }
constexpr Bound opposite(Bound bound) { return bound ^ 1; }

/// The claim that `bound` is at least `value`.
struct BoundClaim {
  Bound bound;
  Gap value;

  [[nodiscard]] BoundClaim negation() const { return {opposite(bound), 1 - value}; }
};

/// The literals that are true exactly when a bound has reached some value. With them the search can
/// decide a bound, and learn clauses about it.
class BoundLiterals {
 public:
  struct Step {
    Gap value;
    Lit literal;
  };

  /// The literals of `bound` whose value is at least `value`, in ascending order.
  [[nodiscard]] std::span<const Step> from(Bound bound, Gap value) const {
    if (bound >= steps_.size()) return {};
    return {std::ranges::lower_bound(steps_[bound], value, {}, &Step::value), steps_[bound].end()};
  }
  /// The literal for exactly this claim, or kNone.
  [[nodiscard]] Lit find(BoundClaim claim) const {
    const std::span<const Step> steps = from(claim.bound, claim.value);
    return !steps.empty() && steps.front().value == claim.value ? steps.front().literal : kNone;
  }
  /// What `literal` claims, or null if it is not a bound literal.
  [[nodiscard]] const BoundClaim* claim_of(Lit literal) const {
    return literal < claims_.size() && claims_[literal].bound != kNone ? &claims_[literal]
                                                                       : nullptr;
  }
  [[nodiscard]] std::size_t size() const { return size_; }

  void add(BoundClaim claim, Lit literal) {
    insert(claim, literal);
    insert(claim.negation(), negated(literal));
    ++size_;
  }

 private:
  void insert(BoundClaim claim, Lit literal) {
    if (steps_.size() <= claim.bound) steps_.resize(claim.bound + 1);
    if (claims_.size() <= literal) claims_.resize(literal + 1, {kNone, 0});
    claims_[literal] = claim;
    std::vector<Step>& steps = steps_[claim.bound];
    steps.insert(std::ranges::lower_bound(steps, claim.value, {}, &Step::value),
                 {claim.value, literal});
  }

  std::vector<std::vector<Step>> steps_;  ///< By bound.
  std::vector<BoundClaim> claims_;        ///< By literal.
  std::size_t size_ = 0;
};

}  // namespace po::search
