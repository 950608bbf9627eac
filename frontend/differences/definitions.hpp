#pragma once

#include "frontend/differences/compact_lifter.hpp"

namespace po::differences {

/// Gathers the definitions of the hidden symbols that formulas use. Whatever the other symbols are,
/// the definitions can be met, and in one way only. So a statement may carry more definitions than
/// it needs, and no set of statements changes its meaning.
class Definitions {
 public:
  struct Mark {
    std::uint32_t visited = 0;
    std::uint32_t defined = 0;
    Expression all = kNone;
  };

  Definitions(Constraint& constraint, CompactLifter& lifter, const Deadline& deadline)
      : constraint_(constraint), lifter_(lifter), deadline_(deadline) {}

  /// A formula that defines every hidden symbol in `formula`, or kNone if that has none.
  Expression needed_by(Expression formula, Site term);
  /// The same for the two ends of an objective.
  Expression needed_by(const Preferences::Term& objective, Site term);

  [[nodiscard]] Mark mark() const { return {size32(visited_), size32(defined_), all_}; }
  void truncate(const Mark& mark);

 private:
  enum class Use : std::uint8_t { kUnknown, kNoHiddenSymbol, kHiddenSymbol };

  // Each returns whether it met a hidden symbol.
  bool visit(Expression expression);
  bool visit_symbol(Symbol symbol);
  /// Defines the symbols from that place in `defined_` on, and all that they lead to.
  Expression define_from(std::size_t first, Site term);

  Constraint& constraint_;
  CompactLifter& lifter_;
  const Deadline& deadline_;
  std::vector<Use> uses_;  ///< By expression.
  std::vector<Expression> visited_;
  std::vector<bool> is_defined_;  ///< By the place of a name, as are the items of the next.
  std::vector<std::uint32_t> defined_;
  Expression all_ = kNone;
};

}  // namespace po::differences
