// The weighted path order (Yamada, Kusakari and Sakabe, 2015), over sums and maxima.

#include "driver/check/checker.hpp"
#include "driver/check/comparers.hpp"
#include "driver/orders/families.hpp"
#include "driver/report/cpf.hpp"
#include "frontend/orders/status_unknowns.hpp"

namespace po {
namespace {

void decode_wpo(const Decoding& decoding, Model& model) {
  std::vector<std::uint32_t> ranks = model.ranks;
  kMaxSumMethods.decode(decoding, model);
  model.ranks = std::move(ranks);
  model.statuses = StatusUnknowns::decode(decoding.order, {decoding.symbols, decoding.arities},
                                          decoding.booleans, model.booleans);
}

bool is_projection(const Function& function, std::uint32_t argument) {
  std::vector<std::vector<Weight>> factors(function.factors.size(), {function.nothing()});
  factors[argument] = {function.is_arctic ? 0 : 1};
  return function.constant[0] == 0 && function.factors == factors;
}

void check_wpo(Order order, std::span<const std::uint32_t> arities, const Model& model) {
  check_precedence_and_statuses(order, arities, model);
  kMaxSumMethods.check(order, arities, model);
  for (Symbol symbol = 0; symbol < arities.size(); ++symbol) {
    const Status& status = model.statuses[symbol];
    if (status.collapses && !is_projection(model.functions[symbol], status.positions.front()))
      throw InternalError("a symbol stands for its argument, but has another weight");
    for (const std::uint32_t position : status.positions) {
      if (!model.regards(symbol, position))
        throw InternalError("a weight ignores an argument in its status");
    }
  }
}

void certify_unfiltered(CpfWriter& cpf, const Model& model, std::span<const Symbol> symbols) {
  cpf.element("weightedPathOrder", [&] {
    cpf.element("precedenceStatus", [&] {
      cpf.entries("precedenceStatusEntry", symbols, [&](Symbol symbol) {
        cpf.precedence(model.ranks[symbol]);
        cpf.positions("status", model.statuses[symbol].positions);
      });
    });
    kMaxSumMethods.certify(cpf, model, symbols);
  });
}

void certify_wpo(CpfWriter& cpf, const Model& model, std::span<const Symbol> symbols) {
  std::vector<Symbol> collapsed;
  std::vector<Symbol> others;
  for (const Symbol symbol : symbols)
    (model.statuses[symbol].collapses ? collapsed : others).push_back(symbol);
  if (collapsed.empty()) return certify_unfiltered(cpf, model, symbols);
  cpf.element("filteredRedPair", [&] {
    cpf.element("argumentFilter", [&] {
      for (const Symbol symbol : collapsed) cpf.filter_entry(symbol, model.statuses[symbol]);
    });
    certify_unfiltered(cpf, model, others);
  });
}

// LPO with status, KBO with status, and maxima alone. None has to multiply out branches.
std::vector<Shape> wpo_shortcuts(Order /*order*/) {
  return {{.most_weight = 0, .combine = Combine::kMax},
          {.combine = Combine::kSum},
          {.combine = Combine::kMax}};
}

}  // namespace

const OrderMethods kWpoMethods{encode_wpo,     decode_wpo,  check_wpo,
                               compare_by_wpo, certify_wpo, wpo_shortcuts};

}  // namespace po
