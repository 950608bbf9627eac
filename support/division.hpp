#pragma once

#include <type_traits>

// Division of signed integers that rounds the same way on both sides of 0. The divisor must be
// positive. The checks do their own rounding, so that they share no code with the search.
namespace po {

template <class Integer>
constexpr Integer divide_rounding_up(Integer dividend, std::type_identity_t<Integer> divisor) {
  return dividend / divisor + (dividend % divisor > 0 ? 1 : 0);
}

template <class Integer>
constexpr Integer divide_rounding_down(Integer dividend, std::type_identity_t<Integer> divisor) {
  return dividend / divisor - (dividend % divisor < 0 ? 1 : 0);
}

}  // namespace po
