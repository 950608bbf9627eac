#include "backends/engine/presolve.hpp"

#include <array>

#include "backends/workers/worker.hpp"
#include "middle/thresholds.hpp"

namespace po {
namespace {

PassSelection passes_of(const EngineCall& call) {
  PassSelection passes = call.options.passes;
  if (call.budget != nullptr) passes.most_work = call.budget->steps * thresholds::kPassWorkPerStep;
  return passes;
}

void search_locally(Instance& instance, workers::Purpose purpose, Witness& assumed,
                    const EngineCall& call) {
  if (instance.is_decided() || instance.has_numbers() || !instance.objectives().empty() ||
      call.options.passes.level < 2)
    return;
  const workers::Question question = workers::Question::of(instance, true);
  workers::Memory none;
  workers::Board board(question, none, call);
  board.is_brief = true;
  board.publish(workers::Board::Stage::kResourcesFound, {instance, {}});
  board.publish(workers::Board::Stage::kSimplified, {instance, {}});
  workers::run_pool(board, purpose);
  const std::optional<workers::Outcome> outcome = board.take_outcome();
  if (!outcome) return;
  assumed.append(outcome->witness.value());
  instance.decide(true);
}

/// Returns whether they changed it.
bool run_passes(Instance& instance, const PassSelection& passes, Witness& assumed,
                const EngineCall& call) {
  const auto measure = [&] {
    return std::pair(instance.formula().size(), instance.conjuncts().size());
  };
  const auto before = measure();
  assumed.append(optimise(instance, passes, call.deadline, call.stats));
  return measure() != before;
}

}  // namespace

// A greedy guess is cheaper than the last passes, and mostly makes them needless.
Witness presolve_briefly(Instance& instance, const EngineCall& call) {
  constexpr std::array<std::string_view, 1> kNotYet{"symmetry"};
  constexpr std::array<std::string_view, 2> kLate{"peel", "probe"};
  const PassSelection passes = passes_of(call).without(kNotYet);
  Witness assumed = optimise(instance, passes.without(kLate), call.deadline, call.stats);
  search_locally(instance, workers::kGuess, assumed, call);
  if (instance.is_decided() || !run_passes(instance, passes.only(kLate), assumed, call))
    return assumed;
  run_passes(instance, passes, assumed, call);
  search_locally(instance, workers::kGuess, assumed, call);
  return assumed;
}

Witness presolve(Instance& instance, const EngineCall& call) {
  Witness assumed = presolve_briefly(instance, call);
  search_locally(instance, workers::kBeforeSolver, assumed, call);
  if (!instance.is_decided() &&
      run_passes(instance, passes_of(call).only("symmetry"), assumed, call))
    assumed.append(presolve_briefly(instance, call));
  return assumed;
}

}  // namespace po
