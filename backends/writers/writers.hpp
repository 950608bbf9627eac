#pragma once

#include <string>
#include <vector>

#include "backends/encodings/encode.hpp"
#include "backends/map.hpp"

// Each writer gives the whole text, so that a limit never leaves half a formula behind.
namespace po {

/// Adds the literals of the leaves to `map`.
std::string write_dimacs(const Instance& instance, const Encoded& encoded, Map& map,
                         const Deadline& deadline);

/// `widths` is from rank_widths(), or nothing for integer ranks: QF_BV or QF_IDL.
std::string write_smtlib(const Instance& instance, const std::optional<std::vector<int>>& widths,
                         const Map& map, const Deadline& deadline);

/// What the passes assumed is stated too, so every model of the text is one of the problem.
std::string write_poc(const Instance& instance, const Map& map, const Deadline& deadline);
/// `name` as .poc spells it, which is also safe for a terminal.
std::string poc_name(std::string_view name);

/// The domain graph, with each strongly connected component of several symbols in a box.
std::string write_dot(const Instance& instance, const Names& symbols);

}  // namespace po
