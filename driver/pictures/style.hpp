#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <string_view>

#include "backends/writers/writers.hpp"
#include "driver/settings.hpp"
#include "frontend/problem.hpp"
#include "support/unicode.hpp"

namespace po::pictures {

/// Settings under which the formula is the problem as it was given, which is what a picture shows.
/// No pass runs, and a `distinct` is not spelled out.
inline Settings as_given(Settings settings) {
  settings.passes.level = 0;
  settings.searches_early = true;
  settings.command.reset();
  return settings;
}

/// Light enough for black text.
inline std::string_view fill_colour(std::size_t number) {
  constexpr std::array kFills{"#a6cee3", "#fdbf6f", "#b2df8a", "#cab2d6", "#fb9a99", "#f5e98c",
                              "#8dd3c7", "#e0c3a0", "#f7c6e0", "#b3bde8", "#d4d9a0", "#c9c9c9"};
  return kFills.at(number % kFills.size());
}

/// `text`, cut to that many characters.
inline std::string clipped(std::string_view text, std::size_t most) {
  std::string_view rest = text;
  for (std::size_t count = 0; count < most && !rest.empty(); ++count) take_character(rest);
  return std::string(text.substr(0, text.size() - rest.size())) + (rest.empty() ? "" : "...");
}

/// Graphviz refuses a very long string.
inline std::string dot_text(std::string_view text) { return dot_label(clipped(text, 1000)); }

/// How far an atom puts its upper end above its lower: "3", or between reals also "> 1/2".
inline std::string distance_text(Atom atom, const Scale& scale) {
  if (scale.unit_of(std::min(atom.upper, atom.lower)) == 1) return std::to_string(atom.gap);
  const auto [offset, strict] = scale.read(atom);
  return (strict ? "> " : "") + offset.text();
}

/// Whether arrows lead from the lesser to the greater, as time does. They do with values, and where
/// the statements are mostly written with `<`, as those of a history are.
inline bool reads_upwards(const Problem& problem) {
  if (problem.system() != nullptr) return false;
  const std::string_view text = problem.source.text();
  return !problem.constraint()->differences.empty() ||
         std::ranges::count(text, '<') > std::ranges::count(text, '>');
}

/// How a picture for Graphviz starts. Arrows lead from left to right, and whichever way they point,
/// an edge is written from its upper end.
inline std::string dot_opening(std::string_view name, bool is_upwards) {
  return "digraph " + std::string(name) + " {\n  rankdir=" + (is_upwards ? "RL" : "LR") +
         ";\n  fontname=\"sans-serif\"; labelloc=b; labeljust=l; nodesep=0.3; ranksep=0.35;\n"
         "  node [fontname=\"sans-serif\", shape=box, style=\"rounded,filled\", fillcolor=white];\n"
         "  edge [fontname=\"sans-serif\", fontsize=11" +
         (is_upwards ? ", dir=back" : "") + "];\n";
}

/// The line of a caption that says what an arrow means.
inline std::string arrow_caption(bool is_upwards, bool has_values) {
  return has_values   ? "An arrow leads to what comes later, by at least its number.\\l"
         : is_upwards ? "An arrow leads from the lesser to the greater.\\l"
                      : "An arrow leads from the greater to the lesser.\\l";
}

}  // namespace po::pictures
