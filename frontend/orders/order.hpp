#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

namespace po {

enum class OrderKind : std::uint8_t { kLpo, kLpos, kMpo, kRpo };

/// The path orders differ only in how they may compare the arguments of equal symbols.
struct OrderTraits {
  OrderKind kind;
  std::string_view name;   ///< On the command line and in maps.
  std::string_view title;  ///< In answers.
  bool lexicographic;
  bool permutes;
  bool multiset;
};

inline constexpr std::array kOrders{
    OrderTraits{OrderKind::kLpo, "lpo", "LPO", true, false, false},
    OrderTraits{OrderKind::kLpos, "lpos", "LPO with status", true, true, false},
    OrderTraits{OrderKind::kMpo, "mpo", "MPO", false, false, true},
    OrderTraits{OrderKind::kRpo, "rpo", "RPO", true, true, true},
};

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

  [[nodiscard]] const OrderTraits& traits() const {
    return kOrders[static_cast<std::size_t>(kind)];
  }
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
