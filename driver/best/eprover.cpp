// An order for the theorem prover E (Schulz, Cruanes and Vukmirović, 2019).

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "driver/best/best.hpp"
#include "driver/on_demand/given.hpp"
#include "orders/comparer.hpp"
#include "orders/families.hpp"
#include "support/unicode.hpp"

namespace po {
namespace {

/// For each rule, whether `model` orients it.
std::vector<bool> oriented_rules(const System& system, Order order, bool may_turn,
                                 const Model& model) {
  const Deadline deadline;
  const auto comparer = family_of(order).methods.realise(
      {system.terms, model, total_precedence(model.ranks), deadline});
  std::vector<bool> oriented;
  for (const auto& [left, right, weak] : system.rules) {
    const Relation forwards = comparer->compare(left, right);
    oriented.push_back(forwards == Relation::kGreater ||
                       (weak && forwards == Relation::kEquivalent) ||
                       (may_turn && comparer->compare(right, left) == Relation::kGreater));
  }
  return oriented;
}

/// As TPTP spells it.
std::string tptp_name(const std::string& name) {
  const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
  const auto is_lower = [](char c) { return c >= 'a' && c <= 'z'; };
  const auto is_word = [&](char c) {
    return is_lower(c) || is_digit(c) || (c >= 'A' && c <= 'Z') || c == '_';
  };
  if (!name.empty() && (name[0] == '"' || std::ranges::all_of(name, is_digit) ||
                        (is_lower(name[0]) && std::ranges::all_of(name, is_word)))) {
    return printable(name);
  }
  std::string quoted = "'";
  for (const char c : printable(name))
    quoted += c == '\'' || c == '\\' ? std::string{'\\', c} : std::string{c};
  return quoted + '\'';
}

/// E keeps the quotes of a name, so its options must spell a symbol as the file does.
std::vector<std::string> names_for_e(const System& system, Symbol symbol) {
  if (system.spellings.empty()) return {tptp_name(system.symbols[symbol])};
  std::vector<std::string> names;
  for (const std::string& spelling : system.spellings[symbol]) {
    // The place of a truth value in the order is fixed.
    if (!spelling.starts_with('$')) names.push_back(printable(spelling));
  }
  return names;
}

}  // namespace

void favour_completion(const System& system, Order order, bool may_turn, Model& model) {
  constexpr std::size_t kMostRulesCompared = 200'000;
  if (system.arities.size() * system.rules.size() > kMostRulesCompared) return;
  const std::vector<bool> needed = oriented_rules(system, order, may_turn, model);
  const auto take_if_as_good = [&](Model other) {
    close_gaps(other.ranks);
    const std::vector<bool> oriented = oriented_rules(system, order, may_turn, other);
    const bool is_as_good = std::ranges::equal(needed, oriented, std::less_equal()) &&
                            meets_given(total_precedence(other.ranks), system);
    if (is_as_good) model = std::move(other);
    return is_as_good;
  };
  const auto is_weightless = [&](Symbol symbol) {
    return system.arities[symbol] == 1 && !model.weights.empty() && model.weights[symbol] == 0;
  };
  const std::vector<Symbol> symbols = ids_below(system.arities.size());
  for (const Symbol symbol : symbols) {
    Model other = model;
    if (system.arities[symbol] == 0) {
      for (std::uint32_t& rank : other.ranks) ++rank;
      other.ranks[symbol] = 0;
      take_if_as_good(other);
    } else if (system.arities[symbol] == 1 && std::ranges::none_of(symbols, is_weightless)) {
      other.ranks[symbol] = size32(symbols);
      Model lighter = other;
      if (!lighter.weights.empty()) lighter.weights[symbol] = 0;
      if (lighter.weights.empty() || !take_if_as_good(lighter)) take_if_as_good(other);
    }
  }
}

std::string eprover_options(const System& system, Order order, const Model& model) {
  std::vector<Symbol> symbols = symbols_of(system.terms, system.rules);
  std::ranges::stable_sort(symbols, std::greater(), [&](Symbol each) { return model.ranks[each]; });
  std::vector<std::string> names;
  std::vector<std::string> weights;
  for (const Symbol symbol : symbols) {
    for (const std::string& name : names_for_e(system, symbol)) {
      names.push_back(name);
      if (!model.weights.empty())
        weights.push_back(fmt::format("{}:{}", name, model.weights[symbol]));
    }
  }
  std::string text = order.kind == OrderKind::kKbo ? "-tKBO6\n" : "-tLPO4\n";
  // Otherwise E fixes the place of these itself, and refuses a precedence that differs.
  const auto some_name_starts = [&](const char* bytes) {
    return std::ranges::any_of(
        names, [&](const std::string& name) { return name.find_first_of(bytes) == 0; });
  };
  if (some_name_starts("-0123456789")) text += "--free-numbers\n";
  if (some_name_starts("\"")) text += "--free-objects\n";
  if (names.size() > 1) text += fmt::format("--precedence={}\n", fmt::join(names, ">"));
  if (!weights.empty()) text += fmt::format("--order-weights={}\n", fmt::join(weights, ","));
  return text;
}

}  // namespace po
