#pragma once

#include "checker/check.hpp"
#include "unit/pipeline.hpp"

namespace po::test {

inline Refutation refutation_of(const Problem& problem, Settings settings = {}) {
  settings.refutes = true;
  const Answer found = answer(problem, settings);
  if (found.as<Conflict>() == nullptr) throw std::runtime_error("there is a model");
  return found.as<Conflict>()->proof.value();
}

/// "valid", or the first fault with its place.
inline std::string judge(const Problem& problem, const Refutation& proof, Order order = {}) {
  const auto text_of = [](const char* name, std::string_view rest) {
    return checker::Text{name, [rest](char* bytes, std::size_t room) mutable {
                           const std::size_t count = rest.copy(bytes, room);
                           rest.remove_prefix(count);
                           return count;
                         }};
  };
  const auto fault = checker::find_fault(
      problem, {order.lexicographic(), order.permutes(), order.multiset(), order.quasi},
      text_of("formula", proof.formula), text_of("steps", proof.steps), {});
  return fault ? fault->summary() : "valid";
}

/// For a problem without a model. It does nothing for a kind that no proof covers.
inline void expect_refutation(const Problem& problem, const Settings& settings) {
  const Order order = settings.order;
  const bool is_covered =
      problem.system() != nullptr
          ? order.kind <= OrderKind::kRpo && order.filter == Filter::kNothing
          : problem.constraint()->quantities.empty() && problem.constraint()->ranges.empty();
  if (is_covered) {
    EXPECT_EQ(judge(problem, refutation_of(problem, settings), order), "valid");
  }
}
inline void expect_refutation(const Problem& problem, Order order = {}) {
  expect_refutation(problem, at_level(2, order));
}

}  // namespace po::test
