// The Knuth-Bendix order (1970).

#include "driver/check/checker.hpp"
#include "driver/check/comparers.hpp"
#include "driver/orders/families.hpp"
#include "driver/report/cpf.hpp"
#include "frontend/orders/unknown_names.hpp"

namespace po {
namespace {

void decode_kbo(const Decoding& decoding, Model& model) {
  const Weight least = decoding.number(model, unknown_names::kVariableWeight, 1);
  model.variable_weight = static_cast<Value>(least);
  for (Symbol symbol = 0; symbol < decoding.arities.size(); ++symbol) {
    const std::string& name = decoding.symbols[symbol];
    model.weights.push_back(
        static_cast<Value>(decoding.number(model, unknown_names::weight(name), least)));
    const Boolean top = decoding.booleans.find(unknown_names::top(name));
    if (top != kNone && model.booleans[top]) model.ranks[symbol] = size32(model.ranks);
  }
  close_gaps(model.ranks);
}

void check_kbo(Order order, std::span<const std::uint32_t> arities, const Model& model) {
  check_ties(order, model);
  bool fits = model.variable_weight > 0 && model.variable_weight <= order.largest();
  for (Symbol symbol = 0; symbol < arities.size(); ++symbol) {
    const Value weight = model.weights[symbol];
    fits = fits && weight <= order.largest() &&
           (arities[symbol] > 0 || weight >= model.variable_weight);
    if (arities[symbol] == 1 && weight == 0)
      fits = fits && model.ranks[symbol] == std::ranges::max(model.ranks);
  }
  if (!fits) throw InternalError("the weights are not admissible");
}

void certify_kbo(CpfWriter& cpf, const Model& model, std::span<const Symbol> symbols) {
  cpf.element("knuthBendixOrder", [&] {
    cpf.element("w0", model.variable_weight);
    cpf.element("precedenceWeight", [&] {
      cpf.entries("precedenceWeightEntry", symbols, [&](Symbol symbol) {
        cpf.precedence(model.ranks[symbol]);
        cpf.element("weight", model.weights[symbol]);
      });
    });
  });
}

}  // namespace

const OrderMethods kKboMethods{encode_kbo, decode_kbo, check_kbo, compare_by_kbo, certify_kbo};

}  // namespace po
