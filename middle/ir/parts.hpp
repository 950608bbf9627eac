#pragma once

#include <vector>

#include "middle/ir/instance.hpp"

namespace po {

/// Conjuncts that share no symbol and no Boolean with the rest, and so can be solved apart.
/// Components of the domain graph are not enough for that: a disjunction may join them. All that
/// has numbers is one part.
struct Part {
  std::vector<Node> conjuncts;
  std::vector<Node> nodes;  ///< Bottom-up.
  std::vector<Symbol> symbols;
  std::vector<Boolean> booleans;
};

/// The independent parts of an instance. It must not be decided, and must have no `distinct`.
class Parts {
 public:
  explicit Parts(const Instance& instance);

  /// Smallest first.
  [[nodiscard]] const std::vector<Part>& all() const { return parts_; }
  /// For each symbol, its position in its part.
  [[nodiscard]] std::span<const std::uint32_t> symbol_positions() const { return symbol_position_; }

  /// `part` as an instance of its own, with symbols and Booleans numbered by position.
  [[nodiscard]] Instance extract(const Part& part, const Deadline& deadline) const;
  /// Translates a witness for extract(part) back.
  static Witness restore(const Part& part, Witness witness);

 private:
  const Formula& formula_;
  std::span<const Range> unknowns_;
  std::vector<Part> parts_;
  std::vector<std::uint32_t> symbol_position_;
  std::vector<std::uint32_t> boolean_position_;
  std::vector<std::uint32_t> node_position_;
};

}  // namespace po
