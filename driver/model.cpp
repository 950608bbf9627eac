#include "driver/model.hpp"

#include "middle/graph/graph.hpp"
#include "orders/families.hpp"

namespace po {

Model model_of(Valuation valuation, std::uint32_t symbols, const Scale& scale) {
  Model model{{}, std::move(valuation.booleans)};
  model.numbers = std::move(valuation.numbers);
  if (!scale.has_values()) {
    model.ranks = ranks_of(std::span<const Gap>(valuation.heights).first(symbols));
    return model;
  }
  for (Symbol symbol = 0; symbol < symbols; ++symbol)
    model.values.push_back(scale.value_of(symbol, valuation.heights));
  model.ranks = ranks_of<Rational>(model.values);
  return model;
}

Model decoded_model(Valuation valuation, const Problem& problem, Order order,
                    const Vocabulary& names, const Scale& scale) {
  valuation.booleans.resize(names.booleans.size());
  Model model = model_of(std::move(valuation), names.symbols.size(), scale);
  if (const System* system = problem.system()) {
    family_of(order).methods.decode(
        {order, names.symbols, system->arities, names.booleans, names.unknowns}, model);
  }
  return model;
}

}  // namespace po
