#pragma once

#include "orders/encoding.hpp"

namespace po {

namespace unknown_names {
/// If this Boolean exists, a given fact may need the constant to stay as high as what it ties with.
inline std::string keeps_ties(const std::string& constant) { return "ties." + constant; }
}  // namespace unknown_names

std::unique_ptr<OrderEncoding> encode_path_order(const OrderContext& context);

}  // namespace po
