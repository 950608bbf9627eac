#include "driver/on_demand/rule_session.hpp"

#include <algorithm>

#include "driver/model.hpp"
#include "orders/families.hpp"
#include "orders/given_encoding.hpp"

namespace po {
namespace {

/// What the rules of earlier questions may leave behind, beyond the size of the first question.
/// Each question pays for that, so it is soon cheaper to start over.
constexpr std::size_t kSpareNodes = 500;

/// For a strict precedence. All its atoms are strict, so any way to break the ties keeps them true.
void break_ties(std::vector<std::uint32_t>& ranks) {
  std::vector<Symbol> ascending = ids_below(ranks.size());
  std::ranges::stable_sort(ascending, {}, [&](Symbol symbol) { return ranks[symbol]; });
  for (std::uint32_t rank = 0; rank < ascending.size(); ++rank) ranks[ascending[rank]] = rank;
}

}  // namespace

void RuleSession::start_over() {
  Valuation guess = session_.candidate();
  guess.booleans.clear();
  session_.clear(std::move(guess));
  copies_ = {kFalse, kTrue};
  axioms_ = most_nodes_ = 0;
  facts_.clear();
  encoding_.reset();
  lowered_ = {};
  symbols_ = system_.symbols.size();
  encoding_ = family_of(order_).methods.encode({order_, system_, lowered_, deadline_});
}

Node RuleSession::lower(const Demand& demand) {
  if (const auto* rule = std::get_if<Rule>(&demand))
    return encoding_->compare(rule->left, rule->right, !rule->weak);
  const auto& fact = std::get<GivenFact>(demand);
  const std::pair key(fact.text.get(), fact.statement);
  if (!facts_.contains(key))
    facts_.emplace(key, lower_fact(fact, order_, *encoding_, lowered_.formula));
  return facts_.at(key);
}

Node RuleSession::in_session(Node node) {
  if (copies_[node] != kNone) return copies_[node];
  const Formula& from = lowered_.formula;
  Formula& into = session_.formula();
  if (from.is_atom(node)) return copies_[node] = into.atom(from.as_atom(node));
  if (from.is_literal(node)) return copies_[node] = into.literal(from.as_literal(node));
  std::vector<Node> operands;
  for (const Node operand : from.operands(node))
    operands.push_back(with_stack([&] { return in_session(operand); }));
  return copies_[node] = into.gate(from.kind(node), operands);
}

// Each demand is an assumption, so that a failure tells which of them it rests on.
std::optional<Valuation> RuleSession::solve_in_session(std::span<const Node> nodes,
                                                       const EngineCall& call,
                                                       std::vector<std::uint32_t>& suspects) {
  copies_.resize(lowered_.formula.node_count(), kNone);
  for (; axioms_ < lowered_.conjuncts.size(); ++axioms_)
    session_.require(in_session(lowered_.conjuncts[axioms_]));
  std::vector<Node> assumptions;
  for (const Node node : nodes) assumptions.push_back(in_session(node));
  if (!session_.solve({symbols_, lowered_.booleans.size(), assumptions}, call)) {
    suspects = session_.failed();
    return std::nullopt;
  }
  Valuation found = session_.candidate();
  found.heights.resize(symbols_);
  found.booleans.resize(lowered_.booleans.size());
  return found;
}

std::optional<Model> RuleSession::solve(std::span<const Demand* const> demands,
                                        const EngineCall& call,
                                        std::vector<std::uint32_t>& suspects) {
  // Only the path orders are solved incrementally. A Session cannot hold numbers, and needs axioms
  // that stay valid as rules are added.
  const bool is_incremental = &family_of(order_).methods == &kPathMethods;
  deadline_ = call.deadline;
  if (!is_incremental || symbols_ != system_.symbols.size() ||
      lowered_.formula.node_count() > most_nodes_)
    start_over();
  const std::size_t most_nodes =
      std::exchange(most_nodes_, 0);  // A limit leaves the encoding half done.
  std::vector<Node> nodes;
  for (const Demand* demand : demands) nodes.push_back(lower(*demand));
  lowered_.conjuncts.resize(is_incremental ? 0 : lowered_.conjuncts.size());
  encoding_->finish();
  most_nodes_ =
      most_nodes > 0 ? most_nodes : std::size_t{2} * lowered_.formula.node_count() + kSpareNodes;

  if (const auto hopeless = std::ranges::find(nodes, kFalse); hopeless != nodes.end()) {
    suspects = {static_cast<std::uint32_t>(hopeless - nodes.begin())};
    return std::nullopt;
  }
  std::optional<Valuation> found;
  if (is_incremental) {
    found = solve_in_session(nodes, call, suspects);
  } else {
    suspects = ids_below(nodes.size());
    lowered_.conjuncts.insert(lowered_.conjuncts.end(), nodes.begin(), nodes.end());
    found = decide(lowered_.instance(symbols_, deadline_), call).model;
  }
  if (!found) return std::nullopt;
  Model model = model_of(std::move(*found), symbols_);
  if (!order_.quasi) break_ties(model.ranks);
  family_of(order_).methods.decode(
      {order_, system_.symbols, system_.arities, lowered_.booleans, lowered_.unknowns}, model);
  return model;
}

}  // namespace po
