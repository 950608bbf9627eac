#pragma once

#include <optional>
#include <span>

#include "middle/ir/atom.hpp"

namespace po {

/// If all atoms with an offset share one symbol, the *hub*, then each atom with the hub bounds
/// another symbol. The window is the range of distances from the hub that all those bounds allow.
struct Window {
  Symbol hub;
  Gap least;
  Gap most;

  /// Nothing if no atom has an offset, or if those that do have no end in common.
  static std::optional<Window> of(std::span<const Atom> atoms);

  [[nodiscard]] bool is_bound(const Atom& atom) const {
    return atom.upper == hub || atom.lower == hub;
  }
  /// Whether that many symbols fit into it without a tie.
  [[nodiscard]] bool has_room_for(std::size_t symbols) const {
    return most - least + 1 >= static_cast<Gap>(symbols);
  }
};

}  // namespace po
