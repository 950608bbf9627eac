// The best model in a session. Whether there is one at all has been settled incrementally; the
// search for the best starts from scratch, since it changes its solver's clauses for good.

#include "driver/best/claims.hpp"
#include "driver/check/checker.hpp"
#include "driver/check/costs.hpp"
#include "driver/incremental.hpp"
#include "driver/model.hpp"
#include "frontend/lowering/lower.hpp"

namespace po {

Score Incremental::improve(const Run& run, const ModelListener& listener) {
  const std::vector<Expression> all = all_that_must_hold();
  // The model in hand cannot be scored without this, so it has no deadline.
  const Lowered lowered =
      lower_with_preferences(constraint_, all, run.settings.order.largest(), {});
  Instance instance = lowered.instance(extent_.symbols, {});
  const Claims claims(&constraint_, instance, lowered.scale);
  Best best{std::nullopt, widest_bounds(instance.objectives())};
  EngineOptions options = run.settings;
  options.searches_early = true;
  const auto checked = [&](Valuation found) {
    found.booleans.resize(extent_.booleans);
    Model model = model_of(std::move(found), extent_.symbols, lowered.scale);
    if (expressions_hold(constraint_, all, model, {})) return model;
    throw InternalError("the checker rejected the model");
  };
  ModelWatcher pass_on;
  if (listener) pass_on = [&](const Valuation& better) { listener(checked(better)); };
  try {
    best = find_best(std::move(instance), run.call().with(options), claims.watcher(run.settings),
                     pass_on);
    if (!best.model) throw InternalError("a constraint with a model has no best one");
  } catch (const LimitError&) {
    // The model of check() stays.
  }
  if (best.model) model_ = checked(std::move(*best.model));
  return score_model(constraint_, model(), claims.of(best.bounds));
}

}  // namespace po
