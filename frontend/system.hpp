#pragma once

#include <optional>
#include <string>
#include <vector>

#include "frontend/terms.hpp"
#include "support/names.hpp"
#include "support/source.hpp"

namespace po {

struct Rule {
  Term left;
  Term right;
  /// A relative rule, which need only decrease weakly.
  bool weak = false;

  friend bool operator==(const Rule&, const Rule&) = default;
};

/// A rule that no order can orient, since its left side is a variable or lacks one.
struct Defect {
  std::uint32_t rule;
  std::string reason;
};

/// A term rewrite system. A string system has unary symbols and one variable.
struct System {
  Names symbols;
  std::vector<std::uint32_t> arities;
  Names variables;
  Terms terms;
  std::vector<Rule> rules;
  std::vector<Span> spans;  ///< Where each rule stands in the source.
  std::vector<Defect> defects;
};

/// The symbols that occur in `rules`, ascending.
std::vector<Symbol> symbols_of(const Terms& terms, std::span<const Rule> rules);

/// WST syntax, safe for a terminal. A very long term ends in "...".
std::string show(const System& system, Term term);
std::string show(const System& system, const Rule& rule);

}  // namespace po
