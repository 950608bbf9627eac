#pragma once

#include <string_view>

#include "support/source.hpp"

// What a file looks like, where its first lines tell.
namespace po::readers {

/// Whether its first line that is not a comment is a header, a clause or a graph of DIMACS.
bool starts_as_dimacs(std::string_view text);
/// Whether it is one block of Graphviz. Without spaces, that can also be read as a constraint.
bool is_dot(std::string_view text);

/// Throws InputError, which lists the formats that are read, if the content or the name of `source`
/// shows a well-known format that is not among them.
void refuse_other_formats(const Source& source);

}  // namespace po::readers
