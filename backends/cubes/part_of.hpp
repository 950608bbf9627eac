#pragma once

#include <cstdint>
#include <string>

namespace po {

/// One of the parts into which --part splits a problem, counted from 1.
struct PartOf {
  static constexpr std::uint32_t kMost = 1U << 20;

  std::uint32_t number;
  std::uint32_t count;

  /// "3/64".
  [[nodiscard]] std::string text() const {
    return std::to_string(number) + '/' + std::to_string(count);
  }
  [[nodiscard]] std::string sentence() const {
    return "This is about part " + std::to_string(number) + " of " + std::to_string(count) + '.';
  }
  friend bool operator==(const PartOf&, const PartOf&) = default;
};

}  // namespace po
