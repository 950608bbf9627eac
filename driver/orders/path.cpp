// The recursive path orders (Dershowitz, 1982; Kamin and Lévy, 1980), with argument filters.

#include <algorithm>

#include "driver/check/checker.hpp"
#include "driver/check/path_comparer.hpp"
#include "driver/orders/families.hpp"
#include "driver/report/cpf.hpp"
#include "frontend/orders/status_unknowns.hpp"

namespace po {
namespace {

/// Textbooks demand that tied symbols have one status. The arguments of others are never compared,
/// except with none at all, so such a tie can be broken: constants lowest.
void untie_unlike_statuses(Model& model) {
  const auto tier = [](const Status& status) {
    return status.positions.empty() ? 0U : status.multiset ? 1U : 2U;
  };
  for (Symbol symbol = 0; symbol < model.ranks.size(); ++symbol) {
    model.ranks[symbol] = 3 * model.ranks[symbol] + tier(model.statuses[symbol]);
  }
  close_gaps(model.ranks);
}

void decode_path(const Decoding& decoding, Model& model) {
  model.statuses = StatusUnknowns::decode(decoding.order, {decoding.symbols, decoding.arities},
                                          decoding.booleans, model.booleans);
  if (decoding.order.kind == OrderKind::kRpo) untie_unlike_statuses(model);
}

std::unique_ptr<Comparer> realise_path(const ComparerContext& context) {
  return std::make_unique<PathComparer>(context.terms, context.model.statuses, context.precedence,
                                        context.deadline);
}

void certify_path(CpfWriter& cpf, const Model& model, std::span<const Symbol> symbols) {
  std::vector<Symbol> filtered;
  std::ranges::copy_if(symbols, std::back_inserter(filtered), [&](Symbol each) {
    return model.statuses[each].collapses ||
           model.statuses[each].positions != ids_below(cpf.arity(each));
  });
  cpf.element(cpf.is_old() ? "pathOrder" : "recursivePathOrder", [&] {
    cpf.element("statusPrecedence", [&] {
      cpf.entries("statusPrecedenceEntry", symbols, [&](Symbol each) {
        cpf.precedence(model.ranks[each]);
        cpf.element(model.statuses[each].multiset ? "mul" : "lex");
      });
    });
    if (filtered.empty()) return;
    cpf.element("argumentFilter", [&] {
      for (const Symbol each : filtered) cpf.filter_entry(each, model.statuses[each]);
    });
  });
}

}  // namespace

const OrderMethods kPathMethods{encode_path_order, decode_path, check_precedence_and_statuses,
                                realise_path, certify_path};

}  // namespace po
