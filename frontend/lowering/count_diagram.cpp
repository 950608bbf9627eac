#include "frontend/lowering/count_diagram.hpp"

#include <algorithm>
#include <map>

#include "support/error.hpp"
#include "support/limits.hpp"
#include "support/stack.hpp"

namespace po {
namespace {

/// One node serves a whole interval of bounds (Abío, Nieuwenhuis, Oliveras, Rodríguez-Carbonell and
/// Mayer-Eichberger, "A New Look at BDDs for Pseudo-Boolean Constraints", 2012).
class CountDiagram {
 public:
  /// That the conditions from some level on reach any one bound from `least` to `most`.
  struct Interval {
    Node node;
    Gap least;
    Gap most;
  };

  CountDiagram(std::span<const Sum::Condition> conditions, Formula& formula,
               const Deadline& deadline)
      : conditions_(conditions),
        formula_(formula),
        deadline_(deadline),
        levels_(conditions.size()) {}

  /// `rest` is the weight of all conditions from `level` on.
  Interval reach(std::size_t level, Gap bound, Gap rest) {
    if (bound <= 0) return {kTrue, -2 * kHeaviestSum, 0};
    if (bound > rest) return {kFalse, rest + 1, 2 * kHeaviestSum};
    std::map<Gap, Interval>& known = levels_[level];
    if (const auto at = known.lower_bound(bound); at != known.end() && at->second.least <= bound)
      return at->second;
    charge();
    const Gap weight = conditions_[level].weight;
    const Interval with =
        with_stack([&] { return reach(level + 1, bound - weight, rest - weight); });
    const Interval without = with_stack([&] { return reach(level + 1, bound, rest - weight); });
    const Interval both{
        formula_.all({with.node, formula_.any({conditions_[level].node, without.node})}),
        std::max(with.least + weight, without.least), std::min(with.most + weight, without.most)};
    return known[both.most] = both;
  }

 private:
  /// po-check keeps each node as the list of all its conjuncts, of which each level may give one.
  void charge() {
    constexpr std::size_t kWordsPerNode = 64;
    deadline_.poll();
    if ((size_ += levels_.size() + kWordsPerNode) <= 2 * limits::kFormulaSize) return;
    throw LimitError("a sum of " + std::to_string(levels_.size()) +
                     " conditions has too many partial sums for a proof");
  }

  std::span<const Sum::Condition> conditions_;
  Formula& formula_;
  const Deadline& deadline_;
  std::vector<std::map<Gap, Interval>> levels_;  ///< Each by the end of the interval.
  std::size_t size_ = 0;
};

}  // namespace

Node count_diagram(Sum count, Formula& formula, const Deadline& deadline) {
  std::ranges::stable_sort(count.conditions, std::greater<>(), &Sum::Condition::weight);
  Gap total = 0;
  for (const Sum::Condition& condition : count.conditions) total += condition.weight;
  return CountDiagram(count.conditions, formula, deadline).reach(0, count.least, total).node;
}

}  // namespace po
