#pragma once

#include <string>
#include <vector>

#include "backends/encodings/encode.hpp"
#include "backends/map.hpp"
#include "backends/writers/shape.hpp"

// Each writer gives the whole text, so that a limit never leaves half a formula behind.
namespace po {

/// Adds the literals of the leaves to `map`.
std::string write_dimacs(const Instance& instance, const Encoded& encoded,
                         const Numbering& numbering, Map& map, const Deadline& deadline);

/// Turns the text of write_dimacs() into iCNF with those cubes.
std::string with_cubes(std::string dimacs, std::span<const std::vector<int>> cubes);

/// As write_dimacs(), for a MaxSAT solver, in the form of 2022 or in the classic one. The instance
/// has at most one objective, which is a group of wishes.
std::string write_wcnf(const Instance& instance, const Encoded& encoded, const Numbering& numbering,
                       bool is_classic, Map& map, const Deadline& deadline);

/// An SMT-LIB script over bit-vectors of the given widths, or over integers if `widths` is null.
/// `logic` is the name to declare.
std::string write_smtlib(const Instance& instance, const TermWidths* widths, std::string_view logic,
                         const Map& map, const Deadline& deadline);
/// Only the declarations and assertions of that script.
std::string smtlib_assertions(const Instance& instance, const TermWidths* widths,
                              const Deadline& deadline);

/// What the passes assumed is stated too, so every model of the text is one of the problem.
std::string write_poc(const Instance& instance, const Map& map, const Deadline& deadline);

/// `name` as it stands between quotes for Graphviz.
std::string dot_label(std::string_view name);
/// The domain graph, with each strongly connected component of several symbols in a box. A diamond
/// joins the symbols of each sum and capacity.
std::string write_dot(const Instance& instance, const Names& symbols, const Scale& scale);

}  // namespace po
