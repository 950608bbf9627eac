// The recursive path orders (Dershowitz, 1982; Kamin and Lévy, 1980), with argument filters.

#include <algorithm>

#include "orders/cpf.hpp"
#include "orders/families.hpp"
#include "orders/path/comparer.hpp"
#include "orders/path/encoding.hpp"
#include "orders/path/status_unknowns.hpp"

namespace po {
namespace {

/// Textbooks demand that tied symbols have one status. The arguments of others are never compared,
/// except with none at all, so such a tie can be broken: constants lowest.
void untie_unlike_statuses(const Decoding& decoding, Model& model) {
  std::vector<bool> stays_tied(model.ranks.size());
  for (Symbol symbol = 0; symbol < model.ranks.size(); ++symbol) {
    if (decoding.arities[symbol] == 0 &&
        decoding.booleans.find(unknown_names::keeps_ties(decoding.symbols[symbol])) != kNone)
      stays_tied[model.ranks[symbol]] = true;
  }
  const auto tier = [](const Status& status) {
    return status.positions.empty() ? 0U : status.multiset ? 1U : 2U;
  };
  for (Symbol symbol = 0; symbol < model.ranks.size(); ++symbol) {
    std::uint32_t& rank = model.ranks[symbol];
    rank = 3 * rank + (stays_tied[rank] ? 0 : tier(model.statuses[symbol]));
  }
  close_gaps(model.ranks);
}

void decode_path(const Decoding& decoding, Model& model) {
  model.statuses = StatusUnknowns::decode(decoding.order, {decoding.symbols, decoding.arities},
                                          decoding.booleans, model.booleans);
  if (decoding.order.kind == OrderKind::kRpo) untie_unlike_statuses(decoding, model);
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

std::string show_status(const Status& status) {
  if (status.collapses) return "argument " + std::to_string(status.positions.front() + 1);
  std::string text = status.flattens ? "ac(" : status.multiset ? "mul(" : "lex(";
  for (const std::uint32_t position : status.positions) {
    text += (text.ends_with('(') ? "" : ",") + std::to_string(position + 1);
  }
  return text + ')';
}

const OrderMethods kPathMethods{encode_path_order, decode_path, check_precedence_and_statuses,
                                compare_by_paths, certify_path};

}  // namespace po
