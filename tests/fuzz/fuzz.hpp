#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "support/source.hpp"

namespace po::fuzz {

inline Source source_of(const std::uint8_t* data, std::size_t size) {
  constexpr std::size_t kMostBytes = std::size_t{1} << 20;
  return {"input", std::string(data, data + size), kMostBytes, {}};
}

/// Refusals and limits are fine. Any other exception, such as the checker's, is a finding.
template <class Work>
int tolerate_refusal(Work work) {
  try {
    work();
  } catch (const InputError&) {
    return 0;
  } catch (const LimitError&) {
    return 0;
  }
  return 0;
}

}  // namespace po::fuzz
