#pragma once

#include <string_view>
#include <vector>

#include "middle/ir/instance.hpp"
#include "middle/ir/scale.hpp"

namespace po {

/// A constraint while it is being built, with the names of its unknowns.
struct Lowered {
  Formula formula;
  std::vector<Node> conjuncts;
  Names booleans;
  Names unknowns;
  std::vector<Range> ranges;
  Scale scale{};
  std::vector<Objective> objectives{};
  std::uint32_t wishes = 0;  ///< Their selectors follow the named Booleans, in order.

  /// Adds to an objective. No Boolean may be named after this.
  void wish(Node statement, Cost weight, Objective& objective) {
    const Boolean selector = booleans.size() + wishes++;
    conjuncts.push_back(formula.any({formula.literal({selector, false}), statement}));
    objective.wishes.push_back({selector, weight});
  }

  // The same name gives the same one.
  Node boolean(std::string_view name) { return formula.literal({booleans.intern(name), true}); }
  Number unknown(std::string_view name, Range range) {
    const Unknown id = unknowns.intern(name);
    if (id == ranges.size()) ranges.push_back(range);
    return range.is_fixed() ? formula.numbers().numeral(range.least)
                            : formula.numbers().unknown(id);
  }

  Node greater(Number left, Number right, bool strict = true) {
    return formula.comparison({left, right, strict});
  }
  Node is_zero(Number number) { return greater(kZero, number, false); }

  /// It may have a `distinct`, which only the engine takes; see spell_out_distinct().
  [[nodiscard]] Instance instance(std::uint32_t symbols, const Deadline& deadline) const {
    Instance whole(formula, conjuncts, scale.symbol_count(symbols), booleans.size() + wishes,
                   ranges, deadline);
    whole.set_objectives(objectives);
    return whole;
  }
};

}  // namespace po
