#pragma once

#include <cstdint>
#include <vector>

namespace po {

/// Each has a row in the table of driver/orders/families.cpp.
enum class OrderKind : std::uint8_t { kLpo, kLpos, kMpo, kRpo };

/// What an order may leave out of the terms that it compares.
enum class Filter : std::uint8_t {
  kNothing,
  kUnarySymbols,  ///< f(t) may stand for t. The order stays monotone.
  kArguments,     ///< Any argument may be dropped, or stand for its parent.
};

/// The family in which an order is sought.
struct Order {
  OrderKind kind = OrderKind::kLpo;
  bool quasi = true;
  Filter filter = Filter::kNothing;

  // How it may compare the arguments of equal symbols.
  [[nodiscard]] bool lexicographic() const { return kind != OrderKind::kMpo; }
  [[nodiscard]] bool permutes() const {
    return kind == OrderKind::kLpos || kind == OrderKind::kRpo;
  }
  [[nodiscard]] bool multiset() const { return kind == OrderKind::kMpo || kind == OrderKind::kRpo; }

  /// Whether the precedence is its only unknown.
  [[nodiscard]] bool is_plain() const {
    return kind == OrderKind::kLpo && filter == Filter::kNothing;
  }
};

/// How one order treats the arguments of one symbol.
struct Status {
  std::vector<std::uint32_t> positions;  ///< The arguments that count, from 0, in their order.
  bool multiset = false;
  bool collapses = false;  ///< The term stands for its one argument that counts.

  friend bool operator==(const Status&, const Status&) = default;
};

}  // namespace po
