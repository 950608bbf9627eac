#pragma once

#include <string>

#include "frontend/orders/order.hpp"
#include "frontend/system.hpp"

namespace po {

/// Where an order has no equivalence, kEquivalent stands for "at least, but not greater".
enum class Relation : std::uint8_t { kGreater, kEquivalent, kNeither };

/// One concrete order, on concrete terms. No comparer shares code with a lowering.
class Comparer {
 public:
  Comparer() = default;
  Comparer(const Comparer&) = delete;
  Comparer& operator=(const Comparer&) = delete;
  virtual ~Comparer() = default;

  virtual Relation compare(Term s, Term t) = 0;
  /// Indented lines that show why `rule` decreases.
  virtual std::string explain(const System& system, const Rule& rule) = 0;

  bool decreases_strictly(const Rule& rule) {
    return compare(rule.left, rule.right) == Relation::kGreater;
  }
  bool decreases_weakly(const Rule& rule) {
    return compare(rule.left, rule.right) != Relation::kNeither;
  }
};

/// The subterm that `term` stands for.
inline Term uncollapsed(const Terms& terms, std::span<const Status> statuses, Term term) {
  while (!terms.is_variable(term) && statuses[terms.head(term)].collapses)
    term = terms.arguments(term)[statuses[terms.head(term)].positions.front()];
  return term;
}

}  // namespace po
