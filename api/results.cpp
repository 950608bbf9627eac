#include "api/results.hpp"

namespace potools {

void copy_values(const po::Vocabulary& names, const po::Model& model, Result& result) {
  for (po::Symbol id = 0; id < model.ranks.size(); ++id)
    result.ranks[names.symbols[id]] = model.ranks[id];
  for (po::Symbol id = 0; id < model.values.size(); ++id)
    result.values[names.symbols[id]] = {model.values[id].numerator, model.values[id].denominator};
  for (po::Boolean id = 0; id < model.booleans.size(); ++id)
    result.booleans[names.booleans[id]] = model.booleans[id];
  for (po::Unknown id = 0; id < model.numbers.size(); ++id)
    result.numbers[names.unknowns[id]] = model.numbers[id];
}

void copy_order(const po::Names& symbols, const po::Model& model, Result& result) {
  result.variable_weight = model.variable_weight;
  for (po::Symbol symbol = 0; symbol < symbols.size(); ++symbol) {
    if (!model.ranks.empty()) result.ranks[symbols[symbol]] = model.ranks[symbol];
    if (!model.weights.empty()) result.weights[symbols[symbol]] = model.weights[symbol];
    if (!model.functions.empty()) {
      const po::Function& function = model.functions[symbol];
      Interpretation& meaning = result.interpretations[symbols[symbol]];
      meaning = {function.is_arctic, function.constant, function.factors};
      for (const auto& [first, second, factor] : function.products)
        meaning.products.push_back({first + 1, second + 1, factor});
    }
    if (model.statuses.empty()) continue;
    ArgumentOrder& order = result.arguments[symbols[symbol]];
    order.multiset = model.statuses[symbol].multiset;
    for (const std::uint32_t position : model.statuses[symbol].positions)
      order.permutation.push_back(position + 1);
  }
}

void copy_score(const po::Score& score, Result& result) {
  const auto fraction = [](po::Rational number) {
    return Fraction(number.numerator, number.denominator);
  };
  result.optimal = score.is_optimal;
  result.cost = fraction(score.cost);
  for (const std::uint32_t at : score.broken) result.broken.push_back(at + 1);
  for (const std::uint32_t at : score.reversed) result.reversed.push_back(at + 1);
  for (const po::ObjectiveValue& objective : score.objectives) {
    using enum po::ObjectiveValue::Extreme;
    result.objectives.push_back({fraction(objective.value), objective.extreme == kApproached,
                                 objective.extreme == kInfinite});
    if (objective.bound) result.objectives.back().bound = fraction(*objective.bound);
  }
}

}  // namespace potools
