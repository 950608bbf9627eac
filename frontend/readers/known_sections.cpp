#include "frontend/readers/known_sections.hpp"

#include <algorithm>
#include <array>

#include "support/unicode.hpp"

namespace po::readers {
namespace {

struct KnownSection {
  std::string_view names;  ///< Each has a space before and after it.
  std::string_view meaning;
};

constexpr auto kKnownSections = std::to_array<KnownSection>({
    {" q qterms innermostlhss ",
     "it restricts rewriting to terms whose arguments are in Q-normal form"},
    {" pairs dps edges minimal notminimal nonminimal ",
     "it belongs to a dependency pair problem, which asks about chains"},
    {" strategy innermost outermost parallelinnermost leftmost rightmost contextsensitive "
     "replacementmap forbidden forbiddenpatterns cycle ",
     "in this place it would set the strategy"},
    {" startterm startterms sinkterm initial automaton constructorbased ",
     "it limits the terms from which rewriting starts"},
    {" sort sorts subsorts types datatypes signatures ", "it gives the symbols sorts"},
    {" problem goal query complexity ", "in this place it would set the question"},
    {" conditiontype condition conditions hornclauses fotheory ",
     "it gives conditions their meaning"},
    {" signature relrules ", "in this place it would be a part of the system"},
});

constexpr std::string_view kRemarks =
    " comment comments from note notes remark remarks author authors source origin title name "
    "description date version license licence copyright reference references status metainfo "
    "metainformation ";

bool is_listed(std::string_view name, std::string_view names) {
  std::string word = " ";
  for (const char c : name) {
    if (c != '-' && c != '_' && c != ':' && c != ' ')
      word += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  }
  return names.find(word + ' ') != std::string_view::npos;
}

}  // namespace

std::string objection_to_skipping(std::string_view name) {
  const auto* known = std::ranges::find_if(
      kKnownSections, [&](const KnownSection& each) { return is_listed(name, each.names); });
  if (known == kKnownSections.end()) return "";
  return cited(name) + " is not supported, and cannot be skipped: " + std::string(known->meaning);
}

bool is_remark(std::string_view name) { return is_listed(name, kRemarks); }

}  // namespace po::readers
