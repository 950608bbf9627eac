#pragma once

#include <memory>

#include "frontend/lowered.hpp"
#include "frontend/system.hpp"
#include "orders/order.hpp"
#include "support/limits.hpp"
#include "support/stack.hpp"

namespace po {

enum class Laziness : std::uint8_t {
  kEager,   ///< Each rule on its own.
  kFacts,   ///< Each rule under the facts of smaller ones, up to the first conflict.
  kTables,  ///< Likewise, and with few symbols under a truth table of the smaller ones.
};

struct OrderContext {
  Order order;
  const System& system;
  Lowered& out;
  const Deadline& deadline;
  Laziness laziness = Laziness::kEager;
  std::size_t most_comparisons = limits::kComparisons;
};

/// An unknown order of one family, as formulas of the IR. Its methods throw LimitError.
class OrderEncoding {
 public:
  OrderEncoding() = default;
  OrderEncoding(const OrderEncoding&) = delete;
  OrderEncoding& operator=(const OrderEncoding&) = delete;
  virtual ~OrderEncoding() = default;

  /// `s > t`, or with `strict` off `s >= t`.
  virtual Node compare(Term s, Term t, bool strict) = 0;
  /// That `rule` decreases as it must. The caller asserts this, so later results may rely on it.
  virtual Node require(const Rule& rule) { return compare(rule.left, rule.right, !rule.weak); }
  /// That the order does not look at this argument.
  virtual Node ignores(Symbol /*symbol*/, std::uint32_t /*argument*/) { return kFalse; }
  /// That a strict decrease of this argument is one of the whole term.
  virtual Node is_monotone_in(Symbol /*symbol*/, std::uint32_t /*argument*/) { return kFalse; }
  /// For weights: that a symbol with one argument that counts weighs what that argument does.
  virtual Node adds_nothing(Symbol /*symbol*/) { return kFalse; }
  /// That `atom`, whose node is `plain`, holds in the precedence that decoding gives.
  virtual Node precedence_has(Atom /*atom*/, Node plain) { return plain; }
  /// Asserts what must hold for the unknowns so far to make an order. Call it last.
  virtual void finish() {}
};

using Encoder = std::unique_ptr<OrderEncoding> (*)(const OrderContext&);

/// The constraint that an order of the family `order` orients the given rules: a conjunct for each,
/// in that order, and then any equations, given facts and axioms. Once one is false, those not yet
/// lowered stay true.
Lowered lower_rules(const System& system, std::span<const std::uint32_t> rules, Order order,
                    Encoder encoder, Laziness laziness, const Deadline& deadline);

/// The same where each rule is only wished for, or may be turned round, or both.
Lowered lower_relaxed_rules(const System& system, std::span<const std::uint32_t> rules, Order order,
                            Encoder encoder, bool are_wishes, bool may_turn,
                            const Deadline& deadline);

/// Remembers the node of each comparison, and keeps to the context's limit on them.
class ComparisonMemo {
 public:
  explicit ComparisonMemo(std::size_t most) : most_(std::min(most, limits::kComparisons)) {}

  template <class Unfold>
  Node get(Term s, Term t, bool strict, Unfold unfold) {
    const std::uint32_t key = 2 * t + (strict ? 1 : 0);
    if (const Node known = nodes_.find(s, key); known != kNone) return known;
    if (nodes_.size() > most_) {
      throw LimitError("the formula grew past the limit of " + std::to_string(most_) +
                       " comparisons of subterms");
    }
    const Node node = with_stack(unfold);
    nodes_.set(s, key, node);
    return node;
  }

  [[nodiscard]] std::size_t size() const { return nodes_.size(); }

 private:
  PairMap nodes_;
  std::size_t most_;
};

}  // namespace po
