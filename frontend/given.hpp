#pragma once

#include <functional>

#include "frontend/problem.hpp"

namespace po {

/// One statement that the precedence must meet.
struct GivenFact {
  std::shared_ptr<const Problem> text;  ///< A constraint with no unknowns but its symbols.
  std::uint32_t statement;
  std::vector<Symbol> symbols;  ///< For each symbol of the text, that of the system.

  /// As it was written, safe for a terminal.
  [[nodiscard]] std::string show() const;
};

struct GivenFacts {
  std::vector<GivenFact> facts;
};

/// The statements of `text`, which is .poc and is called `name` in messages. Throws InputError
/// unless they say only how some of `symbols` stand to each other.
std::vector<GivenFact> read_given(std::string name, std::string text, const Names& symbols,
                                  const Deadline& deadline);

/// Gives the problem's system the facts of --given.
void add_given(Problem& problem, std::span<const std::string> texts, const Deadline& deadline);

}  // namespace po
