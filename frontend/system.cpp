#include "frontend/system.hpp"

#include "support/sort_unique.hpp"
#include "support/stack.hpp"
#include "support/unicode.hpp"

namespace po {
namespace {

// A proof about a deep term would otherwise be of quadratic length.
constexpr std::size_t kLongestShown = 2000;

/// Returns false once the text is too long.
bool append_term(const System& system, Term term, std::string& text) {
  if (text.size() > kLongestShown) return false;
  const Terms& terms = system.terms;
  text += (terms.is_variable(term) ? system.variables : system.symbols)[terms.head(term)];
  char separator = '(';
  for (const Term argument : terms.arguments(term)) {
    text += std::exchange(separator, ',');
    if (!with_stack([&] { return append_term(system, argument, text); })) return false;
  }
  if (separator == ',') text += ')';
  return true;
}

}  // namespace

bool System::has_unconditional(const Rule& rule) const {
  for (std::size_t at = 0; at < rules.size(); ++at) {
    if (rules[at] == rule && (!is_conditional() || conditions[at].empty())) return true;
  }
  return false;
}

std::vector<Symbol> symbols_of(const Terms& terms, std::span<const Rule> rules) {
  std::vector<Symbol> symbols;
  for (const Rule& rule : rules) {
    for (const Term side : {rule.left, rule.right}) {
      for (const Term term : terms.subterms(side)) {
        if (!terms.is_variable(term)) symbols.push_back(terms.head(term));
      }
    }
  }
  sort_unique(symbols);
  return symbols;
}

std::string show(const System& system, Term term) {
  std::string text;
  if (!append_term(system, term, text)) text += "...";
  return printable(text);
}

std::string show(const System& system, const Rule& rule) {
  return show(system, rule.left) + (rule.weak ? " ->= " : " -> ") + show(system, rule.right);
}

}  // namespace po
