#include "frontend/categories.hpp"

#include <algorithm>
#include <array>
#include <filesystem>

#include "support/unicode.hpp"

namespace po {
namespace {

constexpr auto kCategories = std::to_array<Category>({
    {.name = "TRS_Standard"},
    {.name = "SRS_Standard", .is_of_strings = true},
    {.name = "TRS_Relative", .is_relative = true},
    {.name = "SRS_Relative", .is_relative = true, .is_of_strings = true},
    {.name = "TRS_Innermost", .strategy = Strategy::kInnermost},
    {.name = "TRS_Outermost", .strategy = Strategy::kOutermost},
    {.name = "TRS_Contextsensitive", .extra = Category::Extra::kReplacementMap},
    {.name = "TRS_Equational", .extra = Category::Extra::kTheories},
    {.name = "TRS_Conditional", .extra = Category::Extra::kConditions},
    {.name = "TRS_Conditional_-_Operational_Termination", .extra = Category::Extra::kConditions},
});

/// How the names of the other categories start. C, Haskell and Prolog are left out: many folders
/// are called so, and the problems of those categories are no rewrite systems.
constexpr auto kOtherCategories = std::to_array<std::string_view>(
    {"SRS_Cycle", "Runtime_Complexity", "Derivational_Complexity", "Complexity_ITS",
     "Complexity_C_Integer", "Higher_Order_Rewriting", "HRS_Union_Beta", "PTRS_Standard",
     "PTRS_Innermost", "Integer_TRS", "Integer_Transition_Systems", "C_Integer", "Java_Bytecode",
     "Logic_Programming"});

}  // namespace

const Category* find_category(std::string_view name) {
  const auto* found = std::ranges::find_if(
      kCategories, [&](const auto& category) { return equal_ignoring_case(name, category.name); });
  return found == kCategories.end() ? nullptr : found;
}

std::string category_folder(const std::string& path) {
  std::string nearest;
  for (const auto& folder : std::filesystem::path(path).lexically_normal().parent_path()) {
    const std::string_view name = folder.native();
    const auto starts = [&](std::string_view start) {
      return equal_ignoring_case(name.substr(0, start.size()), start);
    };
    if (find_category(name) != nullptr || std::ranges::any_of(kOtherCategories, starts))
      nearest = name;
  }
  return nearest;
}

}  // namespace po
