#include "prover/verify/input.hpp"

#include <algorithm>

namespace po::verify {
namespace {

/// The instances of associativity, either way, and of commutativity that `rule` is.
unsigned axioms_in(const Terms& terms, const Rule& rule) {
  const auto flattened = [&](Term side) {
    std::vector<Term> leaves;
    for (const Term argument : terms.arguments(side)) {
      const bool is_nested =
          !terms.is_variable(argument) && terms.head(argument) == terms.head(side);
      for (const Term leaf : is_nested ? terms.arguments(argument) : std::span(&argument, 1))
        leaves.push_back(terms.is_variable(leaf) ? leaf : kNone);
    }
    return leaves;
  };
  const std::vector<Term> left = flattened(rule.left);
  const std::vector<Term> right = flattened(rule.right);
  const std::set<Term> distinct(left.begin(), left.end());
  if (left.empty() || right.empty() || terms.head(rule.left) != terms.head(rule.right) ||
      distinct.size() != left.size() || distinct.contains(kNone) || rule.left == rule.right) {
    return 0;
  }
  if (left.size() == 2) return right == std::vector{left[1], left[0]} ? 4 : 0;
  if (left.size() != 3 || left != right) return 0;
  return terms.is_variable(terms.arguments(rule.left)[0]) ? 1 : 2;
}

void require_equations(const System& system, const Obligation& goal) {
  std::vector<unsigned> found(system.symbols.size());
  for (const Rule& rule : goal.rules) {
    if (!rule.weak) continue;
    const unsigned axioms = axioms_in(system.terms, rule);
    require(axioms != 0, "a weak rule is no equation");
    found[system.terms.head(rule.left)] |= axioms;
  }
  for (Symbol symbol = 0; symbol < found.size(); ++symbol) {
    const Theory theory = system.theory(symbol);
    require(found[symbol] == (theory.associative ? 3U : 0U) + (theory.commutative ? 4U : 0U),
            "the equations are not those of the theories");
  }
}

void require_root(const System& system, const Restrictions& asked, const Obligation& goal) {
  const RuleTable rules(goal.rules);
  require(std::ranges::all_of(system.rules, [&](const Rule& rule) { return rules.covers(rule); }),
          "a rule of the input is missing");
  require(goal.kind == (system.is_conditional() ? Kind::kConditional : Kind::kSystem) &&
              (goal.rewriting == Rewriting::kEquational) == system.has_theories(),
          "the input is another kind of problem");
  const bool is_plain = !asked.replacement_map && !asked.other && !system.is_conditional() &&
                        asked.innermost != asked.outermost && goal.rules == system.rules &&
                        std::ranges::none_of(system.rules, &Rule::weak);
  switch (goal.rewriting) {
    case Rewriting::kFull: break;
    case Rewriting::kContextSensitive:
      require(asked.replacement_map && !system.is_conditional(),
              "the input is not context-sensitive");
      break;
    case Rewriting::kEquational:
      require_equations(system, goal);
      require(std::ranges::all_of(system.rules,
                                  [&](const Rule& rule) {
                                    return rules.has({rule.left, rule.right, false});
                                  }),
              "a rule of the input stands as an equation");
      break;
    case Rewriting::kInnermost:
      require(is_plain && asked.innermost && goal.innermost_rules == goal.rules,
              "the input is not innermost");
      break;
    case Rewriting::kOutermost: require(is_plain && asked.outermost, "the input is not outermost");
  }
}

/// The copy has the input's symbols, rules, conditions and theories, under the same numbers.
void require_same_rules(const System& read, const System& working) {
  const auto same_conditions = [](const auto& first, const auto& second) {
    return std::ranges::equal(first, second, [](const Condition& a, const Condition& b) {
      return a.left == b.left && a.right == b.right;
    });
  };
  require(working.rules == read.rules && working.equations == read.equations &&
              std::ranges::equal(working.conditions, read.conditions, same_conditions) &&
              working.theories == read.theories,
          "the rules are no longer those of the input");
  require(std::ranges::mismatch(read.arities, working.arities).in1 == read.arities.end(),
          "the symbols are no longer those of the input");
}

bool has_same_map(const System& read, const System& working) {
  for (Symbol symbol = 0; symbol < read.arities.size(); ++symbol) {
    for (std::uint32_t at = 0; at < read.arities[symbol]; ++at) {
      if (read.is_replacing(symbol, at) != working.is_replacing(symbol, at)) return false;
    }
  }
  return true;
}

bool freezes_no_symbol_of(const System& read, const System& working) {
  const std::size_t count = std::min(read.arities.size(), working.frozen.size());
  return std::ranges::all_of(std::span(working.frozen).first(count), [](const auto& arguments) {
    return std::ranges::count(arguments, true) == 0;
  });
}

}  // namespace

void input(const Input& input, const System& working, const Obligation& goal, bool disproves) {
  const System& read = input.system;
  require_same_rules(read, working);
  Restrictions asked = read.restrictions;
  if (!asked.innermost && !asked.outermost) {
    asked.innermost = input.strategy == Strategy::kInnermost;
    asked.outermost = input.strategy == Strategy::kOutermost;
  }
  require(working.restrictions == asked, "the strategy is no longer that of the question");
  // Without its replacement map a system has more steps, so a proof shows more.
  require(has_same_map(read, working) || (!disproves && freezes_no_symbol_of(read, working)),
          "the replacement map is no longer that of the input");
  require_root(read, asked, goal);
}

}  // namespace po::verify
