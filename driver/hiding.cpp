#include "driver/hiding.hpp"

#include "frontend/hidden_symbols.hpp"
#include "support/unicode.hpp"

namespace po {
namespace {

void drop_hidden_symbols(Solution& solution) {
  const Names all = std::exchange(solution.vocabulary.symbols, {});
  Model& model = solution.model;
  std::vector<Symbol> new_ids(all.size(), kNone);
  for (Symbol symbol = 0; symbol < all.size(); ++symbol) {
    if (is_hidden(all[symbol])) continue;
    const Symbol kept = new_ids[symbol] = solution.vocabulary.symbols.intern(all[symbol]);
    model.ranks[kept] = model.ranks[symbol];
    if (!model.values.empty()) model.values[kept] = model.values[symbol];
  }
  model.ranks.resize(solution.vocabulary.symbols.size());
  if (!model.values.empty()) model.values.resize(model.ranks.size());
  close_gaps(model.ranks);
  if (!solution.minimal) return;
  for (Link& link : *solution.minimal) link = {new_ids[link.upper], new_ids[link.lower], link.tied};
  std::erase_if(*solution.minimal,
                [](Link link) { return std::max(link.upper, link.lower) == kNone; });
}

}  // namespace

std::optional<Answer> without_hidden_symbols(const Answer& answer) {
  if (answer.is_system) return std::nullopt;
  if (const auto* solution = answer.as<Solution>()) {
    const Names& symbols = solution->vocabulary.symbols;
    for (Symbol symbol = 0; symbol < symbols.size(); ++symbol) {
      if (!is_hidden(symbols[symbol])) continue;
      Answer shown = answer;
      drop_hidden_symbols(std::get<Solution>(shown.outcome));
      return shown;
    }
  }
  // A cycle through a hidden symbol would explain nothing. The statements before it still do.
  const auto* conflict = answer.as<Conflict>();
  const std::size_t cycle =
      conflict != nullptr ? conflict->explanation.find("\nThe cycle") : std::string::npos;
  if (cycle == std::string::npos ||
      conflict->explanation.find(printable(kHiddenPrefix), cycle) == std::string::npos)
    return std::nullopt;
  Answer shown = answer;
  std::get<Conflict>(shown.outcome).explanation.resize(cycle + 1);
  return shown;
}

}  // namespace po
