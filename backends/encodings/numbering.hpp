#pragma once

#include <vector>

#include "middle/ir/formula.hpp"

namespace po {

/// The variables of a CNF whose numbers a user relies on.
struct Numbering {
  int reserved = 0;             ///< They are those from 1 to this.
  std::vector<int> of_boolean;  ///< 0, or nothing, for a Boolean that may have any number.
  bool is_shown = false;        ///< Whether the file lists them for model counters.

  /// The Booleans that were made to stand for atoms. The map does not count them.
  Boolean first_proxy = 0;
  std::uint32_t proxies = 0;

  [[nodiscard]] bool is_proxy(Boolean boolean) const { return boolean - first_proxy < proxies; }
  [[nodiscard]] Boolean in_map(Boolean boolean) const {
    return boolean < first_proxy ? boolean : boolean - proxies;
  }
};

}  // namespace po
