#pragma once

#include <memory>
#include <optional>
#include <span>

#include "frontend/problem.hpp"
#include "orders/model.hpp"
#include "orders/precedence.hpp"

// The independent checker. It reads the problem as it was written, and never the IR.
namespace po {
namespace differences {
struct TermValue;
}

/// Whether all of `items` hold under `precedence` and the model's Booleans or statuses. Under a
/// partial precedence, a comparison or its negation holds only if the precedence says so.
bool items_hold(const Problem& problem, std::span<const std::uint32_t> items, Order order,
                const Model& model, const Precedence& precedence, const Deadline& deadline);

/// Evaluates expressions and terms in a model that has passed the checker, each at most once. The
/// constraint may grow meanwhile, but not shrink.
class Interpretation {
 public:
  Interpretation(const Constraint& constraint, const Model& model, const Deadline& deadline);
  ~Interpretation();

  bool holds(Constraint::Expression expression);
  /// Nothing if it is too large.
  std::optional<Rational> value_of(const differences::TermValue& term);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

bool expressions_hold(const Constraint& constraint,
                      std::span<const Constraint::Expression> expressions, const Model& model,
                      const Deadline& deadline);

/// The wishes that `model` breaks.
std::vector<std::uint32_t> broken_wishes(const Constraint& constraint, const Model& model,
                                         const Deadline& deadline);

/// Throws InternalError unless `model` solves `problem`.
void check_model(const Problem& problem, Order order, const Model& model, const Deadline& deadline);

}  // namespace po
