#pragma once

#include <algorithm>
#include <vector>

#include "frontend/orders/status_unknowns.hpp"
#include "frontend/terms.hpp"

namespace po {

/// Compares the arguments of two terms lexicographically under unknown statuses. It is the base of
/// a recursive order, `Derived`, whose `compare(s, t, strict)` it calls.
template <class Derived>
class ArgumentLists {
 protected:
  ArgumentLists(const Terms& terms, StatusUnknowns& statuses, Formula& formula)
      : terms_(terms), statuses_(statuses), formula_(formula) {}

  Node no(Node leaf) { return formula_.negate_leaf(leaf); }

  /// A gate over `operand(from)` to `operand(to - 1)`, which stops at one that decides it.
  template <class Operand>
  Node gate(Kind kind, std::uint32_t from, std::size_t to, Operand operand) {
    if (from + 1 == to) return operand(from);
    const std::size_t base = operands_.size();
    for (std::uint32_t at = from; at < to; ++at) {
      const Node node = operand(at);
      operands_.push_back(node);
      if (node == constant(kind == Kind::kOr)) break;
    }
    const Node result = formula_.gate(kind, std::span(operands_).subspan(base));
    operands_.resize(base);
    return result;
  }

  Node lexicographic(Term s, Term t, bool strict) {
    const Symbol f = terms_.head(s);
    const Symbol g = terms_.head(t);
    const std::size_t common = std::min(terms_.arguments(s).size(), terms_.arguments(t).size());
    std::uint32_t end = 0;
    while (end < common && at_place(s, t, end, false) != kFalse &&
           at_place(s, t, end, true) != kTrue)
      ++end;
    Node rest = kFalse;
    for (std::uint32_t place = end + 1; place-- > 0;) {
      const Node goes_on =
          rest == kFalse ? kFalse : formula_.all({at_place(s, t, place, false), rest});
      rest = formula_.all(
          {statuses_.fills(f, place), formula_.any({at_place(s, t, place, true), goes_on})});
      if (!strict) rest = formula_.any({no(statuses_.fills(g, place)), rest});
    }
    return rest;
  }

  const Terms& terms_;
  StatusUnknowns& statuses_;
  Formula& formula_;

 private:
  /// Compares the arguments that stand at `place`. True if either term has none there.
  Node at_place(Term s, Term t, std::uint32_t place, bool strict) {
    const Symbol f = terms_.head(s);
    const Symbol g = terms_.head(t);
    const std::span<const Term> left = terms_.arguments(s);
    const std::span<const Term> right = terms_.arguments(t);
    auto& order = static_cast<Derived&>(*this);
    if (place >= left.size() || place >= right.size()) return kTrue;
    if (statuses_.puts(f, place, place) == kTrue && statuses_.puts(g, place, place) == kTrue) {
      return order.compare(left[place], right[place], strict);
    }
    return gate(Kind::kAnd, 0, left.size(), [&](std::uint32_t i) {
      return gate(Kind::kAnd, f == g ? i : 0, f == g ? i + 1 : right.size(), [&](std::uint32_t j) {
        const Node elsewhere =
            formula_.any({no(statuses_.puts(f, i, place)), no(statuses_.puts(g, j, place))});
        return elsewhere == kTrue
                   ? kTrue
                   : formula_.any({elsewhere, order.compare(left[i], right[j], strict)});
      });
    });
  }

  std::vector<Node> operands_;
};

}  // namespace po
