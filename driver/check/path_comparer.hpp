#pragma once

#include <span>
#include <utility>
#include <vector>

#include "driver/check/comparer.hpp"
#include "driver/check/precedence.hpp"
#include "frontend/orders/order.hpp"
#include "frontend/system.hpp"

namespace po {

/// A recursive path order with an argument filter.
class PathComparer final : public Comparer {
 public:
  /// The case of the definition that relates two terms, and the comparisons that it rests on.
  struct Reason {
    enum class Case : std::uint8_t { kArgument, kPrecedence, kLonger, kLexicographic, kMultiset };
    Relation relation;
    Case used;
    std::vector<std::pair<Term, Term>> premises;
  };

  PathComparer(const Terms& terms, std::span<const Status> statuses, Precedence precedence,
               const Deadline& deadline);

  Relation compare(Term s, Term t) override;
  std::string explain(const System& system, const Rule& rule) override;

  /// For distinct terms that do not collapse.
  Reason reason(Term s, Term t);

 private:
  [[nodiscard]] std::vector<Term> arguments(Term term) const;
  Reason by_argument(std::span<const Term> candidates, Term t);
  Reason if_above_all(Term s, std::span<const Term> others, Reason reason);
  Reason lexicographic(Term s, Term t);
  Reason multiset(Term s, Term t);

  const Terms& terms_;
  std::span<const Status> statuses_;
  Precedence precedence_;
  const Deadline& deadline_;
  PairMap known_;
};

}  // namespace po
