#pragma once

#include "backends/engine/session.hpp"
#include "frontend/given.hpp"
#include "orders/encoding.hpp"
#include "orders/model.hpp"

namespace po {

/// A rule that must decrease, or a fact about the precedence.
using Demand = std::variant<Rule, GivenFact>;

/// Finds orders of one family for one set of demands after another, over a system whose terms and
/// symbols may grow. Its models are not yet checked.
class RuleSession {
 public:
  /// `system` must outlive this.
  RuleSession(const System& system, Order order) : system_(system), order_(order) {}

  /// Nothing if there is no order. `suspects` then gets the positions of demands that conflict.
  std::optional<Model> solve(std::span<const Demand* const> demands, const EngineCall& call,
                             std::vector<std::uint32_t>& suspects);
  /// The caller must call this before a fact that has been asked about is destroyed.
  void forget(const GivenFact& fact) { facts_.erase({fact.text.get(), fact.statement}); }

 private:
  void start_over();
  Node lower(const Demand& demand);
  Node in_session(Node node);
  std::optional<Valuation> solve_in_session(std::span<const Node> nodes, const EngineCall& call,
                                            std::vector<std::uint32_t>& suspects);

  const System& system_;
  Order order_;
  Deadline deadline_;

  // An encoding holds for one signature, and remembers each comparison that it has unfolded.
  Lowered lowered_;
  std::unique_ptr<OrderEncoding> encoding_;
  std::uint32_t symbols_ = 0;
  std::size_t most_nodes_ = 0;
  std::map<std::pair<const Problem*, std::uint32_t>, Node> facts_;

  Session session_;
  std::vector<Node> copies_;  ///< By node of `lowered_`: the same in the session, or kNone.
  std::size_t axioms_ = 0;    ///< How many the session has.
};

}  // namespace po
