#include "backends/engine/engine.hpp"

#include "backends/engine/presolve.hpp"
#include "backends/engine/session.hpp"
#include "backends/proof/hoisting.hpp"
#include "backends/proof/overloads.hpp"
#include "backends/witnesses.hpp"
#include "middle/ir/parts.hpp"
#include "middle/ir/spell_out.hpp"
#include "middle/numbers/as_differences.hpp"
#include "middle/thresholds.hpp"

namespace po {
namespace {

using workers::Outcome;

Outcome search_whole(const Instance& instance, bool is_simplified, const EngineCall& call) {
  if (instance.is_decided())
    return {instance.is_true() ? std::optional(Witness()) : std::nullopt, false};
  return Session::solve_once(instance, is_simplified, call);
}

Outcome search_apart(const Instance& instance, const EngineCall& call) {
  const Parts parts(instance);
  if (parts.all().size() == 1) return search_whole(instance, true, call);
  Outcome whole{Witness(), false};
  for (const Part& part : parts.all()) {
    call.deadline.check();
    Instance own = parts.extract(part, call.deadline);
    if (!instance.no_overlaps().empty())
      optimise(own, call.options.passes.only("resources"), call.deadline, nullptr);
    Outcome outcome = search_whole(own, true, call);
    if (!outcome.witness) return outcome;
    whole.witness->append(Parts::restore(part, std::move(*outcome.witness)));
    whole.used_solver = whole.used_solver || outcome.used_solver;
  }
  return whole;
}

Outcome completed(Outcome outcome, const Witness& assumed) {
  if (outcome.witness) outcome.witness->append(assumed);
  return outcome;
}

Outcome simplify_and_search(Instance& instance, const EngineCall& call) {
  const EngineOptions& options = call.options;
  const bool is_native = options.allows_native() && !instance.has_numbers();
  if (!is_native) spell_out_distinct(instance, call.deadline);
  const Witness assumed =
      options.allows_native() ? presolve_briefly(instance, call) : presolve(instance, call);
  // A process for each part would cost more than it saves.
  const bool apart = options.splits() && !options.command && !options.is_repeatable &&
                     !instance.is_decided() && !instance.has_distinct();
  return completed(apart ? search_apart(instance, call) : search_whole(instance, true, call),
                   assumed);
}

// Only the pass `window` runs first. It removes the loose bounds that make some plain orders look
// like schedules.
Outcome search_early(Instance& instance, const EngineCall& call) {
  const Witness assumed =
      optimise(instance, call.options.passes.only("window"), call.deadline, call.stats);
  return completed(search_whole(instance, false, call), assumed);
}

// The passes cannot justify their steps, so they do not run. Only `overload` and `hoist` have
// versions that write a proof.
Outcome search_with_proof(Instance& instance, const EngineCall& call) {
  {
    const Stats::Phase phase(call.stats, "state");
    call.proof->state(instance, call.deadline);
    const PassSelection& passes = call.options.passes;
    if (!instance.is_decided() && passes.includes("overload") &&
        refute_by_overload(instance, *call.proof, call.deadline))
      return {std::nullopt, false};
    if (!instance.is_decided() && passes.includes("hoist") &&
        instance.formula().size() <= thresholds::kSizeToHoistInProofs)
      hoist_with_proof(instance, *call.proof, call.deadline);
  }
  return search_whole(instance, false, call);
}

}  // namespace

Decision decide(Instance instance, const EngineCall& call) {
  const Extent extent = instance.extent();
  const bool is_early = call.options.searches_early && !instance.is_decided();
  if (is_early && instance.has_numbers() && call.options.allows_native()) {
    spell_out_distinct(instance, call.deadline);
    if (std::optional<Instance> differences = as_differences(instance, call.deadline)) {
      Decision decision = decide(std::move(*differences), call);
      if (decision.model) read_numbers(*decision.model, extent);
      return decision;
    }
  }
  // Even without comparisons, it is the optimiser that gives unknowns their values.
  const bool skips_passes =
      is_early && call.options.races() && extent.unknowns == 0 &&
      instance.formula().size() > call.options.thresholds.size_to_search_early;
  const Outcome outcome = call.proof != nullptr ? search_with_proof(instance, call)
                          : skips_passes        ? search_early(instance, call)
                                                : simplify_and_search(instance, call);
  if (!outcome.witness) return {std::nullopt, outcome.used_solver};
  return {checked_valuation(*outcome.witness, extent, call.deadline), outcome.used_solver};
}

}  // namespace po
