#include "driver/model.hpp"

#include <algorithm>

#include "middle/graph.hpp"

namespace po {
namespace {

/// Textbooks demand that tied symbols have one status. The arguments of others are never compared,
/// except with none at all, so such a tie can be broken: constants lowest.
void untie_unlike_statuses(Model& model) {
  const auto tier = [](const Status& status) {
    return status.positions.empty() ? 0U : status.multiset ? 1U : 2U;
  };
  std::vector<std::uint32_t>& ranks = model.ranks;
  for (Symbol symbol = 0; symbol < ranks.size(); ++symbol) {
    ranks[symbol] = 3 * ranks[symbol] + tier(model.statuses[symbol]);
  }
  std::vector<std::uint32_t> used = ranks;
  std::sort(used.begin(), used.end());
  used.erase(std::unique(used.begin(), used.end()), used.end());
  for (std::uint32_t& rank : ranks) {
    rank =
        static_cast<std::uint32_t>(std::lower_bound(used.begin(), used.end(), rank) - used.begin());
  }
}

}  // namespace

std::optional<Model> make_model(const Witness& witness, std::uint32_t symbols,
                                std::uint32_t booleans) {
  auto ranks = rank_symbols(symbols, witness.atoms);
  if (!ranks) return std::nullopt;
  Model model{std::move(*ranks), std::vector<bool>(booleans), {}};
  for (const Literal& literal : witness.literals)
    model.booleans[literal.variable] = literal.positive;
  return model;
}

void add_statuses(Model& model, Order order, StatusUnknowns::Signature signature,
                  const Names& booleans) {
  model.statuses = StatusUnknowns::decode(order, signature, booleans, model.booleans);
  if (order.kind == OrderKind::kRpo) untie_unlike_statuses(model);
}

}  // namespace po
