#pragma once

#include <vector>

#include "middle/ir/instance.hpp"

namespace po {

/// A conjunct that asks for one of several Booleans, as for the machine that is to do a task.
struct Alternatives {
  struct Option {
    Literal literal;
    Node negation;              ///< The leaf that rules it out.
    std::vector<Atom> atoms{};  ///< What conjuncts say must hold with it.
  };

  std::vector<Option> options;

  /// For each pair on which every option has an atom, the weakest of those.
  [[nodiscard]] std::vector<Atom> common_atoms() const;
};

/// The clauses of Booleans that have a positive literal, and in which the negation of each literal
/// occurs in the formula too. No two of the results share a Boolean.
std::vector<Alternatives> find_alternatives(const Instance& instance);

}  // namespace po
