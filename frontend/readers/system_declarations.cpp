// What a file declares beside its rules: its strategy, its start terms, the type of its
// conditions, theories and a replacement map.

#include <fmt/core.h>

#include "frontend/readers/system_builder.hpp"
#include "support/parse_number.hpp"

namespace po::readers {

void SystemBuilder::declare_condition_type(std::string_view type, std::uint32_t offset) {
  if (equal_ignoring_case(type, "SEMI-EQUATIONAL")) input_.source.fail(offset, kNoSemiEquational);
  conditions_join_ = equal_ignoring_case(type, "JOIN");
  if (conditions_join_ || equal_ignoring_case(type, "ORIENTED")) return;
  input_.source.fail(offset, "conditions are oriented or join, and not " + cited(type));
}

void SystemBuilder::note_strategy(std::string_view name, std::uint32_t offset) {
  const auto is = [&](std::string_view known) { return equal_ignoring_case(name, known); };
  // A cycle has steps that the string does not, so this is no strategy but another question.
  if (is("CYCLE") || is("CYCLIC")) input_.source.fail(offset, unsupported_problem(name));
  system_.states_strategy = true;
  Restrictions& restrictions = system_.restrictions;
  if (is("INNERMOST")) {
    restrictions.innermost = true;
  } else if (is("OUTERMOST")) {
    restrictions.outermost = true;
  } else if (!is("FULL") && !std::exchange(restrictions.other, true)) {
    input_.warn(offset, "the strategy " + cited(name) +
                            " is not supported, so only a proof for every strategy is sought");
  }
}

void SystemBuilder::note_start_terms(std::string_view kind, std::uint32_t offset) {
  if (!equal_ignoring_case(kind, "ALL") && !equal_ignoring_case(kind, "UNRESTRICTED"))
    note_complexity(offset);
}

void SystemBuilder::declare_theory(std::string_view name, std::string_view theory,
                                   std::uint32_t offset) {
  const bool both = equal_ignoring_case(theory, "AC");
  const Theory axioms{both || equal_ignoring_case(theory, "A"),
                      both || equal_ignoring_case(theory, "C")};
  const std::uint32_t id = intern(name, offset);
  if (axioms == Theory() || (names_[id].arity != kNone && names_[id].arity != 2))
    input_.source.fail(offset, kNoTheories);
  declare_function(name, "2", offset);
  theories_.emplace_back(id, axioms);
}

void SystemBuilder::build_theories() {
  for (const auto& [id, axioms] : theories_) {
    system_.theories.resize(system_.symbols.size());
    Theory& theory = system_.theories[names_[id].symbol];
    theory = {theory.associative || axioms.associative, theory.commutative || axioms.commutative};
  }
  if (theories_.empty()) return;
  const auto [x, y, z] = std::array{fresh_variable(), fresh_variable(), fresh_variable()};
  for (Symbol symbol = 0; symbol < system_.theories.size(); ++symbol) {
    const auto f = [&](Term a, Term b) { return system_.terms.apply(symbol, std::array{a, b}); };
    std::vector<Rule>& equations = system_.equations;
    if (system_.theories[symbol].commutative) equations.push_back({f(x, y), f(y, x), true});
    if (!system_.theories[symbol].associative) continue;
    equations.push_back({f(f(x, y), z), f(x, f(y, z)), true});
    equations.push_back({f(x, f(y, z)), f(f(x, y), z), true});
  }
}

void SystemBuilder::declare_replacement_map(std::string_view name) {
  system_.restrictions.replacement_map = true;
  replacement_map_.push_back({std::string(name)});
}

void SystemBuilder::replacing(std::string_view position, std::uint32_t offset) {
  replacement_map_.back().positions.emplace_back(to_number<std::uint32_t>(position).value_or(0),
                                                 offset);
}

void SystemBuilder::build_replacement_map() {
  for (const auto& [name, positions] : replacement_map_) {
    const Symbol symbol = system_.symbols.find(name);
    if (symbol == kNone) continue;
    system_.frozen.resize(system_.symbols.size());
    std::vector<bool>& frozen = system_.frozen[symbol];
    frozen.resize(system_.arities[symbol], true);
    for (const auto& [position, offset] : positions) {
      if (position < 1 || position > frozen.size()) {
        input_.source.fail(offset, fmt::format("{} has no such argument: its arity is {}",
                                               cited(name), frozen.size()));
      }
      frozen[position - 1] = false;
    }
  }
}

}  // namespace po::readers
