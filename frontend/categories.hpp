#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace po {

enum class Strategy : std::uint8_t { kFull, kInnermost, kOutermost };

/// A category of the Termination Problem Data Base. Its name can be all that tells the question.
struct Category {
  /// What its problems may have beside plain and relative rules.
  enum class Extra : std::uint8_t { kNothing, kReplacementMap, kTheories, kConditions };

  std::string_view name;
  Strategy strategy = Strategy::kFull;
  Extra extra = Extra::kNothing;
  bool is_relative = false;
  bool is_of_strings = false;
};

/// Null unless it asks whether terms can be rewritten for ever.
const Category* find_category(std::string_view name);

/// The nearest folder in `path` that is named like a category of any kind, or nothing.
std::string category_folder(const std::string& path);

}  // namespace po
