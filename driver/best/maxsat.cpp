// The best model from an outside MaxSAT solver. Some of those misread a large weight and still
// claim an optimum, so none is given weights that add up to kPortableCost. Groups that do not fit
// together are solved in turn, and each optimum is a constraint for the next.

#include "driver/best/maxsat.hpp"

#include <algorithm>

#include "backends/engine/outside.hpp"
#include "backends/sums/sum_bounds.hpp"
#include "middle/objectives/objectives.hpp"

namespace po {
namespace {

class MaxSatSearch {
 public:
  MaxSatSearch(const Instance& instance, const EngineCall& call)
      : stated_(instance), grouped_(group_objectives(instance, call.deadline)), call_(call) {}

  /// It stops at the first stage whose optimum the solver does not vouch for.
  void run() {
    const std::span<const Objective> groups = grouped_.groups;
    while (settled_ < groups.size() && !has_met_an_endless_term()) {
      const Merged stage =
          merge_leading(groups.first(end_of_next_term()).subspan(settled_), kPortableCost);
      if (!minimise(stage.objective)) return;
      const std::span<const Objective> done = groups.subspan(settled_, stage.units.size());
      settled_ += done.size();
      for (std::size_t at = 0; at < done.size() && settled_ < groups.size(); ++at) {
        grouped_.instance =
            limit_cost(grouped_.instance, done[at], cost_of(done[at], *model_), call_.deadline);
      }
    }
  }

  [[nodiscard]] const std::optional<Valuation>& model() const { return model_; }
  [[nodiscard]] bool has_settled(std::size_t objective) const {
    return grouped_.ends[objective] <= settled_;
  }

 private:
  struct Found {
    Valuation model;
    bool is_optimal;
  };

  /// The group after the next unsettled term objective, where a stage must end. A solver that
  /// improves its model step by step would otherwise go through all values of the later objectives
  /// for each value of the term.
  [[nodiscard]] std::size_t end_of_next_term() const {
    for (std::size_t at = 0; at < grouped_.ends.size(); ++at) {
      if (!has_settled(at) && stated_.objectives()[at].is_distance()) return grouped_.ends[at];
    }
    return grouped_.groups.size();
  }

  /// Whether a term has turned out to be unbounded. The objectives after it are not optimised.
  [[nodiscard]] bool has_met_an_endless_term() const {
    if (!model_) return false;
    std::size_t next = 0;
    while (has_settled(next)) ++next;
    return !bounds_by_word(stated_, *model_, true)[next].have_met();
  }

  /// Whether the model is now the best for `group`.
  bool minimise(const Objective& group) {
    // Rounded down, the weights still give a lower bound.
    const Cost unit = total_weight(group) / kPortableCost + 1;
    Objective rounded = group;
    for (Wish& wish : rounded.wishes) wish.weight /= unit;
    Instance instance = grouped_.instance;
    instance.set_objectives({rounded});
    std::optional<Found> found = ask(std::move(instance));
    if (!found && model_) throw InputError("the solver denies a model that it has given before");
    if (!found) return false;
    model_ = std::move(found->model);
    if (!found->is_optimal) return false;

    // The model is often the best already, so every other question is for any better one.
    Cost lower = unit * cost_of(rounded, *model_);
    for (bool halves = false; lower < cost_of(group, *model_); halves = !halves) {
      const Cost upper = cost_of(group, *model_);
      const Cost asked = halves ? lower + (upper - lower) / 2 : upper - 1;
      found = ask(limit_cost(grouped_.instance, group, asked, call_.deadline));
      if (found) model_ = std::move(found->model);
      if (!found) lower = asked + 1;
    }
    return true;
  }

  [[nodiscard]] std::optional<Found> ask(Instance instance) const {
    call_.deadline.check();
    Witness witness;
    for (const Objective& group : instance.objectives()) witness = all_granted(group.wishes);
    const Witness assumed = optimise(instance, call_.options.passes, call_.deadline, call_.stats);
    if (instance.is_false()) return std::nullopt;
    const OutsideAnswer answer =
        instance.is_true() ? OutsideAnswer{Witness(), true} : ask_outside(instance, call_);
    if (!answer.witness) return std::nullopt;
    witness.append(*answer.witness);
    witness.append(assumed);
    std::optional<Valuation> model = valuation_of(witness, instance.extent());
    if (!model) throw InternalError("the atoms of the model form a cycle");
    const bool is_free = cost_of({open_wishes(instance)}, *model) == 0;
    return Found{std::move(*model), answer.is_optimal || is_free};
  }

  const Instance& stated_;
  Grouped grouped_;
  const EngineCall& call_;
  std::optional<Valuation> model_;
  std::size_t settled_ = 0;  ///< How many groups are at their optimum in `model_`.
};

Best find_best_within_bounds(const Instance& instance, bool is_exact, const EngineCall& call) {
  MaxSatSearch search(instance, call);
  try {
    search.run();
  } catch (const LimitError&) {
    if (!search.model()) throw;
  }
  if (!search.model()) return {};
  Best best{search.model(), bounds_by_word(instance, *search.model(), false)};
  const std::vector<CostBounds> met = bounds_by_word(instance, *search.model(), true);
  for (std::size_t at = 0; is_exact && at < met.size() && search.has_settled(at); ++at)
    best.bounds[at] = met[at];
  return best;
}

}  // namespace

Best find_best_by_maxsat(const Instance& instance, const EngineCall& call) {
  Best best;
  const auto solve = [&](const Instance& bounded, bool is_exact) {
    best = find_best_within_bounds(bounded, is_exact, call);
    return best.model ? std::optional(Witness()) : std::nullopt;
  };
  solve_within_bounds(instance, solve, call.deadline);
  return best;
}

}  // namespace po
