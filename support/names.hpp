#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "support/hash.hpp"

namespace po {

/// Distinct strings, numbered in the order in which they first came.
class Names {
 public:
  std::uint32_t intern(std::string_view name) {
    const std::uint32_t id =
        table_.intern(hash(name), size(), [&](std::uint32_t at) { return names_[at] == name; });
    if (id == size()) names_.emplace_back(name);
    return id;
  }

  /// The id of `name`, or kNone.
  [[nodiscard]] std::uint32_t find(std::string_view name) const {
    return table_.find(hash(name), [&](std::uint32_t at) { return names_[at] == name; });
  }

  [[nodiscard]] const std::string& operator[](std::uint32_t id) const { return names_[id]; }
  [[nodiscard]] std::uint32_t size() const { return size32(names_); }

 private:
  static std::uint64_t hash(std::string_view name) {
    std::uint64_t hash = 0;
    for (const char c : name) hash = hash * 0x100000001b3ULL + static_cast<unsigned char>(c);
    return hash_step(hash, name.size());
  }

  std::vector<std::string> names_;
  IdTable table_;
};

}  // namespace po
