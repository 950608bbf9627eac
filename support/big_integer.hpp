#pragma once

// This header is heavy: include it from .cpp files only.

// GCC 12 warns falsely about copies inside it.
#pragma GCC diagnostic push
#ifndef __clang__
#pragma GCC diagnostic ignored "-Warray-bounds"
#pragma GCC diagnostic ignored "-Wstringop-overflow"
#pragma GCC diagnostic ignored "-Wstringop-overread"
#endif
#include <boost/multiprecision/cpp_int.hpp>
#pragma GCC diagnostic pop

#include "support/error.hpp"
#include "support/limits.hpp"

namespace po {

using BigInteger = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                                 boost::multiprecision::et_off>;

/// Returns `value`, or throws LimitError: repeated squaring would soon fill all memory.
inline BigInteger within_limit(BigInteger value) {
  if (value.backend().size() * sizeof(boost::multiprecision::limb_type) <=
      limits::kNumberBits / 8) {
    return value;
  }
  throw LimitError("a number grew past the limit of " + std::to_string(limits::kNumberBits) +
                   " bits");
}

}  // namespace po
