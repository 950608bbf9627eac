#pragma once

#include <vector>

#include "frontend/problem.hpp"

namespace po {

struct FormatGuess {
  InputFormat format;
  /// Whether its error may be reported if no format fits. Of those that may, the one that read
  /// furthest gives the error.
  bool blame;
};

/// The formats to try in turn, by the content and the name of `source`. Some grammars start alike
/// but overlap so little that trying each is safer than picking one. Throws InputError if the text
/// is empty, or is a graph in DOT.
std::vector<FormatGuess> guess_formats(const Source& source);

}  // namespace po
