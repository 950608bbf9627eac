#pragma once

#include <string>
#include <vector>

#include "driver/answer.hpp"
#include "driver/settings.hpp"
#include "frontend/problem.hpp"
#include "middle/ir/scale.hpp"

namespace po {

/// For each rule, why its left side is greater, under the minimal precedence if there is one.
std::string explain_success(const Problem& problem, Order order, const Solution& solution,
                            const Deadline& deadline);

/// Sets the core and explanation, and after a strict failure `quasi_exists`.
void explain_failure(const Problem& problem, Conflict& conflict, const Run& run);

struct CycleStep {
  Atom atom;
  std::uint32_t item;  ///< The one that forces it.
};
struct ForcedCycle {
  std::vector<CycleStep> steps;
  Scale scale;
};
/// The cycle that the items of a core force. It has no steps unless propagation finds one.
ForcedCycle forced_cycle(const Problem& problem, std::span<const std::uint32_t> core,
                         const Run& run);
/// The forced cycle as text, or nothing if there is none or it is long.
std::string describe_cycle(const Problem& problem, std::span<const std::uint32_t> core,
                           const Run& run);

inline std::string_view item_noun(const Problem& problem) {
  return problem.system() != nullptr ? "rule" : "statement";
}
/// The item's label, or else a name such as "rule 3".
std::string item_name(const Problem& problem, std::uint32_t item);
/// An indented line for each item, with its name, its place and its text.
std::string list_items(const Problem& problem, std::span<const std::uint32_t> items);

/// Pairs of the model's precedence that suffice, and none of which can be dropped.
std::vector<Link> minimal_precedence(const Problem& problem, Order order, const Model& model,
                                     const Deadline& deadline);

}  // namespace po
