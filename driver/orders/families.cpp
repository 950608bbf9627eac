#include "driver/orders/families.hpp"

#include <array>

namespace po {
namespace {

constexpr std::array kFamilies{
    Family{OrderKind::kLpo, "lpo", "LPO", kPathMethods},
    Family{OrderKind::kLpos, "lpos", "LPO with status", kPathMethods},
    Family{OrderKind::kMpo, "mpo", "MPO", kPathMethods},
    Family{OrderKind::kRpo, "rpo", "RPO", kPathMethods},
};

}  // namespace

std::span<const Family> all_families() { return kFamilies; }

const Family& family_of(Order order) { return kFamilies.at(static_cast<std::size_t>(order.kind)); }

std::string describe_order(Order order) {
  const std::string title(family_of(order).title);
  return title + (title.find(" with ") != std::string::npos ? " and a " : " with a ") +
         (order.quasi ? "quasi-precedence" : "strict precedence");
}

}  // namespace po
