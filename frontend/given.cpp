#include "frontend/given.hpp"

#include <algorithm>

#include "support/unicode.hpp"

namespace po {
namespace {

bool compares_only_symbols(const Constraint& constraint) {
  return constraint.vocabulary.booleans.size() == 0 && constraint.vocabulary.unknowns.size() == 0 &&
         constraint.quantities.empty() && constraint.differences.empty() &&
         constraint.sums.empty() && constraint.preferences.empty();
}

std::string similar_symbol(const std::string& name, const Names& symbols) {
  for (Symbol symbol = 0; symbol < symbols.size(); ++symbol) {
    if (is_near_miss(name, symbols[symbol]))
      return "; did you mean " + cited(symbols[symbol]) + '?';
  }
  return "";
}

}  // namespace

std::string GivenFact::show() const {
  const Span span = text->span_of(statement);
  std::string written(text->source.text().substr(span.begin, span.end - span.begin));
  std::ranges::replace(written, '\n', ' ');
  return printable(written);
}

std::vector<GivenFact> read_given(std::string name, std::string text, const Names& symbols,
                                  const Deadline& deadline) {
  const auto problem = std::make_shared<const Problem>(
      read_problem({std::move(name), std::move(text), limits::kProblemBytes, deadline},
                   InputFormat::kPoc, deadline));
  if (!compares_only_symbols(*problem->constraint())) {
    problem->source.fail(
        "a fact about the precedence can only compare symbols; it cannot have free Booleans, "
        "numbers, offsets or wishes");
  }
  std::vector<Symbol> own;
  for (Symbol symbol = 0; symbol < problem->symbols().size(); ++symbol) {
    const std::string& spelt = problem->symbols()[symbol];
    own.push_back(symbols.find(spelt));
    if (own.back() == kNone)
      problem->source.fail(cited(spelt) + " is no function symbol of the system" +
                           similar_symbol(spelt, symbols));
  }
  std::vector<GivenFact> facts;
  for (std::uint32_t at = 0; at < problem->item_count(); ++at) facts.push_back({problem, at, own});
  return facts;
}

void add_given(Problem& problem, std::span<const std::string> texts, const Deadline& deadline) {
  if (texts.empty()) return;
  auto* system = std::get_if<System>(&problem.content);
  if (system == nullptr) problem.source.fail("--given needs a rewrite system, and this is none");
  GivenFacts given;
  for (const std::string& text : texts)
    std::ranges::move(read_given("--given", text, system->symbols, deadline),
                      std::back_inserter(given.facts));
  system->given = std::make_shared<const GivenFacts>(std::move(given));
}

}  // namespace po
