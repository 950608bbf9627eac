#pragma once

#include <memory>

#include "driver/orders/families.hpp"

// The comparers of the orders with weights, each in a file of its own. They compute with integers
// of any size.
namespace po {

std::unique_ptr<Comparer> compare_by_kbo(const ComparerContext& context);
std::unique_ptr<Comparer> compare_by_wpo(const ComparerContext& context);
std::unique_ptr<Comparer> compare_linearly(const ComparerContext& context);
std::unique_ptr<Comparer> compare_by_branches(const ComparerContext& context);

/// Compares two lists from the left. Past an equivalent start, the longer one is greater.
inline Relation compare_lists(Comparer& order, std::span<const Term> left,
                              std::span<const Term> right) {
  for (std::size_t at = 0; at < left.size() && at < right.size(); ++at) {
    const Relation relation = order.compare(left[at], right[at]);
    if (relation != Relation::kEquivalent) return relation;
  }
  return left.size() > right.size()    ? Relation::kGreater
         : left.size() == right.size() ? Relation::kEquivalent
                                       : Relation::kNeither;
}

/// An indented line such as `x + 2 > x`.
inline std::string show_values(const std::string& left, Relation relation,
                               const std::string& right) {
  return "  " + left +
         (relation == Relation::kGreater ? " > "
          : left == right                ? " = "
                                         : " >= ") +
         right + '\n';
}

}  // namespace po
